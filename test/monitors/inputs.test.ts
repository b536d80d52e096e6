import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join as joinPath } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodeWav } from '../../src-main/audio/wav.ts';
import { bandOf } from '../../src-main/monitors/alarms.ts';
import { Listener } from '../../src-main/monitors/listener/listener.ts';
import { playlistEntries } from '../../src-main/net/playlist.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { alert, amplify, clip, RATE, silence, toRaw } from '../support/channel.ts';
import { feedStation } from '../support/feed-station.ts';
import { CORPUS, needs } from '../support/needs.ts';
import { attention, freshHeader, transmitter } from '../support/off-air.ts';
import { until } from '../support/tocsin.ts';

const HEADER = freshHeader('SVR');
const CAT = "require('fs').createReadStream(process.argv[1]).pipe(process.stdout)";

const start = (context, monitors) => feedStation(context, { sources: [], monitors }).start();

/** Answers each path with bytes as they are. An answer that is audio is left open. */
async function rawServer(context, answers) {
  const requests = [];
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => {}));
    socket.once('data', (data) => {
      requests.push(String(data));
      const path = String(data).split(' ')[1];
      const [head, body = ''] = answers(server.address().port)[path] ?? ['HTTP/1.0 404 No\r\n\r\n'];
      socket.write(head);
      if (typeof body === 'string') socket.end(body);
      else socket.write(body);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { host: `127.0.0.1:${server.address().port}`, requests };
}

const ok = (type) => `HTTP/1.1 200 OK\r\nContent-Type: ${type}\r\nConnection: close\r\n\r\n`;
const moved = (to) => [`HTTP/1.1 302 Found\r\nLocation: ${to}\r\n\r\n`];

describe('streams', () => {
  test('a real MP3 is heard from Shoutcast, mid-frame, behind a redirect and two lists', async (context) => {
    needs(context, 'corpus');
    const mp3 = readFileSync(joinPath(CORPUS, 'audio', 'weekly-test-stream.mp3')).subarray(1001);
    const { host, requests } = await rawServer(context, (port) => ({
      '/listen': moved('/a.m3u'),
      '/a.m3u': [ok('text/plain'), '\ufeff#EXTM3U\r\n#EXTINF:-1,WJON\r\ngone\r\nlist\r\n'],
      '/list': [
        ok('text/html'),
        `[playlist]\nNumberOfEntries=1\nFile1=http://127.0.0.1:${port}/;\n`,
      ],
      '/;': ['ICY 200 OK\nicy-name:WJON\ncontent-type:audio/mpeg\n\n', mp3],
    }));
    const station = await start(context, [
      { type: 'stream', url: `http://chief:s3cr%40t@${host}/listen` },
    ]);
    expect(await station.logged({ kind: 'received' })).toMatchObject({
      header: 'ZCZC-EAS-RWT-042001-042071-042133+0300-3040858-WJON/TV -',
      source: 'Monitor 1',
      quality: 'matched',
    });
    expect(requests.at(-1)).toContain(`Basic ${btoa('chief:s3cr@t')}`);
    expect(JSON.stringify([station.log(), station.station.health.parts])).not.toMatch(/chief|s3cr/);
  });

  test('each bad stream names its cause, and the good one beside them is heard', async (context) => {
    const wav = Buffer.from(encodeWav(alert(HEADER), RATE));
    const elsewhere = await rawServer(context, () => ({ '/': [ok('audio/wav'), wav] }));
    const causes = {
      '/aac': /AAC audio, and only MP3 and WAV/,
      '/ogg': /Ogg audio/,
      '/hls': /HLS/,
      '/page': /a web page/,
      '/locked': /401 Unauthorized/,
      '/loop': /never end/,
      '/inward': /not a public address/,
    };
    const { host } = await rawServer(context, (port) => ({
      '/aac': [ok('audio/aacp'), Buffer.alloc(100, 1)],
      '/ogg': [ok('application/octet-stream'), Buffer.from('OggS'.padEnd(100))],
      '/hls': [ok('application/vnd.apple.mpegurl'), '#EXTM3U\n#EXT-X-VERSION:3\na.ts\n'],
      '/page': [ok('text/html'), '<!DOCTYPE html><p>Listen live'],
      '/locked': ['HTTP/1.0 401 Unauthorized\r\n\r\n'],
      '/loop': moved('/loop'),
      '/inward': moved(`http://localhost:${port}/good`),
      '/good': moved(`http://${elsewhere.host}/`),
    }));
    const names = [...Object.keys(causes), '/good'];
    const monitors = names.map((name) => ({
      type: 'stream',
      name,
      url: `http://a:hunter2@${host}${name}`,
    }));
    const station = await start(context, monitors);
    for (const [name, cause] of Object.entries(causes)) await station.shows(name, 'fault', cause);
    await station.logged({ kind: 'received', header: HEADER, source: '/good' });
    expect(elsewhere.requests[0]).not.toMatch(/authorization/i);
    expect(JSON.stringify(station.log())).not.toContain('hunter2');
  });

  test('one that drops or stalls is opened again', async (context) => {
    const air = await transmitter(context);
    const station = await start(context, [{ ...air.monitor, lostSeconds: 1 }]);
    await station.shows('Monitor 1', 'ok');
    air.drop();
    await station.logged({ kind: 'recovered', source: 'Monitor 1' });
    await station.shows(
      'Monitor 1',
      'fault',
      /no audio came for 1 s\. Alerts from it will be missed/,
    );
    await station.shows('Monitor 1', 'ok');
    await air.send(alert(HEADER));
    await station.logged({ kind: 'received', header: HEADER });
  });

  test('a playlist reads the same however it was saved', () => {
    const text = '[Playlist]\r\nfile1 = http://a.example/x \r\nTitle1=Caf\u00e9\r\nFile2=y\r\n';
    for (const bytes of [Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      const entries = playlistEntries(bytes, new URL('http://b.example/list.pls'));
      expect(entries.map(String)).toEqual(['http://a.example/x', 'http://b.example/y']);
    }
  });
});

describe('commands', () => {
  test('bare samples and WAV are both heard, and arguments meet no shell', async (context) => {
    needs(context, 'sox');
    const name = 'a; b $(c).raw';
    const raw = ['-t', 'raw', '-r', '48000', '-e', 'signed', '-b', '16', '-c', '1'];
    const station = feedStation(context, {
      sources: [],
      monitors: [
        {
          type: 'command',
          name: 'Bare',
          command: [process.execPath, '-e', CAT, name],
          rate: 48_000,
        },
        {
          type: 'command',
          name: 'WAV',
          command: ['sox', ...raw, name, '-r', '8000', '-c', '2', '-t', 'wav', '-'],
        },
        { type: 'command', name: 'Missing', command: ['./no-such-receiver'] },
        {
          type: 'command',
          name: 'Failing',
          command: [
            process.execPath,
            '-e',
            'console.error("http://u:hunter2@h/x: No device"); process.exit(3)',
          ],
        },
      ],
    });
    await station.write(name, toRaw(alert(HEADER, { rate: 48_000 }))).start();
    await station.logged({ kind: 'received', source: 'Bare', header: HEADER });
    await station.logged({ kind: 'received', source: 'WAV', header: HEADER });
    await station.shows('Missing', 'fault', /"\.\/no-such-receiver" was not found/);
    await station.shows('Failing', 'fault', /ended \(status 3\): http:\/\/h\/x: No device/);
  });

  test('stopping ends a command and what it started, and clears the health board', async (context) => {
    needs(context, 'sh');
    const script = "trap '' TERM; sleep 600 & echo $! > pid; wait";
    const station = await start(context, [{ type: 'command', command: ['sh', '-c', script] }]);
    const file = joinPath(station.dataDir, 'pid');
    const pid = await until(
      () => existsSync(file) && String(readFileSync(file)).trim(),
      'its start',
    );
    const { health } = station.station;
    await station.stop();
    const isRunning = () =>
      /^[^Z]/.test(
        String(execFileSync('sh', ['-c', `cut -d' ' -f3 /proc/${pid}/stat 2>&- || echo Z`])),
      );
    await until(() => !isRunning(), 'its end', 10);
    expect(health.parts.filter(({ group }) => group === 'monitor')).toEqual([]);
  });
});

describe('levels', () => {
  test.for([
    [-65, -60, 'off'],
    [-40, -30, 'low'],
    [-27, -15, 'voice'],
    [-21, -10, 'voice'],
    [-20, -7, 'high'],
    [-24, -6, 'peak'],
  ])('%i dB with peaks of %i dB is %s', ([levelDb, peakDb, band]) => {
    expect(bandOf({ levelDb, peakDb })).toBe(band);
  });

  test('silence and clipping raise alarms that clear, and a restart keeps the last header', async (context) => {
    const air = await transmitter(context);
    const station = await start(context, [{ ...air.monitor, name: 'KOUN', silenceSeconds: 10 }]);
    const view = () => station.station.monitors.views()[0];
    const tone = (seconds) => attention(seconds, [440]);
    await air.send(silence(11));
    await station.shows('KOUN', 'fault', /KOUN has been silent for over 10 s/);
    expect(view()).toMatchObject({
      silent: true,
      band: 'off',
      lastAudioAt: null,
      lastHeaderAt: null,
    });
    await air.send(clip(amplify(tone(3), 20), 1));
    await station.shows('KOUN', 'warning', /clipping/);
    expect(view()).toMatchObject({ silent: false, clipping: true, band: 'peak' });
    await air.send(tone(11));
    await station.shows('KOUN', 'ok');
    // A sine with a peak of 0.1.
    expect(view()).toMatchObject({ levelDb: -23, band: 'voice', receiving: false });

    await air.send(alert(HEADER));
    await station.logged({ kind: 'recorded' });
    const { lastHeaderAt } = view();
    expect(Date.now() - lastHeaderAt).toBeLessThan(60_000);
    await station.stop();
    await station.start();
    expect(view().lastHeaderAt).toBe(lastHeaderAt);
  });
});

test('a worker that hangs or dies is replaced', async () => {
  const code = `import { parentPort } from 'node:worker_threads';
    parentPort.on('message', ({ bytes: [order] }) => {
      if (order === 1) for (;;);
      if (order === 2) throw new Error('broken');
      parentPort.postMessage({ type: 'ready', reading: null });
    });`;
  const thread = new URL(`data:text/javascript,${encodeURIComponent(code)}`);
  const listener = new Listener({ setup: {}, now: Date.now, onNews() {}, thread, hungMs: 3000 });
  expect((await listener.hear(Uint8Array.of(1))).fault).toMatch(/no answer/);
  expect((await listener.hear(Uint8Array.of(2))).fault).toMatch(/broken/);
  expect((await listener.hear(Uint8Array.of(0))).type).toBe('ready');
  await listener.close();
});

test.for([
  [Array(9).fill({ type: 'card' }), /monitors should have at most 8/],
  [[{ type: 'card', name: 'Monitor 2' }, { type: 'card' }], /monitors\[1\] should differ/],
  [
    [{ type: 'stream', url: 'rtsp://a:hunter2@b' }],
    /monitors\[0\].url should be an address.*http:\/\/\.$/,
  ],
])('wrong settings are named', ([monitors, problem]) => {
  expect(() => configure({ monitors }, '.')).toThrow(problem);
});
