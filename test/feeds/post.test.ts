// The POST source, and the Acks and Errors that it and others send.
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Agent, request } from 'undici';
import { expect, test } from 'vitest';
import { readCapDocument } from '../../src-main/cap/read.ts';
import { answerDocument } from '../../src-main/feeds/acks/answers.ts';
import { WebServer } from '../../src-main/feeds/simulators/web-server.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { certify } from '../support/authority.ts';
import { capTime, freshXml } from '../support/cap.ts';
import { distinctXml, feedStation, running } from '../support/feed-station.ts';
import { CORPUS, needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import { tocsin, until } from '../support/tocsin.ts';

const TOKEN = 'a-secret-of-twenty-chars';

async function setUp(context, source = {}, settings = {}) {
  const sources = [{ type: 'post', port: 0, token: TOKEN, ...source }];
  const station = await feedStation(context, { sources, ...settings }).start();
  const [url] = /http\S+/.exec((await station.shows('POST', 'ok')).message);
  const post = async (body, authorization = `Bearer ${TOKEN}`, options = {}) => {
    const answer = await request(url, {
      method: 'POST',
      body,
      headers: { authorization },
      ...options,
    });
    return { status: answer.statusCode, headers: answer.headers, text: await answer.body.text() };
  };
  return { station, post };
}

function expectValid(context, documents) {
  const folder = scratch(context);
  const files = documents.map((text, n) => {
    writeFileSync(join(folder, `${n}.xml`), text);
    return join(folder, `${n}.xml`);
  });
  const schema = join(CORPUS, 'schemas', 'cap-1.2.xsd');
  const lint = () =>
    execFileSync('xmllint', ['--nonet', '--noout', '--schema', schema, ...files], {
      stdio: 'pipe',
    });
  context.expect(lint).not.toThrow();
}

test.concurrent("translate's Ack or Error for every message of the corpus is valid CAP 1.2", async (context) => {
  needs(context, 'corpus', 'xmllint');
  const files = readdirSync(join(CORPUS, 'cap')).map((name) => join(CORPUS, 'cap', name));
  const { stdout } = await tocsin([
    'translate',
    ...files,
    'no-such-file',
    '--now',
    'sent',
    '--format',
    'ack',
  ]);
  const documents = stdout.split(/(?=<\?xml)/);
  context.expect(documents.length).toBeGreaterThan(files.length);
  for (const word of ['Accepted', 'Ignored', 'Rejected'])
    context.expect(stdout).toContain(`<note>${word}: TOCSIN`);
  expectValid(context, documents);
});

test.concurrent('an answer is valid CAP whatever the message that it answers held', (context) => {
  needs(context, 'corpus', 'xmllint');
  const nasty = fc.constantFrom('<', '&', ']]>', '\0', '\uFFFF', '\uD800', ',', ' ', '"', 'é');
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: nasty }));
  const to = fc.record({
    sender: text,
    identifier: text,
    sent: fc.constantFrom(null, 'x', '2020-01-01 01:02Z'),
  });
  const answers = fc.sample(
    fc.record({ to, reason: text, result: fc.constantFrom('ignored', 'rejected') }),
    100,
  );
  expectValid(
    context,
    answers.map((answer) => answerDocument([answer], 'K&Z <FM', 0)),
  );
});

test.concurrent('a source with an ackUrl sends the verdict, again if need be, and that it aired once that is known', async (context) => {
  const server = await running(context, new WebServer(() => ({ status: 204 })));
  server.mishap = () => 'error';
  const forward = [{ events: ['RWT'], mode: 'auto' }];
  const { station, post } = await setUp(context, { ackUrl: `${server.origin}/acks` }, { forward });
  const sent = capTime(Date.now());
  await post(freshXml({ event: 'RWT', sent }));
  await station.shows('Acks for POST', 'warning', /500/);
  server.mishap = () => null;
  const end = await station.logged({ kind: 'air-end', proof: 'doubtful' });
  await station.shows('Acks for POST', 'ok');
  context.expect(server.asked.map(({ body }) => body).join()).not.toContain('Aired');
  station.station.proof.answer(end, 'confirmed', 'Chief', 'I heard it.');
  await until(() => server.asked.at(-1).body.includes('Aired on: KXYZ/FM'), 'the second Ack');
  const [first, second] = server.asked;
  context.expect(first.body).toContain('<note>Accepted: KXYZ/FM</note>');
  context.expect(second.body).toBe(first.body);
  context
    .expect(server.asked.at(-1).body)
    .toContain(`<references>tests@tocsin.example,test-1,${sent}<`);
});

test('a sender gets the Ack or Error for what it posted', async (context) => {
  const { station, post } = await setUp(context);
  const sent = capTime(Date.now());
  const accepted = await post(freshXml({ sent }));
  expect(accepted.status).toBe(200);
  expect(readCapDocument(Buffer.from(accepted.text)).readings[0].message).toMatchObject({
    msgType: 'Ack',
    references: `tests@tocsin.example,test-1,${sent}`,
  });
  const ignored = await post(freshXml({ status: 'Test' }), `Basic ${btoa(`anyone:${TOKEN}`)}`);
  expect(ignored).toMatchObject({
    status: 200,
    text: expect.stringMatching(/Ack.*Ignored: KXYZ\/FM. Its status/s),
  });
  expect(await post('hello')).toMatchObject({
    status: 400,
    text: expect.stringMatching(/Error.*not CAP/s),
  });
  const several = await post(
    `<feed>${distinctXml('a', { event: 'FLA' })}${distinctXml('b', { sent: 'x' })}${distinctXml('c')}</feed>`,
  );
  expect(several.text.match(/(?<=<msgType>)\w+/g)).toEqual(['Ack', 'Error', 'Ack']);
  expect(station.identifiers({ kind: 'queued' })).toEqual(['test-1', 'c', 'a']);
});

test('without the token nothing comes in, the log is not flooded, and real senders lose no turn', async (context) => {
  const { station, post } = await setUp(context, { maxPerMinute: 2, maxMegabytes: 0.1 });
  for (const wrong of ['', 'Bearer ', `Bearer ${TOKEN}x`, TOKEN, `Basic ${btoa(`${TOKEN}:`)}`]) {
    expect((await post(freshXml(), wrong)).status).toBe(401);
  }
  expect(station.log({ source: 'POST' })).toMatchObject([{ kind: 'note' }]);
  expect(await post('x'.repeat(500_000))).toMatchObject({
    status: 413,
    text: expect.stringContaining('0.1 MB'),
  });
  expect((await post(freshXml())).status).toBe(200);
  expect(await post(freshXml())).toMatchObject({
    status: 429,
    headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
  });
  expect(JSON.stringify([station.log(), station.station.health.parts])).not.toContain(TOKEN);
});

test('a token is required, and a wrong secret is not repeated in the complaint', () => {
  expect(() => configure({ sources: [{ type: 'post' }] }, '.')).toThrow(/sources\[0\]\.token/);
  const settings = {
    sources: [{ type: 'post', token: 'hunter2' }],
    network: { proxy: 'me:hunter2@proxy' },
  };
  expect(() => configure(settings, '.')).toThrow(
    /^(?!.*hunter2).*token should be at least 16.*network.proxy/s,
  );
});

test('it listens with TLS, and a port that is taken is a fault', async (context) => {
  needs(context, 'openssl');
  const { path, key, pem } = certify('/CN=station', {
    extensions: ['subjectAltName=IP:127.0.0.1'],
  });
  const { post } = await setUp(context, { tls: { certificate: path, key } });
  const dispatcher = new Agent({ connect: { ca: pem } });
  expect((await post(freshXml(), undefined, { dispatcher })).status).toBe(200);

  const { port } = new URL((await running(context, new WebServer(() => ({})))).origin);
  const second = await feedStation(context, {
    sources: [{ type: 'post', port, token: TOKEN }],
  }).start();
  await second.shows('POST', 'fault', /cannot listen/);
});
