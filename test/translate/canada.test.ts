import { expect, test } from 'vitest';
import { coversStation } from '../../src-main/translate/coverage.ts';
import { CANADIAN, MINUTE, SENT, verdictOn } from '../support/cap.ts';

const judged = (fields, ruleContext) => verdictOn({ ...CANADIAN, ...fields }, ruleContext);
const SOREM = ['layer:sorem:1.0:broadcast_text', 'SOREM.'];
const AEA = ['layer:AEA:2.0:broadcastText', 'Alberta.'];

test('a Canadian alert has no header, its own signal, and an hour if it names no expiry', () => {
  expect(judged({ expires: null }).alert).toMatchObject({
    header: null,
    audio: { attention: 'canadian' },
    expiresAt: Date.parse(SENT) + 60 * MINUTE,
  });
});

test('a message is Canadian by its profile, by a layer, or by the station', () => {
  const verdicts = [
    judged(),
    verdictOn({ parameters: [AEA] }),
    verdictOn({}, { country: 'CA' }),
    verdictOn(),
  ];
  expect(verdicts.map(({ particulars }) => particulars.ruleBook)).toEqual([
    'canada',
    'canada',
    'canada',
    'us',
  ]);
});

test.for([
  [{ parameters: [AEA, SOREM] }, 'SOREM.'],
  [{ parameters: [[SOREM[0], ''], AEA] }, 'Alberta.'],
  [{ instruction: 'Now.' }, 'Take cover. Now.'],
])('the text of %j is %s', ([fields, text]) => {
  expect(judged(fields).alert.texts).toEqual([{ language: 'en-CA', text }]);
});

test('an instruction with no description is incomplete', () => {
  expect(judged({ description: null, instruction: 'Now.' })).toMatchObject({
    result: 'ignored',
    reason: expect.stringMatching(/incomplete/),
  });
});

test("both official languages air, the station's own first", () => {
  const infos = [{}, { language: 'iu-CA' }, { language: 'fr-CA' }];
  expect(
    judged({ infos }, { languages: ['fr-CA'] }).alert.texts.map(({ language }) => language),
  ).toEqual(['fr-CA', 'en-CA']);
});

test('of several blocks in a language, the one that still warns the station is used', () => {
  const infos = [
    {
      description: 'Elsewhere.',
      locations: ['3520005'],
      parameters: [['layer:SOREM:1.0:Broadcast_Immediately', 'Yes']],
    },
    { description: 'Ended.', locations: ['3537001'], responseType: 'AllClear' },
    { description: 'Here.', locations: ['3537003'] },
  ];
  expect(judged({ infos }, { country: 'CA', areas: ['3537'] }).alert).toMatchObject({
    texts: [{ text: 'Here.' }],
    duty: null,
  });
  expect(judged({ infos }, { country: 'CA', areas: ['3520'] }).alert.duty).toBe('at-once');
});

test('only a resource called Broadcast Audio is aired', () => {
  const resources = ['siren.mp3', 'broadcast audio'].map((resourceDesc) => ({
    resourceDesc,
    mimeType: 'audio/mpeg',
    uri: resourceDesc,
  }));
  expect(judged({ resources }).alert.audio.voices[0].recording.uri).toBe('broadcast audio');
});

test('an SGC code matches when either starts the other, and never a SAME code', () => {
  const covers = (code, area, country = 'CA') =>
    coversStation({ scheme: 'sgc', codes: [code] }, { country, areas: [area] });
  expect([
    covers('35', '3537001'),
    covers('3537001', '35'),
    covers('3520', '3537'),
    covers('35', '353001', 'US'),
  ]).toEqual([true, true, false, false]);
});
