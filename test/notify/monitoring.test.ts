import { execFile } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startConsoleServer } from '../../src-main/api/server.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { freshXml } from '../support/cap.ts';
import { feedStation } from '../support/feed-station.ts';
import { needs, ROOT } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { freePort, LOOPBACK, startDaemon } from '../support/servers.ts';
import { until } from '../support/tocsin.ts';

const USER = { name: 'noc', authPassword: 'auth-password', privacyPassword: 'privacy-password' };
const AS_USER = '-v3 -u noc -l authPriv -a SHA-256 -A auth-password -x AES -X privacy-password';

/** Debian does not ship the IETF's own modules, which ours imports. */
function snmpSurroundings(folder) {
  const modules = [join(ROOT, 'resources'), join(ROOT, 'node_modules', 'net-snmp', 'lib', 'mibs')];
  return {
    MIBDIRS: modules.join(':'),
    MIBS: 'TOCSIN-MIB:SNMPv2-MIB',
    SNMPCONFPATH: folder,
    SNMP_PERSISTENT_DIR: folder,
  };
}

test("Net-SNMP's tools read the agent by the MIB, and nobody else can", async (context) => {
  needs(context, 'snmpwalk');
  const env = { ...process.env, ...snmpSurroundings(scratch(context)) };
  const port = await freePort('udp');
  const monitoring = { snmp: { port, community: 'sesame', user: USER } };
  const feed = await feedStation(context, { monitoring }).start();
  const ask = (command, what = 'TOCSIN-MIB::tocsin') => {
    const [tool, ...args] = `${command} -Os ${LOOPBACK}:${port} ${what}`.split(' ');
    return new Promise((resolve) =>
      execFile(tool, args, { env }, (_, out, err) => resolve(out + err)),
    );
  };
  feed.station.health.reporter('monitor', 'Monitor 2')({ state: 'fault', message: 'Silent.' });
  feed.write('inbox/alert.xml', freshXml());
  const walk = await until(async () => {
    const said = await ask('snmpwalk -v2c -c sesame');
    return said.includes('tocsinAlertsWaiting.0 = Gauge32: 1') && said;
  }, 'the alert to show');
  expect(walk).toContain('tocsinStationId.0 = STRING: KXYZ/FM');
  expect(walk).toContain('tocsinHealth.0 = INTEGER: fault(4)');
  expect(walk).toContain('tocsinReadiness.0 = INTEGER: fault(3)');
  expect(walk).toMatch(/tocsinReadinessReasons.0 = STRING: .*no-sound/);
  expect(walk).toContain('tocsinOnAir.0 = INTEGER: false(2)');
  const [, row] = /tocsinPartName\.(\d+) = STRING: Monitor 2/.exec(walk);
  expect(walk).toContain(`tocsinPartMessage.${row} = STRING: Silent.`);
  expect(walk).not.toMatch(
    /Wrong Type|Cannot find|Undefined|TOCSIN-MIB\.txt|tocsinPartIndex|tocsin\.\d/,
  );

  const noise = createSocket('udp4');
  context.onTestFinished(() => void noise.close());
  for (const hex of ['00', '30', '3084ffffffff', '30050201010480'])
    noise.send(Buffer.from(hex, 'hex'), port, LOOPBACK);
  const id = 'TOCSIN-MIB::tocsinStationId.0';
  const strangers = await Promise.all([
    ask('snmpget -v2c -c public -r0', id),
    ask('snmpget -v3 -u noc -l noAuthNoPriv -r0', id),
    ask(`snmpget ${AS_USER.replace('auth-password', 'wrong-password')} -r0`, id),
    ask('snmpset -v2c -c sesame -Ir', `${id} s Changed`),
  ]);
  expect(strangers.join()).not.toMatch(/KXYZ|Changed/);
  expect(await ask(`snmpbulkwalk ${AS_USER}`)).toContain('tocsinStationId.0 = STRING: KXYZ/FM');
  expect(await ask('snmpbulkget -v2c -c sesame -Cr1000000000')).toContain('KXYZ/FM');
});

test('snmptrapd reads traps, and informs that waited for it', async (context) => {
  needs(context, 'snmptrapd');
  const folder = scratch(context);
  const port = await freePort('udp');
  const to = { type: 'snmp', host: LOOPBACK, port };
  const notifications = [
    { ...to, name: 'Inform', community: 'sesame' },
    { ...to, name: 'Three', user: USER },
    { ...to, name: 'Trap', community: 'plain', inform: false, about: ['tests'] },
  ];
  const feed = await feedStation(context, { notifications }).start();
  feed.station.append({ kind: 'fault', result: 'fault', source: 'Monitor 2', reason: 'Silent.' });
  const rules = [
    'authCommunity log sesame',
    'authCommunity log plain',
    'createUser noc SHA-256 auth-password AES privacy-password',
    'authUser log noc priv',
  ];
  writeFileSync(join(folder, 'rules'), `${rules.join('\n')}\n`);
  const args = ['-f', '-Lo', '-n', '-Os', '-X', '-C', '-c', join(folder, 'rules'), '-F', '%P %v\n'];
  const daemon = await startDaemon(
    'snmptrapd',
    [...args, `udp:${LOOPBACK}:${port}`],
    /NET-SNMP version/,
    snmpSurroundings(folder),
  );
  context.onTestFinished(() => daemon.stop());
  feed.station.append({ kind: 'gap', result: 'missed', title: 'Weekly test sent' });

  const heard = (pattern) =>
    until(
      () => pattern.test(daemon.output),
      () => daemon.output,
      30,
    );
  await heard(
    /^INFORM.*sesame.*tocsinFaultEvent.*error\(3\).*Title.0 = STRING: KXYZ\/FM: Fault: Monitor 2/m,
  );
  await heard(/^INFORM.*user noc.*tocsinFaultEvent.*tocsinNoticeDetail.0 = STRING: Silent\./m);
  await heard(
    /^TRAP2.*plain.*tocsinTestEvent.*Result.0 = STRING: missed.*Practice.0 = INTEGER: false/m,
  );
  expect(daemon.output).not.toContain('Wrong Type');
});

test('/healthz and /metrics need no launch token, on their own port and the console’s', async (context) => {
  const occupant = createServer().listen(0, LOOPBACK);
  await once(occupant, 'listening');
  const { port } = occupant.address();
  const feed = await feedStation(context, { monitoring: { http: { port } } }).start();
  await feed.shows('Monitoring port', 'warning', /EADDRINUSE/);
  occupant.close();
  await feed.logged({ kind: 'recovered', source: 'Monitoring port' });
  const desk = await startConsoleServer(feed.station, [0]);
  context.onTestFinished(() => desk.close());
  const get = (on, path, headers) => fetch(`http://${LOOPBACK}:${on}${path}`, { headers });
  expect((await get(port, '/healthz')).status).toBe(200);
  expect((await get(desk.port, '/readyz')).status).toBe(503);
  expect((await get(port, '/api/station')).status).toBe(404);

  feed.write('inbox/alert.xml', freshXml());
  await feed.logged({ kind: 'queued' });
  feed.station.health.reporter('device', 'A "CG"\n')({ state: 'fault', message: 'Private.' });
  for (const on of [port, desk.port]) {
    const health = await get(on, '/healthz');
    const [body, metrics] = [await health.text(), await (await get(on, '/metrics')).text()];
    expect([health.status, JSON.parse(body).status]).toEqual([503, 'fault']);
    expect(metrics.split('\n')).toEqual(
      expect.arrayContaining([
        'tocsin_healthy 0',
        'tocsin_ready 0',
        'tocsin_readiness_reasons{code="no-sound",state="fault"} 1',
        'tocsin_alerts_waiting 1',
        'tocsin_part_state{group="device",name="A \\"CG\\"\\n",state="fault"} 1',
        'tocsin_log_entries_total{kind="received",result="accepted"} 1',
      ]),
    );
    expect(body + metrics).not.toContain('Private');
  }
  expect((await get(desk.port, '/metrics', { origin: 'http://elsewhere.example' })).status).toBe(
    403,
  );

  const token = 'sixteen-characters';
  const settings = { ...feed.settings, monitoring: { http: { port, token } } };
  await feed.station.reconfigure(configure(settings, feed.dataDir));
  await until(
    async () => (await get(port, '/metrics').catch(() => {}))?.status === 401,
    'the token',
  );
  expect((await get(port, '/metrics', { authorization: `Bearer ${token}` })).status).toBe(200);
});
