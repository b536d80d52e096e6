import { expect, test } from 'vitest';
import { CANADIAN, capTime, MINUTE, SENT, verdictOn } from '../support/cap.ts';

const vtec = (...actions) => [
  ['VTEC', actions.map((each) => `/O.${each}.0001.000000T0000Z-130520T2200Z/`).join('\n')],
];
const OVER = { responseType: 'AllClear', description: 'It is over.' };
const HERE = { areas: ['040109'] };
const holds = (fields, ruleContext) =>
  verdictOn(fields, ruleContext).alert.holds.map(({ kind }) => kind);

test.for([
  [{ parameters: vtec('CAN.KOUN.TO.W') }, ['ending']],
  [{ parameters: vtec('EXP.KOUN.TO.W') }, ['ending']],
  [{ parameters: vtec('UPG.KOUN.WS.A') }, ['ending']],
  [{ parameters: vtec('UPG.KOUN.WS.A', 'NEW.KOUN.WS.W') }, []],
  [{ parameters: vtec('CON.KOUN.TO.W') }, []],
  [OVER, ['ending']],
  [{ ...OVER, ...CANADIAN }, ['ending']],
  ...['EAN', 'NPT', 'RMT'].map((event) => [{ ...OVER, event }, []]),
  [{ ...OVER, parameters: [['EAS-Must-Carry', 'True']] }, ['ending']],
])('%j is held for %j', ([fields, expected]) => {
  expect(holds(fields)).toEqual(expected);
});

test.for([
  ['ours', '040109', ['ending'], /It is over/],
  ['the next', '040027', [], /Take cover/],
])(
  'of a warning and an ending for %s county, the block for ours is the one judged',
  ([, ended, held, text]) => {
    const warned = ended === '040109' ? '040027' : '040109';
    const blocks = [{ ...OVER, locations: [ended] }, { locations: [warned] }];
    for (const infos of [blocks, blocks.toReversed()]) {
      const { alert, lineage } = verdictOn({ infos }, HERE);
      expect([holds({ infos }, HERE), alert.header.locations]).toEqual([held, ['040109']]);
      expect(alert.texts[0].text).toMatch(text);
      expect([lineage.ends, holds({ infos })]).toEqual([[ended], []]);
    }
  },
);

test('a block that has expired gives way to one in force', () => {
  const infos = [{ expires: capTime(Date.parse(SENT) + MINUTE), description: 'Old.' }, {}];
  const { alert } = verdictOn({ infos }, { now: Date.parse(SENT) + 2 * MINUTE });
  expect(alert.texts[0].text).toMatch(/Take cover/);
});

test('a Cancel ends only its ending block, if VTEC says that the other goes on', () => {
  const infos = [
    { parameters: vtec('CAN.KOUN.TO.W'), locations: ['040027'] },
    { parameters: vtec('CON.KOUN.TO.W') },
  ];
  expect(verdictOn({ msgType: 'Cancel', infos }).lineage.ends).toEqual(['040027']);
  expect(verdictOn({ msgType: 'Cancel', infos: infos.slice(1) }).lineage.ends).toEqual(['040109']);
});

test("an Alert's references and another year's expired ones join no thread", () => {
  const old = `a,b,${SENT}`;
  expect(verdictOn({ references: old }).lineage.references).toEqual([]);
  const update = { msgType: 'Update', parameters: [['expiredReferences', old]] };
  expect(verdictOn(update).lineage.references).toEqual([]);
});
