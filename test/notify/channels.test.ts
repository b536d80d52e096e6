import { createHmac } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer as createWebServer } from 'node:http';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { createServer as createTlsServer } from 'node:tls';
import Database from 'better-sqlite3';
import { SMTPServer } from 'smtp-server';
import { expect, test } from 'vitest';
import { logPath } from '../../src-main/log/database.ts';
import { noticeOf } from '../../src-main/notify/notice.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { AUTHORITY, certify } from '../support/authority.ts';
import { freshXml } from '../support/cap.ts';
import { feedStation } from '../support/feed-station.ts';
import { needs } from '../support/needs.ts';
import { freePort, LOOPBACK } from '../support/servers.ts';
import { until } from '../support/tocsin.ts';

const MAIL = { type: 'email', host: LOOPBACK, from: 'eas@kxyz.test', to: ['chief@kxyz.test'] };

async function mailServer(context, port, options = {}) {
  const mails = [];
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    disabledCommands: options.key ? [] : ['STARTTLS'],
    async onData(stream, { envelope, secure, user }, done) {
      const [head, ...body] = (await text(stream)).split('\r\n\r\n');
      const to = envelope.rcptTo.map(({ address }) => address);
      mails.push({ head: head.replace(/\r\n\s+/g, ' '), body: body.join('\n'), to, secure, user });
      done();
    },
    ...options,
  }).on('error', () => {});
  await once(server.listen(port, LOOPBACK), 'listening');
  context.onTestFinished(() => server.close());
  return mails;
}

async function listening(context, server) {
  await once(server.listen(0, LOOPBACK), 'listening');
  context.onTestFinished(() => void server.close());
  return server.address().port;
}

async function webServer(context, statusFor = () => 200) {
  const posts = [];
  const server = createWebServer(async (request, response) => {
    const body = await text(request);
    const status = statusFor(body);
    if (status === 200) posts.push({ ...JSON.parse(body), body, headers: request.headers });
    if (status) response.writeHead(status).end();
  });
  return { posts, url: `http://${LOOPBACK}:${await listening(context, server)}/hook` };
}

function serverCertificate(context) {
  needs(context, 'openssl');
  const root = certify('/CN=Root', { extensions: AUTHORITY });
  const extensions = [`subjectAltName=IP:${LOOPBACK}`];
  const { key, path } = certify('/CN=Server', { issuer: root, extensions });
  return {
    network: { tlsTrust: root.path },
    pair: { key: readFileSync(key), cert: readFileSync(path) },
  };
}

/** A station under test has no settings file, and says so. */
function ours(titles) {
  return titles.filter((title) => !title.includes('cross-check'));
}

function fault(feed, source, reason = 'It is silent.') {
  feed.station.append({ kind: 'fault', result: 'fault', source, reason });
}

test('mail waits out an outage and a restart, in order, and holds up no other channel', async (context) => {
  const port = await freePort();
  const { posts, url } = await webServer(context);
  const notifications = [
    { ...MAIL, port, security: 'none' },
    { type: 'webhook', url },
  ];
  const feed = await feedStation(context, { notifications }).start();
  fault(feed, 'Monitor 1');
  fault(feed, 'Monitor 2');
  await feed.shows('Notifications: E-mail', 'warning', /connection was refused/);
  const titles = () => ours(posts.map(({ title }) => title));
  await until(() => titles().length === 5, 'the webhook to be told of the mail server too');
  await feed.stop();

  // A new name is not a new channel.
  notifications[0].name = 'Chief';
  await feed.start();
  const mails = await mailServer(context, port);
  const subjects = () => ours(mails.map(({ head }) => /^Subject: (.*)$/m.exec(head)[1]));
  await until(() => subjects().length >= 7, subjects);
  expect(subjects().slice(0, 7)).toEqual([
    'KXYZ/FM: Started',
    'KXYZ/FM: Not ready for air',
    'KXYZ/FM: Fault: Monitor 1',
    'KXYZ/FM: Fault: Monitor 2',
    'KXYZ/FM: Warning: Notifications: E-mail',
    'KXYZ/FM: Shut down',
    'KXYZ/FM: Started',
  ]);
  await until(() => titles().length >= 6, 'the webhook');
  expect(titles().slice(0, 6)).toEqual(subjects().slice(0, 6));
});

test("a line break stays out of a mail's headers, and a quality report carries its Ack", async (context) => {
  const port = await freePort();
  const { network, pair } = serverCertificate(context);
  const onAuth = ({ username, password }, _session, done) =>
    done(null, password === ' pass word ' ? { user: username } : {});
  const mails = await mailServer(context, port, { ...pair, onAuth });
  const channel = {
    ...MAIL,
    port,
    user: 'eas',
    password: ' pass word ',
    about: ['alerts', 'quality'],
  };
  const feed = await feedStation(context, { network, notifications: [channel] }).start();
  const title = 'Flood\r\nBcc: thief@else.test\r\n\r\nBody\u2028X-More: 1';
  feed.station.append({ kind: 'queued', result: 'manual', title });
  const xml = freshXml({ identifier: 'qc-1' });
  feed.write('inbox/alert.xml', xml);
  await until(() => mails.length === 3, 'three mails');

  const [broken, report] = mails;
  expect(broken).toMatchObject({ to: ['chief@kxyz.test'], secure: true, user: 'eas' });
  expect(broken.head).toMatch(/^Subject: .*Flood Bcc: thief@else.test Body X-More: 1$/m);
  expect(broken.head).not.toMatch(/^(Bcc|X-More):/im);
  const file = (name) => {
    const part = report.body.split(/^--/m).find((each) => each.includes(`filename=${name}`));
    return Buffer.from(part.split(`filename=${name}`)[1], 'base64').toString();
  };
  expect(file('original.xml')).toBe(xml);
  expect(file('ack.xml')).toMatch(/<msgType>Ack<.*<note>Accepted.*<references>[^,]+,qc-1,/s);
});

test('a password that the server repeats reaches neither the log nor the test key', async (context) => {
  const port = await freePort();
  const onAuth = ({ password }, _session, done) => done(new Error(`${password} is wrong`));
  await mailServer(context, port, { onAuth, allowInsecureAuth: true });
  const channel = { ...MAIL, port, security: 'none', user: 'eas', password: 'hunter2hunter2' };
  const feed = await feedStation(context, { notifications: [channel] }).start();
  await expect(feed.station.notifier.tryOut('E-mail', 'Desk')).rejects.toThrow('*** is wrong');
  await feed.shows('Notifications: E-mail', 'warning', /\*\*\* is wrong/);
  expect(JSON.stringify(feed.log())).not.toContain('hunter2');
});

test('someone whose mail is put off gets it later, and the others only once', async (context) => {
  const port = await freePort();
  let putOff = 0;
  const onRcptTo = ({ address }, _session, done) =>
    address === 'grey@kxyz.test' && putOff++ === 0
      ? done(Object.assign(new Error('Later'), { responseCode: 450 }))
      : done();
  const mails = await mailServer(context, port, { onRcptTo });
  const channel = { ...MAIL, port, security: 'none', to: ['chief@kxyz.test', 'grey@kxyz.test'] };
  await feedStation(context, { notifications: [channel] }).start();
  await until(() => mails.length >= 2, 'both mails');
  expect(mails.slice(0, 2).map(({ to }) => to)).toEqual([['chief@kxyz.test'], ['grey@kxyz.test']]);
});

test('a webhook is signed, passes over what is refused, and is not held by one that hangs', async (context) => {
  const signingSecret = 'sixteen-characters';
  const picky = await webServer(context, (body) =>
    body.includes('"source":"Poison"') ? 400 : 200,
  );
  const [dead, chat] = [await webServer(context, () => null), await webServer(context)];
  const feed = await feedStation(context, {
    notifications: [
      { type: 'webhook', name: 'Dead', url: dead.url },
      { type: 'webhook', url: picky.url, signingSecret, token: 'abc' },
      { type: 'webhook', name: 'Chat', url: chat.url, body: 'chat' },
    ],
  }).start();
  fault(feed, 'Poison', '<!channel> @here');
  fault(feed, 'After');
  const after = await until(() => picky.posts.find(({ entry }) => entry.source === 'After'), 'it');
  const digest = createHmac('sha256', signingSecret).update(after.body).digest('hex');
  expect(after.headers).toMatchObject({
    authorization: 'Bearer abc',
    'x-tocsin-signature': `sha256=${digest}`,
    'idempotency-key': after.id,
  });
  expect(feed.log({ kind: 'note' })[0].reason).toMatch(/refused \(the server answered 400/);
  expect(chat.posts.map(({ text }) => text).join()).toContain('&lt;!channel&gt; @\u200bhere');
});

test('that the log cannot be written is told at once', async (context) => {
  const { posts, url } = await webServer(context);
  const feed = await feedStation(context, { notifications: [{ type: 'webhook', url }] }).start();
  await until(() => posts.length > 0, 'the first notice');
  const other = new Database(logPath(feed.dataDir)).exec('BEGIN IMMEDIATE');
  context.onTestFinished(() => void other.close());
  fault(feed, 'Monitor 1');
  const told = await until(() => posts.find(({ entry }) => entry.source === 'Log'), 'the fault');
  expect(told.text).toContain('The log cannot be written');
});

test('syslog gets one line of RFC 5424 by UDP, TCP and TLS', async (context) => {
  const { network, pair } = serverCertificate(context);
  const heard = { udp: [], tcp: [], tls: [] };
  const udp = createSocket('udp4', (line) => heard.udp.push(String(line))).bind(0, LOOPBACK);
  await once(udp, 'listening');
  context.onTestFinished(() => void udp.close());
  const into = (lines) => async (socket) => lines.push(await text(socket));
  const ports = {
    udp: udp.address().port,
    tcp: await listening(context, createServer(into(heard.tcp))),
    tls: await listening(context, createTlsServer(pair, into(heard.tls))),
  };
  const notifications = Object.entries(ports).map(([transport, port]) => ({
    type: 'syslog',
    name: transport,
    host: LOOPBACK,
    transport,
    port,
  }));
  const feed = await feedStation(context, { network, notifications }).start();
  const isIt = (line) => line.includes('Peñasco');
  fault(feed, 'Peñasco', `One\n<0>1 forged ${'é'.repeat(3000)}`);
  await until(() => Object.values(heard).every((lines) => lines.some(isIt)), 'the lines');
  const line = heard.udp.find(isIt);
  expect(line).toMatch(
    /^<131>1 \S+Z \S+ tocsin \d+ fault - \uFEFFKXYZ\/FM: Fault: Peñasco \| One <0>1 forged é+$/,
  );
  expect(Buffer.byteLength(line)).toBeLessThanOrEqual(2048);
  expect([heard.tcp.find(isIt), heard.tls.find(isIt)]).toEqual(
    Array(2).fill(`${Buffer.byteLength(line)} ${line}`),
  );
});

test('each entry goes to its own subject, and practice is marked', () => {
  const { settings } = configure({}, '.');
  const at = '2027-01-04T12:00:00.000Z';
  const story = [
    { seq: 1, at, kind: 'received', identifier: 'a', sender: 'b', sent: '2027-01-04T11:59:30Z' },
    { seq: 2, at: '2027-01-04T12:00:05.000Z', kind: 'air-start' },
  ];
  const tell = (entry, wanted = ['alerts', 'faults', 'tests', 'weekly']) =>
    noticeOf(
      { seq: 3, at, message: 1, ...entry },
      { settings, wanted, reader: { story: () => story } },
    );
  const aired = { kind: 'air-end', result: 'aired', audio: '/data/a.wav' };

  expect(tell({ kind: 'gap', result: 'missed' })).toMatchObject({
    about: 'tests',
    severity: 'error',
  });
  expect(tell({ kind: 'week', result: 'complete', text: 'All met.' }).text).toContain('All met.');
  expect(['expired', 'filtered', 'sign-in'].map((kind) => tell({ kind }))).toEqual([
    null,
    null,
    null,
  ]);
  expect(tell(aired).entry.audio).toBeUndefined();
  expect(tell({ ...aired, practice: true }).title).toMatch(/^PRACTICE, NOT REAL: /);
  expect(tell({ ...aired, practice: true }, ['quality']).quality.ack).toBeNull();
  expect(tell(aired, ['quality']).quality).toMatchObject({
    transitSeconds: 35,
    ack: expect.stringContaining('<note>Aired on: TOCSIN'),
  });
});

test('wrong settings are named without their secrets', () => {
  const notifications = [
    { type: 'mqtt', host: 'mqtt://eas:hunter2@broker' },
    { type: 'webhook', url: 'hunter2', signingSecret: 'hunter2' },
    { ...MAIL, to: 'a@kxyz.test\nBcc: b@else.test' },
  ];
  const wrong = () => configure({ notifications }, '.');
  expect(wrong).toThrow(/\[0\]\.host.*\[1\]\.url.*signingSecret.*\[2\]\.to\[0\]/s);
  expect(wrong).not.toThrow(/hunter2/);
  expect(() => configure({ notifications: [MAIL, MAIL] }, '.')).toThrow('a "name" that differs');
});
