import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { DRIVERS } from '../../../drivers/registry.ts';
import { readSettings } from '../../../src-main/cli/doctor.ts';
import { makeBundle } from '../../../src-main/station/doctor/bundle.ts';
import { cable, freePort, simulated } from '../../support/devices.ts';
import { readCaptures, replay } from '../../support/replay/replay.ts';
import { newStation, SETTINGS, tocsin, until } from '../../support/tocsin.ts';

const SECRET = /Xy77k|47114711/;

async function bundleOf(context, { dataDir }) {
  const file = join(dataDir, 'bundle.json');
  const { stderr } = await tocsin(['doctor', '--data', dataDir, '--bundle', file]);
  context.expect(stderr).toContain(`${file} is written`);
  const text = readFileSync(file, 'utf8');
  context.expect(text).not.toMatch(SECRET);
  return { file, ...JSON.parse(text) };
}

/** Without the doctor's other checks, which take seconds. */
async function quickBundleOf(context, { dataDir }) {
  const [finding] = readSettings({ data: dataDir });
  const bundle = await makeBundle({ dataDir, isRunning: false }, join(dataDir, 'station.json'), [
    finding,
  ]);
  context.expect(JSON.stringify(bundle)).not.toMatch(SECRET);
  return bundle;
}

/** Every kind of secret, each aimed at a port of this computer where nothing listens. */
async function secretSettings() {
  const [host, port] = ['127.0.0.1', await freePort()];
  const at = `${host}:${port}`;
  const user = { name: 'noc', authPassword: 'Xy77k-auth', privacyPassword: 'Xy77k-privacy' };
  const broker = { host, port, user: 'Xy77k-user', password: 'Xy77k-mqtt' };
  const complaining = [
    process.execPath,
    '-e',
    'console.error(process.argv[1])',
    'bob:Xy77k-argument',
  ];
  return {
    sources: [
      {
        type: 'feed',
        url: `http://${at}/Xy77k-path?key=Xy77k-query`,
        ackUrl: `http://${at}/Xy77k-ack`,
      },
      { type: 'ipaws', url: `http://${at}/`, pin: 'Xy77k-pin', trust: 'unsigned' },
      { type: 'post', port: await freePort(), token: 'Xy77k-post-0123456789' },
    ],
    monitors: [
      { type: 'stream', url: `http://bob:Xy77k-stream@${at}/live` },
      { type: 'command', command: complaining },
    ],
    network: { proxy: `http://bob:Xy77k-proxy@${at}` },
    notifications: [
      { type: 'email', to: ['a@example.org'], from: 'b@example.org', ...broker },
      {
        type: 'webhook',
        url: `http://${at}/Xy77k-hook`,
        token: 'Xy77k-bearer',
        signingSecret: 'Xy77k-signing-0123456789',
      },
      { type: 'snmp', host, port, user },
      { type: 'mqtt', ...broker },
    ],
    monitoring: { snmp: { port: await freePort(), community: 'Xy77k-community' } },
    group: { broker },
  };
}

const entriesOf = (run) => run.captures[0].links[0].entries;

test.concurrent('a bundle has a running station, then its crash, then its stop, and never a secret', async (context) => {
  const [{ near, far }, dead] = [await cable(context, 'tcp'), await cable(context, 'tcp')];
  const node = simulated(context, DRIVERS.get('livewire'), far);
  const station = await newStation(context, {
    ...(await secretSettings()),
    easPlus: { sources: [{ name: 'Upstream', link: dead.near }] },
    devices: [
      {
        type: 'livewire',
        name: 'Node 1/2',
        link: near,
        password: 'Xy77k-node',
        outputs: [{ line: '1.1', signal: 'air' }],
      },
    ],
  }).start();
  await node.says(/Relay 1.1 open/);

  const running = await bundleOf(context, station);
  context.expect(running).toMatchObject({
    standing: context.expect.stringMatching(/is running\. .* of this moment/),
    versions: { tocsin: '0.1.0', node: process.versions.node },
    settings: { station: SETTINGS.station, devices: [{ link: near, password: '•••' }] },
    previousRun: null,
  });
  context.expect(running.findings[0]).toMatchObject({ subject: 'Settings', state: 'ok' });
  context
    .expect(running.run.health)
    .toContainEqual(context.expect.objectContaining({ name: 'Node 1/2', state: 'ok' }));
  context.expect(running.run.captures.map(({ name }) => name)).toEqual(['Node 1/2', 'Upstream']);
  context.expect(entriesOf(running.run).map(({ data }) => data)).toContain('LOGIN •••\r\nVER\r\n');
  context.expect(readFileSync(join(station.dataDir, 'captures.json'), 'utf8')).not.toMatch(SECRET);
  const [saved] = readCaptures(running.file);
  const replayed = replay(context, saved);

  const path = '/api/captures/device/Node%201%2F2';
  const engineer = await station.as('Eve');
  const { token } = await engineer.as('Max', 'M');
  const operator = Object.assign(Object.create(station), { token });
  context.expect(await engineer.ask('GET', path)).toMatchObject({ status: 200, name: 'Node 1/2' });
  context.expect((await engineer.ask('GET', '/api/captures/device/other')).status).toBe(404);
  for (const route of ['/api/captures', path])
    context.expect((await operator.ask('GET', route)).status).toBe(403);

  await station.stop('SIGKILL');
  const crashed = await quickBundleOf(context, station);
  context.expect(crashed.standing).toMatch(/not running, and left no sign of a clean stop/);
  context.expect(entriesOf(crashed.run).map(({ data }) => data)).toContain('LOGIN •••\r\nVER\r\n');

  await station.start();
  await until(
    async () =>
      (await station.view()).health.some(
        ({ name, state }) => name === 'Node 1/2' && state === 'ok',
      ),
    'the node',
  );
  context.expect(await station.stop()).toBe(0);
  const stopped = await quickBundleOf(context, station);
  context
    .expect(stopped.standing)
    .toMatch(/^The station is not running\. Its health and captures are from 20/);
  context.expect(stopped.previousRun).toEqual(crashed.run);
  context.expect(stopped.run.health.map(({ name }) => name)).toContain('Node 1/2');
  context
    .expect(entriesOf(stopped.run).at(-1))
    .toMatchObject({ kind: 'closed', data: 'it was closed' });
  await replayed;
});

test.concurrent('settings that are refused are shown without their secrets, wherever those were put', async (context) => {
  const station = newStation(context, {
    '// old': 'it was Xy77k-comment',
    notifications: [
      { type: 'email', pasword: 'Xy77k-misspelt', Password: 47114711 },
      { type: 'webhook', url: `htps:/hooks.example/${'a'.repeat(30)}/Xy77k-${'b'.repeat(40)}` },
      'https://hooks.example/Xy77k-bare',
    ],
  });
  const { settings, findings, run } = await quickBundleOf(context, station);
  context.expect(settings.notifications[0]).toMatchObject({ type: 'email', pasword: '•••' });
  context.expect(findings[0].message).toMatch(/pasword is not a setting/);
  context.expect(run).toBeNull();
});

test.concurrent('of settings that are not JSON it gives the line, and the last good copy', async (context) => {
  const station = newStation(context);
  const path = (name) => join(station.dataDir, name);
  writeFileSync(path('station.json'), '{\n"group": {"broker": {"password" "Xy77k"}}}');
  writeFileSync(path('station.copy.json'), '{"group": {"broker": {"password": "Xy77k-old"}}}');
  const bundle = await quickBundleOf(context, station);
  context.expect(bundle.findings[0].message).toMatch(/line 2: a colon is missing/);
  context
    .expect([bundle.settings, bundle.lastGoodSettings])
    .toEqual([null, { group: { broker: { password: '•••' } } }]);
});

test.concurrent('a bundle never takes the place of another file', async (context) => {
  const { dataDir } = newStation(context);
  const write = (file) => tocsin(['doctor', '--data', dataDir, '--bundle', join(dataDir, file)]);
  const [taken, nowhere] = await Promise.all([write('station.json'), write('no/bundle.json')]);
  context.expect([taken.status, nowhere.status]).toEqual([2, 2]);
  context.expect(taken.stderr).toMatch(/another kind of file has that name/);
  context.expect(JSON.parse(readFileSync(join(dataDir, 'station.json'), 'utf8'))).toEqual(SETTINGS);
  context.expect(existsSync(join(dataDir, 'no'))).toBe(false);
});
