// Audio by address, from servers on loopback.
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'vitest';
import { openRenderer } from '../../../src-main/air/open-renderer.ts';
import { activationOf } from '../../../src-main/air/transmitter.ts';
import { downloadAudio, streamAudio } from '../../../src-main/audio/download/fetch-audio.ts';
import { WebServer } from '../../../src-main/feeds/simulators/web-server.ts';
import { HttpClient } from '../../../src-main/net/http-client.ts';
import { configure } from '../../../src-main/station/settings/load.ts';
import { audioOf, networkOf } from '../../../src-main/station/settings/slices.ts';
import { capXml, verdictOn } from '../../support/cap.ts';
import { distinctXml, feedStation, running } from '../../support/feed-station.ts';
import { needs } from '../../support/needs.ts';
import { scratch } from '../../support/scratch.ts';
import { tocsin, until } from '../../support/tocsin.ts';

const network = { allowHosts: ['127.0.0.1'] };
const audio = { output: 'none', findVoices: false };
const { signal } = new AbortController();

function tone(seconds, format) {
  const input = ['-f', 'lavfi', '-i', `sine=frequency=440:sample_rate=22050:duration=${seconds}`];
  return execFileSync('ffmpeg', ['-v', 'error', ...input, '-f', format, '-'], {
    maxBuffer: 1 << 26,
  });
}

function linking(uri, { mimeType = 'audio/x-ipaws-audio-mp3', digest } = {}) {
  return { resources: [{ resourceDesc: 'EAS Broadcast Content', mimeType, uri, digest }] };
}

function client(context, settings = {}) {
  const http = new HttpClient(networkOf(configure({ network: { ...network, ...settings } }, '.')));
  context.onTestFinished(() => http.close());
  return http;
}

/** For a server that answers in its own time. */
async function serving(context, listener) {
  const server = createServer(listener);
  context.onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const STREAMING = { mimeType: 'audio/x-ipaws-streaming-audio-mp3' };
const secondsOf = (wav) => wav.length / 96_000;

async function renderEan(context, uri) {
  const renderer = openRenderer(audioOf(configure({ network, audio }, '.')));
  context.onTestFinished(() => renderer.close());
  const { alert } = verdictOn({ event: 'EAN', originator: 'PEP', ...linking(uri, STREAMING) });
  return renderer.render(activationOf(alert));
}

test.concurrent('a live EAN that starts after the tones have ended is still played, past two minutes', async (context) => {
  needs(context, 'ffmpeg');
  const mp3 = tone(130, 'mp3');
  const origin = await serving(context, (_request, response) =>
    setTimeout(() => response.end(mp3.subarray(1001)), 19_000),
  );
  const { wav, notes } = await renderEan(context, origin);
  context.expect(notes).toEqual([]);
  context.expect(secondsOf(wav)).toBeGreaterThan(140);
});

test.concurrent('a stream is asked for until it is up, and given up when its time is over', async (context) => {
  needs(context, 'ffmpeg');
  const body = tone(1, 'wav');
  const server = await running(context, new WebServer(() => ({ body })));
  server.mishap = () => (server.asked.length === 1 ? 'error' : null);
  const live = await streamAudio(client(context), server.origin, signal);
  const chunks = await Array.fromAsync(live.chunks);
  context.expect(live.rate).toBe(22_050);
  context.expect(chunks.reduce((sum, { length }) => sum + length, 0)).toBe(22_050);
  context.expect(Math.max(...chunks[0])).toBeCloseTo(0.125, 2);

  server.mishap = () => 'stall';
  await context
    .expect(streamAudio(client(context), server.origin, signal, 300))
    .rejects.toThrow(/did not start within 0.3 s/);
  await context
    .expect(streamAudio(client(context, { allowHosts: [] }), server.origin, signal))
    .rejects.toThrow(/not a public/);
});

test.concurrent('a download is checked against its digest and its limit', async (context) => {
  const body = Buffer.alloc(1_500_000, 'audio');
  const server = await running(context, new WebServer(() => ({ body })));
  const download = (digest, settings) =>
    downloadAudio(client(context, settings), { uri: server.origin, digest }, signal);
  for (const digest of [
    null,
    hash('sha1', body).toUpperCase(),
    hash('sha1', body.toString('base64')),
    hash('sha1', body, 'base64'),
  ]) {
    context.expect((await download(digest)).equals(body)).toBe(true);
  }
  await context.expect(download(hash('sha1', 'other'))).rejects.toThrow(/digest/);
  await context
    .expect(download(null, { maxAudioMegabytes: 1 }))
    .rejects.toThrow(/larger than 1 MB/);
});

test.concurrent('translate --wav plays a file by its content, or else speaks and says why', async (context) => {
  needs(context, 'ffmpeg');
  const body = tone(40, 'mp3');
  const server = await running(
    context,
    new WebServer(() => ({ body, headers: { 'content-type': 'text/plain' } })),
  );
  const cwd = scratch(context);
  writeFileSync(join(cwd, 'alert.xml'), capXml(linking(`${server.origin}/message.wav`)));
  const translate = async (settings) => {
    writeFileSync(join(cwd, 'station.json'), JSON.stringify({ audio, ...settings }));
    const { stderr } = await tocsin(
      ['translate', 'alert.xml', '--now', 'sent', '--config', 'station.json', '--wav', 'out.wav'],
      { cwd },
    );
    return { stderr, seconds: secondsOf(readFileSync(join(cwd, 'out.wav'))) };
  };
  const spoken = await translate({});
  context.expect(spoken.stderr).toMatch(/speech was used.*not a public address/);
  context.expect(server.asked).toEqual([]);
  const played = await translate({ network });
  context.expect(played.stderr).toBe('');
  context.expect(played.seconds).toBeGreaterThan(54);
  context.expect(server.asked).toHaveLength(1);
});

async function stationWithHeldAudio(context, audioWaitSeconds) {
  const responses = new Map();
  const origin = await serving(context, (request, response) =>
    responses.set(request.url, response),
  );
  const forward = [{ events: ['CEM', 'TOR'], mode: 'auto' }, { mode: 'manual' }];
  const station = await feedStation(context, {
    forward,
    network: { ...network, audioWaitSeconds },
  }).start();
  const send = (name, fields) =>
    station.write(
      `inbox/${name}.xml`,
      distinctXml(name, { ...linking(`${origin}/${name}`), ...fields }),
    );
  return { station, responses, send };
}

test.concurrent('only a queued alert has its audio fetched, and it airs when that has come', async (context) => {
  const { station, responses, send } = await stationWithHeldAudio(context, 120);
  send('elsewhere', { locations: ['048113'] });
  send('exercise', { status: 'Exercise' });
  send('unwanted', { event: 'FLA' });
  const { message: id } = await station.logged({ kind: 'queued', identifier: 'unwanted' });
  await until(() => responses.has('/unwanted'), 'the download');
  station.station.runner.command({ type: 'dismiss', id, by: 'Operator' });
  await until(() => responses.get('/unwanted').destroyed, 'the download to be dropped');

  send('civil', { event: 'CEM' });
  await until(() => responses.has('/civil'), 'the download');
  context.expect(station.log({ kind: 'air-start' })).toEqual([]);
  responses.get('/civil').end('any bytes');
  await station.logged({ kind: 'air-start', identifier: 'civil' });
  context.expect([...responses.keys()]).toEqual(['/unwanted', '/civil']);
});

test.concurrent.for([
  ['TOR', 120],
  ['CEM', 0.3],
])(
  'with audio that never comes, a %s airs although the wait is %d s',
  async ([event, wait], context) => {
    const { station, responses, send } = await stationWithHeldAudio(context, wait);
    send('one', { event });
    await station.logged({ kind: 'air-start' });
    await until(() => responses.has('/one'), 'the download');
    context.expect(responses.get('/one').writableEnded).toBe(false);
  },
);

// 47 CFR 11.55(c)(2)(ii)(B) turns on this: without its audio, a CAP version gives way to radio.
test.for([
  ['a line of text', () => 'Not Found', 'no-voice'],
  ['a web page', () => '\ufeff<html>Sign in</html>', 'no-voice'],
  ['a format that cannot be played', () => tone(1, 'aiff'), 'no-voice'],
  ['WAV', () => tone(1, 'wav'), 'whole'],
  ['MP3 that starts in mid-frame', () => tone(1, 'mp3').subarray(1001), 'whole'],
])('the queue learns what a download of %s is worth', async ([, body, voice], context) => {
  needs(context, 'ffmpeg');
  const server = await running(context, new WebServer(() => ({ body: body() })));
  const told = feedStation(context, { network });
  await told.write('inbox/alert.xml', distinctXml('linked', linking(server.origin))).start();
  const { message } = await told.logged({ kind: 'queued' });
  const known = () => told.station.runner.state.facts.get(message).voice;
  await until(() => known() !== 'coming', 'the download');
  context.expect(known()).toBe(voice);
});
