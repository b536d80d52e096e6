// A National Emergency Message's live voice, from streaming servers on loopback.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import https from 'node:https';
import { beforeEach, describe, test } from 'vitest';
import { streamAudio } from '../../../src-main/audio/download/fetch-audio.ts';
import { createRenderer } from '../../../src-main/audio/renderer.ts';
import { audioSettings } from '../../../src-main/audio/settings.ts';
import { HttpClient } from '../../../src-main/net/http-client.ts';
import { configure } from '../../../src-main/station/settings/load.ts';
import { networkOf } from '../../../src-main/station/settings/slices.ts';
import { certify } from '../../support/authority.ts';
import { verdictOn } from '../../support/cap.ts';
import { needs } from '../../support/needs.ts';
import {
  BYTES_A_SECOND,
  HANG,
  HTTP,
  NOT_FOUND,
  RESET,
  range,
  scale,
  secondsHeard,
  streamingServer,
} from '../../support/streaming.ts';
import { until } from '../../support/tocsin.ts';

const ALLOWED = { allowHosts: ['127.0.0.1'] };
const ICY = 'ICY 200 OK\r\nicy-name:Example\r\ncontent-type:audio/mpeg\r\n';
const list = (type, ...lines) => [
  `HTTP/1.0 200 OK\r\nContent-Type: ${type}\r\n\r\n${lines.join('\r\n')}\r\n`,
];
const moved = (to) => [`HTTP/1.1 302 Found\r\nLocation: ${to}\r\n\r\n`];
const sized = ({ length }) => `HTTP/1.1 200 OK\r\nContent-Length: ${length}\r\n\r\n`;
const part = (mp3, from, to = Infinity) => mp3.subarray(from * BYTES_A_SECOND, to * BYTES_A_SECOND);
/** The last answer is given again to every later request. */
const inTurn =
  (...answers) =>
  (_path, nth) =>
    answers[nth] ?? answers.at(-1);

const clientFor = (network, names) => new HttpClient(networkOf(configure({ network }, '.'), names));

let voice;
beforeEach((context) => {
  needs(context, 'ffmpeg');
  voice ??= scale(0, 8);
});

/** The message alone, with no tones around it. */
async function air(context, answer, { path = '/live', timeouts } = {}) {
  const server = await streamingServer(context, answer);
  const renderer = createRenderer({
    settings: audioSettings.parse({ findVoices: false }),
    baseDir: '.',
    timeouts,
    findRecording: ({ uri }, signal) => streamAudio(clientFor(ALLOWED), uri, signal),
  });
  context.onTestFinished(() => renderer.close());
  const mimeType = 'audio/x-ipaws-streaming-audio-mp3';
  const resources = [
    { resourceDesc: 'EAS Broadcast Content', mimeType, uri: server.origin + path },
  ];
  const { audio } = verdictOn({ event: 'EAN', originator: 'PEP', resources }).alert;
  const { wav, notes } = await renderer.render({
    header: null,
    audio: { ...audio, attention: 'none' },
  });
  await until(() => server.open.size === 0, 'every connection to be closed');
  const heard = secondsHeard(wav);
  return { heard, notes: notes.join(' '), seconds: wav.length / 96_000 };
}

const WHOLE = range(0, 8);

describe.concurrent('the whole voice airs, once', () => {
  test('through changes of sample rate and channels', async (context) => {
    const parts = [
      scale(0, 2, { rate: 8000 }),
      scale(2, 5, { rate: 44100, channels: 2 }),
      scale(5, 8, { rate: 22050 }),
    ];
    context.expect(await air(context, () => [HTTP, ...parts])).toMatchObject({
      heard: WHOLE,
      notes: '',
    });
  });

  test.for([0, 1000])('from Shoutcast 1, with titles every %i bytes', async (interval, context) => {
    const title = Buffer.from("\x02StreamTitle='Keep listening';".padEnd(33, '\0'));
    const titled = range(0, Math.ceil(voice.length / 1000)).flatMap((index) => [
      voice.subarray(1000 * index, 1000 * (index + 1)),
      ...(1000 * (index + 1) > voice.length ? [] : [index % 2 ? title : '\0']),
    ]);
    const answer = interval
      ? [ICY, `icy-metaint:${interval}\r\n\r\n`, ...titled]
      : [ICY, '\r\n', voice];
    const { heard, seconds } = await air(context, () => answer);
    context.expect(heard).toEqual(WHOLE);
    context.expect(seconds).toBeCloseTo(1 + voice.length / BYTES_A_SECOND, 1);
  });

  test('behind a redirect and nested lists whose first entries are dead in every way', async (context) => {
    const answers = {
      '/live': moved('/lists/all.m3u'),
      '/lists/all.m3u': list('audio/x-mpegurl', '#EXTM3U', 'gone', '/mute', '/empty', 'more'),
      '/mute': [HANG],
      '/empty': [HTTP],
      '/lists/more': list('audio/x-scpls', '[playlist]', 'File1=/reset', 'File2=../bare'),
      '/reset': [RESET],
      '/bare': list('text/plain', 'voice.mp3'),
      '/voice.mp3': [sized(voice), voice],
    };
    const aired = await air(context, (path) => answers[path] ?? [NOT_FOUND]);
    context.expect(aired).toMatchObject({ heard: WHOLE, notes: '' });
  });

  test('when the first request is never answered', async (context) => {
    context.expect((await air(context, inTurn([HANG], [HTTP, voice]))).heard).toEqual(WHOLE);
  });
});

describe.concurrent('a stream that breaks', () => {
  const BREAKS = {
    reset: [[0.5, RESET], 'the connection was dropped'],
    close: [[], 'the server closed it'],
    stall: [[HANG], 'nothing came for 3 s'],
  };
  // Icecast starts a listener some seconds back, and a file server from the start.
  const cases = Object.keys(BREAKS).flatMap((name) => [2.5, 0].map((from) => [name, from]));

  test.for(cases)(
    'by a %s at 5 s, and starts again from %d s, loses and repeats nothing',
    async ([name, from], context) => {
      const [ending, cause] = BREAKS[name];
      const answer = inTurn([HTTP, part(voice, 0, 5), ...ending], [HTTP, part(voice, from)]);
      const { heard, notes, seconds } = await air(context, answer);
      context.expect(heard).toEqual(WHOLE);
      context.expect(seconds).toBeCloseTo(1 + voice.length / BYTES_A_SECOND, 1);
      context.expect(notes).toContain(`opened again after ${cause}, with nothing lost`);
    },
  );

  test('and goes on later, in another format, says that some may be missing', async (context) => {
    const rest = scale(5, 8, { rate: 16000, format: 'wav' });
    const answer = inTurn([HTTP, scale(0, 3), 0.5, RESET], [NOT_FOUND], [RESET], [HTTP, rest]);
    const { heard, notes } = await air(context, answer);
    context.expect(heard).toEqual([0, 1, 2, 5, 6, 7]);
    context.expect(notes).toMatch(/connection was dropped, and some of it may be missing\.$/);
  });

  test("does not repeat the server's greeting", async (context) => {
    const greeting = scale(10, 12);
    const answer = inTurn([HTTP, greeting, part(voice, 0, 5)], [HTTP, greeting, part(voice, 2)]);
    context.expect((await air(context, answer)).heard).toEqual([10, 11, ...WHOLE]);
  });

  test('by a stall that only its own connection recovers from is waited for', async (context) => {
    const answer = inTurn(
      [HTTP, part(voice, 0, 4), 8, part(voice, 4)],
      [HTTP, part(voice, 0, 4), HANG],
    );
    const { heard, notes } = await air(context, answer);
    context.expect(heard).toEqual(WHOLE);
    context.expect(notes).not.toMatch(/broke off|opened again/);
  });

  test('goes over to the next entry of its list', async (context) => {
    const answers = {
      '/live': list('audio/x-mpegurl', '/main', '/spare'),
      '/main': [HTTP, part(voice, 0, 4), HANG],
      '/spare': [sized(part(voice, 2)), part(voice, 2)],
    };
    context.expect((await air(context, (path) => answers[path])).heard).toEqual(WHOLE);
  });

  test('for good keeps all that came, is followed by the text, and names both causes', async (context) => {
    const chunked = 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n';
    const answer = inTurn([`${chunked}${voice.length.toString(16)}\r\n`, voice], [NOT_FOUND]);
    const { heard, notes, seconds } = await air(context, answer, { timeouts: { stallMs: 3000 } });
    context.expect(heard.slice(0, 8)).toEqual(WHOLE);
    context.expect(notes).toMatch(/broke off: the connection was dropped, .*404 Not Found.*spoken/);
    context.expect(seconds).toBeGreaterThan(14);
  });
});

describe.concurrent('a stream that has ended', () => {
  test('with the length that it gave is not asked for again', async (context) => {
    const answer = inTurn([sized(voice), voice], [HTTP, scale(10, 12)]);
    context.expect(await air(context, answer)).toMatchObject({ heard: WHOLE, notes: '' });
  });

  test.for(['mp3', 'wav'])(
    'is not played again, though the %s begins and ends in silence',
    async (format, context) => {
      const audio = scale(0, 8, { format, filter: 'adelay=2000,apad=pad_dur=2' });
      const aired = await air(context, () => [HTTP, audio]);
      context.expect(aired).toMatchObject({ heard: WHOLE, notes: '' });
    },
  );

  test('is not played again under a new tag', async (context) => {
    const tagged = (_path, nth) => [HTTP, 'ID3\x03\0\0\0\0\0\x40', Buffer.alloc(64, nth), voice];
    context.expect(await air(context, tagged)).toMatchObject({ heard: WHOLE, notes: '' });
  });

  test('and is gone from its server, as on Icecast, has not broken off', async (context) => {
    const { heard, notes } = await air(context, inTurn([HTTP, voice], [NOT_FOUND]));
    context.expect(heard).toEqual(WHOLE);
    context
      .expect(notes)
      .toMatch(/^The \S+ live audio was taken to have ended .*404 Not Found\)\.$/);
  });

  test('and leaves a few words at its address has not broken off', async (context) => {
    const { heard, notes } = await air(context, inTurn([HTTP, voice], [HTTP, 'Off the air.']));
    context.expect(heard).toEqual(WHOLE);
    context.expect(notes).toMatch(/^The \S+ live audio was taken to have ended [^.]+\.$/);
  });

  test('is given up after 30 more connections that each differ', async (context) => {
    const wav = scale(0, 1, { rate: 8000, format: 'wav' });
    const altered = (nth) => wav.map((byte, at) => (at > 99 && at % 2 === 0 ? nth : byte));
    const { notes } = await air(context, (_path, nth) => [HTTP, altered(nth)]);
    context.expect(notes).toMatch(/opened again more than 30 times/);
  });
});

describe.concurrent('the guard', () => {
  const { signal } = new AbortController();
  /** Every name is 127.0.0.1, and only that counts as public. */
  const NAMES = { resolve: async () => ['127.0.0.1'], isPublic: (each) => each === '127.0.0.1' };

  async function secondsFrom(client, address) {
    const { chunks, rate } = await streamAudio(client, address, signal);
    return (await Array.fromAsync(chunks)).reduce((sum, { length }) => sum + length / rate, 0);
  }

  test('stands before each redirect, entry and reopening', async (context) => {
    const inner = await streamingServer(context, () => [ICY, '\r\n', voice], '127.0.0.2');
    const answers = {
      '/moved': [moved(inner.origin)],
      '/list': [list('audio/x-mpegurl', '/moved', inner.origin)],
      '/mixed': [list('audio/x-mpegurl', inner.origin, '/later')],
      '/later': [[HTTP, part(voice, 0, 4)], moved(inner.origin), [HTTP, voice]],
    };
    const outer = await streamingServer(context, (path, nth) =>
      inTurn(...answers[path])(path, nth),
    );
    const client = clientFor({ allowHosts: [`127.0.0.1:${outer.port}`] });
    for (const address of [inner.origin, `${outer.origin}/moved`, `${outer.origin}/list`]) {
      await context
        .expect(secondsFrom(client, address))
        .rejects.toThrow(/^127.0.0.2\S+ is not a public/);
    }
    context.expect(await secondsFrom(client, `${outer.origin}/mixed`)).toBeCloseTo(8, 0);
    context.expect(inner.requests).toEqual([]);
  });

  test("does not trust another port of the alert's host", async (context) => {
    const other = await streamingServer(context, () => [HTTP, voice]);
    const first = await streamingServer(context, () => list('audio/x-mpegurl', other.origin));
    const client = clientFor({ allowHosts: [`127.0.0.1:${first.port}`] });
    await context.expect(secondsFrom(client, first.origin)).rejects.toThrow(/not a public/);
    context.expect(other.requests).toEqual([]);
  });

  test('has a proxy that refuses a tunnel fetch the checked address', async (context) => {
    const proxy = await streamingServer(context, (path) =>
      path.startsWith('http:') ? [sized(voice), voice] : ['HTTP/1.1 403 Forbidden\r\n\r\n'],
    );
    const settings = { proxy: proxy.origin.replace('//', '//me:secret@'), noProxy: [] };
    const host = `localhost:${proxy.port}`;
    const seconds = await secondsFrom(clientFor(settings, NAMES), `http://${host}/live`);
    context.expect(seconds).toBeCloseTo(8, 0);
    const checked = `127.0.0.1:${proxy.port}`;
    context
      .expect(proxy.requests.map(({ path }) => path))
      .toEqual([checked, `http://${checked}/live`]);
    context.expect(proxy.requests[1].text).toContain(`host: ${host}`);
    context
      .expect(proxy.requests[1].text)
      .toContain(`proxy-authorization: Basic ${btoa('me:secret')}`);
  });

  test('connects by TLS to the checked address, and follows no redirect to plain HTTP', async (context) => {
    needs(context, 'openssl');
    const plain = await streamingServer(context, () => [HTTP, voice]);
    const { pem, key, path } = certify('/CN=server', {
      extensions: ['subjectAltName=DNS:localhost'],
    });
    const server = https.createServer({ cert: pem, key: readFileSync(key) }, ({ url }, response) =>
      url === '/down'
        ? response.writeHead(302, { location: plain.origin }).end()
        : response.end(voice),
    );
    context.onTestFinished(() => server.close().closeAllConnections());
    // The system would say that localhost is 127.0.0.1.
    await once(server.listen(0, '127.0.0.2'), 'listening');
    const names = { resolve: async () => ['127.0.0.2'], isPublic: () => true };
    const client = clientFor({ tlsTrust: path }, names);
    const origin = `https://localhost:${server.address().port}`;
    context.expect(await secondsFrom(client, origin)).toBeCloseTo(8, 0);
    await context.expect(secondsFrom(client, `${origin}/down`)).rejects.toThrow(/https to http/);
    context.expect(plain.requests).toEqual([]);
  });
});
