// The guard, the proxy and the limits. Every address that a socket could be opened to is loopback:
// where a test needs a public one, it tells the guard that 127.0.0.1 is.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { NaadSimulator } from '../../src-main/feeds/simulators/naad-simulator.ts';
import { WebServer } from '../../src-main/feeds/simulators/web-server.ts';
import { isPublicAddress, listsHost } from '../../src-main/net/address.ts';
import { HttpClient } from '../../src-main/net/http-client.ts';
import { openStream } from '../../src-main/net/stream-socket.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { networkOf } from '../../src-main/station/settings/slices.ts';
import { certify } from '../support/authority.ts';
import { running } from '../support/feed-station.ts';
import { needs } from '../support/needs.ts';
import { until } from '../support/tocsin.ts';

test('only addresses of the public Internet are public', () => {
  const open = ['8.8.8.8', '172.32.0.1', '2606:4700::1111', '::ffff:8.8.8.8', '64:ff9b::808:808'];
  const closed = `0.0.0.0 127.0.0.1 127.9.9.9 10.1.2.3 172.16.0.1 192.168.1.1 169.254.169.254
    100.64.0.1 192.0.0.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0
    fd00::1 fec0::1 ff02::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 64:ff9b::a00:1 64:ff9b:1::1
    2002:7f00:1:: 2001::1 2001:db8::1 localhost`.split(/\s+/);
  expect([...open, ...closed].filter(isPublicAddress)).toEqual(open);
});

test('a list names a host, a domain or one port', () => {
  const list = ['Audio.test', '*.state.test', '[::1]:81'];
  const listed = ['http://audio.test:9', 'https://a.b.state.test', 'http://[::1]:81'];
  const others = [
    'http://xaudio.test',
    'http://upstate.test',
    'http://audio.test.x',
    'http://[::1]',
  ];
  expect([...listed, ...others].filter((each) => listsHost(list, new URL(each)))).toEqual(listed);
});

const PRETENDING = { resolve: async () => ['127.0.0.1'], isPublic: (each) => each === '127.0.0.1' };
const STRICT = { resolve: async () => ['127.0.0.1'], isPublic: isPublicAddress };

function client(context, network, names) {
  const http = new HttpClient(networkOf(configure({ network }, '.'), names));
  context.onTestFinished(() => http.close());
  return async (address, extra = {}) => {
    const { signal } = new AbortController();
    const answer = await http.request({
      url: new URL(address),
      silenceMs: 30_000,
      totalMs: null,
      signal,
      ...extra,
    });
    return (await answer.bytes(1024 * 1024)).toString();
  };
}

async function listening(context, server, host = '127.0.0.1', port = 0) {
  context.onTestFinished(() => void server.close());
  await once(server.listen(port, host), 'listening');
  return server.address().port;
}

/** It notes what it is asked for, and whatever that is, connects only to loopback. */
async function startProxy(context) {
  const asked = [];
  const server = http.createServer((request, response) => {
    asked.push({ target: request.url, ...request.headers });
    response.end('proxied');
  });
  server.on('connect', (request, socket) => {
    asked.push({ target: request.url, ...request.headers });
    const far = net.connect(Number(request.url.split(':').at(-1)), '127.0.0.1');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    for (const end of [socket, far]) end.on('error', () => {});
    socket.pipe(far).pipe(socket);
  });
  const port = await listening(context, server);
  return { asked, settings: { proxy: `http://me:secret@127.0.0.1:${port}`, noProxy: [] } };
}

test('a private address is refused however it is written, until it is allowed', async (context) => {
  const server = await running(context, new WebServer(() => ({ body: 'inside' })));
  const { port } = new URL(server.origin);
  const get = client(context, {}, STRICT);
  for (const host of [
    '127.0.0.1',
    '127.1',
    '2130706433',
    '0x7f.0.0.1',
    '[::ffff:127.0.0.1]',
    'localhost',
  ]) {
    await expect(get(`http://${host}:${port}/`)).rejects.toThrow(/not a public address/);
  }
  expect(server.asked).toEqual([]);
  expect(await client(context, { allowHosts: ['127.0.0.1'] }, STRICT)(server.origin)).toBe(
    'inside',
  );
});

test('the address that was checked is the one connected to, whatever DNS says next', async (context) => {
  const server = await running(context, new WebServer(({ headers }) => ({ body: headers.host })));
  const host = `localhost:${new URL(server.origin).port}`;
  const answers = [['127.0.0.1'], ['127.0.0.2'], ['127.0.0.1', '127.0.0.2']];
  const get = client(context, {}, { ...PRETENDING, resolve: async () => answers.shift() });
  expect(await get(`http://${host}/`)).toBe(host);
  await expect(get(`http://${host}/`)).rejects.toThrow(/not a public address/);
  await expect(get(`http://${host}/`)).rejects.toThrow(/not a public address/);

  // The system would have said 127.0.0.1, where the first server is.
  const second = http.createServer((_request, response) => response.end('second'));
  const port = await listening(context, second, '127.0.0.2', Number(new URL(server.origin).port));
  const pinned = client(
    context,
    {},
    { resolve: async () => ['127.0.0.3', '127.0.0.2'], isPublic: () => true },
  );
  expect(await pinned(`http://localhost:${port}/`)).toBe('second');
});

test("each redirect is guarded, and a feed's password does not follow one", async (context) => {
  let reached = 0;
  const inner = await listening(
    context,
    http.createServer((_request, response) => response.end(String(++reached))),
    '127.0.0.2',
  );
  const other = await running(
    context,
    new WebServer(({ headers }) => ({ body: headers.authorization ?? 'none' })),
  );
  const targets = {
    '/in': `http://127.0.0.2:${inner}/`,
    '/out': other.origin,
    '/file': 'file:///no/such/file',
    '/loop': '/loop',
  };
  const server = await running(
    context,
    new WebServer(({ url }) => ({ status: 302, headers: { location: targets[url.pathname] } })),
  );
  const get = client(context, {}, PRETENDING);
  const home = new URL(server.origin.replace('//', '//me:secret@'));

  await expect(get(`${server.origin}/in`)).rejects.toThrow(/not a public address/);
  await expect(get(`${server.origin}/in`, { home })).rejects.toThrow(/not a public address/);
  await expect(get(`${server.origin}/file`)).rejects.toThrow(/only http and https/);
  await expect(get(`${server.origin}/loop`)).rejects.toThrow(/more than 5 times/);
  expect(await get(`${server.origin}/out`, { home })).toBe('none');
  expect(reached).toBe(0);
});

test('a proxy is asked for the checked address, and never for a private one', async (context) => {
  const proxy = await startProxy(context);
  const { port } = new URL((await running(context, new WebServer(() => ({})))).origin);
  const address = `http://localhost:${port}/a.mp3`;
  await expect(client(context, proxy.settings, STRICT)(address)).rejects.toThrow(/not a public/);
  expect(proxy.asked).toEqual([]);

  const get = client(context, proxy.settings, PRETENDING);
  expect(await get(address)).toBe('proxied');
  expect(await get(address, { home: new URL(address) })).toBe('proxied');
  expect(proxy.asked).toMatchObject([
    {
      target: `http://127.0.0.1:${port}/a.mp3`,
      host: `localhost:${port}`,
      'proxy-authorization': `Basic ${btoa('me:secret')}`,
    },
    { target: address },
  ]);
});

test('TLS checks the name and not the pinned address, with a proxy or without', async (context) => {
  needs(context, 'openssl');
  const proxy = await startProxy(context);
  const serve = async (name) => {
    const { pem, key, path } = certify('/CN=server', { extensions: [`subjectAltName=${name}`] });
    const server = https.createServer({ cert: pem, key: readFileSync(key) }, (_request, response) =>
      response.end('secure'),
    );
    return { port: await listening(context, server), tlsTrust: path };
  };
  const [right, wrong] = [await serve('DNS:localhost'), await serve('IP:127.0.0.1')];
  for (const way of [{}, proxy.settings]) {
    const get = ({ port, tlsTrust }) =>
      client(context, { ...way, tlsTrust }, PRETENDING)(`https://localhost:${port}/`);
    expect(await get(right)).toBe('secure');
    await expect(get(wrong)).rejects.toThrow(/altnames/);
  }
  expect(proxy.asked.map(({ target }) => target)).toEqual(
    [right, wrong].map(({ port }) => `127.0.0.1:${port}`),
  );
});

test("NAAD's stream goes through the proxy", async (context) => {
  const proxy = await startProxy(context);
  const naad = await running(context, new NaadSimulator());
  const closed = new AbortController();
  context.onTestFinished(() => closed.abort());
  const socket = await openStream(
    naad.host,
    networkOf(configure({ network: proxy.settings }, '.')),
    closed.signal,
  );
  await until(() => naad.listeners === 1, 'the connection');
  naad.heartbeat();
  expect(String(await once(socket.resume(), 'data'))).toContain('NAADS-Heartbeat');
  expect(proxy.asked).toMatchObject([{ target: `127.0.0.1:${naad.host.port}` }]);
});

test('an answer past the limit is refused, also one that is small until it is unpacked', async (context) => {
  const large = Buffer.alloc(8 * 1024 * 1024);
  const server = await running(
    context,
    new WebServer(({ url }) =>
      url.pathname === '/packed'
        ? { headers: { 'content-encoding': 'gzip' }, body: gzipSync(large) }
        : { body: large },
    ),
  );
  const get = client(context, {}, PRETENDING);
  for (const path of ['/plain', '/packed'])
    await expect(get(server.origin + path)).rejects.toThrow(/larger than 1 MB/);
});
