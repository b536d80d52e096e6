import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { genericCg } from '../../../drivers/displays/generic-cg/driver.ts';
import { freshXml } from '../../support/cap.ts';
import { cable, simulated } from '../../support/devices.ts';
import { newStation, SETTINGS } from '../../support/tocsin.ts';

async function change(station, sections) {
  const { value, revision } = await station.ask('GET', '/api/settings');
  return station.ask('PUT', '/api/settings', { value: { ...value, ...sections }, revision });
}

test.concurrent('settings are checked, logged and applied without a restart, but never under an alert on air', async (context) => {
  const { expect } = context;
  const { near, far } = await cable(context, 'tcp');
  const { says } = simulated(context, genericCg, far);
  const station = await newStation(context).start();
  const file = () => readFileSync(join(station.dataDir, 'station.json'), 'utf8');
  expect(await change(station, { forward: [{ mode: 'soon' }] })).toMatchObject({
    status: 400,
    error: expect.stringContaining('forward[0].mode'),
  });
  expect((await station.ask('PUT', '/api/settings', { value: {}, revision: 'old' })).status).toBe(
    409,
  );
  expect(file()).toBe(JSON.stringify(SETTINGS));

  station.drop('a.xml', freshXml({ event: 'RWT' }));
  await station.logged({ kind: 'air-start' });
  const answer = await change(station, {
    station: { ...SETTINGS.station, id: 'WNEW' },
    forward: [{ mode: 'auto' }],
    sources: [{ type: 'folder', path: 'other' }],
    audio: { ...SETTINGS.audio, loudness: -20 },
    devices: [{ type: 'generic-cg', link: near }],
  });
  expect(answer.status).toBe(200);
  expect(station.log({ kind: 'settings' })[0].reason).toContain('station.id: "KXYZ/FM" to "WNEW"');
  expect(await station.logged({ kind: 'air-end' })).toMatchObject({
    reason: context.expect.stringMatching(/^It ran to its end/),
  });
  station.drop('b.xml', freshXml({ event: 'FLA', identifier: 'flood' }), 'other');
  expect((await station.logged({ kind: 'air-start', event: 'FLA' })).header).toContain(
    '-WNEW    -',
  );
  await says(/Flood Watch/);
  expect(station.log({ kind: 'started' })).toHaveLength(1);
  expect((await station.view()).health.filter(({ group }) => group === 'source')).toMatchObject([
    { name: 'other' },
  ]);
  expect(JSON.parse(file()).station.id).toBe('WNEW');
});

test.concurrent('the trial answers as the queue would', async (context) => {
  const station = await newStation(context).start();
  const value = {
    ...SETTINGS,
    forward: [
      { events: ['SVR'], mode: 'timed', delaySeconds: 3000 },
      { events: ['RMT', 'FLA'], mode: 'log' },
    ],
  };
  const fateOf = async (event, location = '040109') => {
    const { fate, seconds } = await station.ask('POST', '/api/settings/trial', {
      value,
      event,
      location,
    });
    return `${fate} ${seconds}`;
  };
  context
    .expect(
      await Promise.all([
        fateOf('SVR'),
        fateOf('SVR', '048113'),
        fateOf('RMT'),
        fateOf('FLA'),
        fateOf('TOR'),
        fateOf('EAN'),
      ]),
    )
    .toEqual([
      'countdown 900',
      'logged null',
      'countdown 3300',
      'logged null',
      'operator null',
      'at-once null',
    ]);
  context.expect(station.log({ kind: 'received' })).toEqual([]);
});
