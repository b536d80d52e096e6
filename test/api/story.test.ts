import { expect, test } from 'vitest';
import { capTime, capXml } from '../support/cap.ts';
import { newStation } from '../support/tocsin.ts';

test("an alert's story has its whole thread, and says where a Cancel applies", async (context) => {
  const station = await newStation(context, { forward: [{ mode: 'manual' }] }).start();
  const sent = capTime(Date.now());
  const vtec = (code) => [['VTEC', `/O.${code}.000000T0000Z-000000T0000Z/`]];
  const messages = {
    warning: { parameters: vtec('NEW.KOUN.TO.W.0001') },
    unrelated: { event: 'SVR', parameters: vtec('NEW.KOUN.SV.W.0001') },
    'by number': { event: 'SVS', parameters: vtec('CON.KOUN.TO.W.0001') },
    'next door': {
      msgType: 'Cancel',
      references: `tests@tocsin.example,by number,${sent}`,
      locations: ['040027'],
      parameters: vtec('CAN.KOUN.TO.W.0001'),
    },
  };
  for (const [identifier, fields] of Object.entries(messages)) {
    station.drop(`${identifier}.xml`, capXml({ identifier, sent, ...fields }));
    await station.logged({ kind: 'received', identifier });
  }
  const { message } = await station.logged({ identifier: 'warning' });
  const story = await (await station.request('GET', `/api/alerts/${message}/story`)).json();
  const received = story.filter(({ kind }) => kind === 'received');
  expect(received.map(({ identifier }) => identifier)).toEqual([
    'warning',
    'by number',
    'next door',
  ]);
  expect(received[2].reason).toMatch(/only for its own places: Cleveland County, Oklahoma\.$/);
  const own = await (
    await station.request('GET', `/api/alerts/${message}/story?thread=false`)
  ).json();
  expect(new Set(own.map(({ identifier }) => identifier))).toEqual(new Set(['warning']));
});
