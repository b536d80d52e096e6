// Another station on the air: its alerts as audio, the stream that carries them, and a measure of
// how much of its voice came through.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { wavHeader } from '../../src-main/audio/wav.ts';
import { issuedField } from '../../src-main/same/header.ts';
import { fromRaw, join, LEVEL, RATE, silence, thrice, toRaw } from './channel.ts';
import { until } from './tocsin.ts';

export function freshHeader(event = 'TOR', fields = {}) {
  const { station = 'KOUN/NWS', place = '040109', at = Date.now(), originator = 'WXR' } = fields;
  return `ZCZC-${originator}-${event}-${place}+0030-${issuedField(at)}-${station}-`;
}

export function asOurs(header) {
  return `${header.slice(0, -9)}KXYZ/FM -`;
}

/** From its first sound to its last. Needs espeak-ng. */
export function say(text = 'Take shelter now. A tornado is on the ground near the fifth street.') {
  const wav = execFileSync('espeak-ng', ['-v', 'en-us', '--stdout', text], { maxBuffer: 2 ** 28 });
  const samples = Float32Array.from(fromRaw(wav.subarray(44)), (sample) => sample / 2 ** 17);
  const isSound = (sample) => Math.abs(sample) > 1e-4;
  return samples.subarray(samples.findIndex(isSound), samples.findLastIndex(isSound) + 1);
}

export function attention(seconds = 8, tones = [853, 960]) {
  const at = (i) =>
    tones.reduce((sum, hertz) => sum + Math.sin((2 * Math.PI * hertz * i) / RATE), 0);
  return silence(seconds).map((_, i) => (LEVEL * at(i)) / tones.length);
}

export function opening(header, tone = attention()) {
  return join(silence(0.5), thrice(header), tone, silence(0.5));
}

export const ENDING = join(silence(1), thrice('NNNN'));

export function message(header, voice, tone = attention()) {
  return join(opening(header, tone), voice, ENDING);
}

/** Any audio file as mono at 22,050 Hz. Needs sox. */
export function samplesIn(file) {
  const isPath = typeof file === 'string';
  const source = isPath ? [file] : ['-t', 'wav', '-'];
  const raw = ['-t', 'raw', '-e', 'signed', '-b', '16', '-c', '1', '-r', `${RATE}`, '-'];
  const options = { input: isPath ? undefined : file, maxBuffer: 2 ** 28 };
  return floats(execFileSync('sox', ['-V1', '-D', ...source, ...raw], options));
}

export function floats(raw) {
  return Float32Array.from(fromRaw(raw.subarray(0, raw.length & ~1)), (sample) => sample / 2 ** 15);
}

function likeness(a, b, offset) {
  let both = 0;
  let first = 0;
  let second = 0;
  for (let i = 0; i < a.length; i++) {
    const at = offset + i;
    const other = at >= 0 && at < b.length ? b[at] : 0;
    both += a[i] * other;
    first += a[i] * a[i];
    second += other * other;
  }
  return both / Math.sqrt(first * second) || 0;
}

function bestOffset(a, b, from, to) {
  let best = { offset: from, score: -1 };
  for (let offset = from; offset <= to; offset++) {
    const score = likeness(a, b, offset);
    if (score > best.score) best = { offset, score };
  }
  return best;
}

/** Nearest first, since the search is long and holds up the tests beside it. */
function isNear(forms, b, middle, reach, least) {
  const fits = (offset) => forms.some((a) => likeness(a, b, offset) > least);
  for (let distance = 0; distance <= reach; distance++) {
    if (fits(middle + distance) || fits(middle - distance)) return true;
  }
  return false;
}

/** Air at 48 kHz can start between two of our samples, and an "s" is then unlike itself. */
function halfASampleOn(samples) {
  const taps = Array.from({ length: 32 }, (_, index) => {
    const x = Math.PI * (index - 15.5);
    return (Math.sin(x) / x) * Math.cos(x / 32) ** 2;
  });
  return samples.map((_, at) =>
    taps.reduce((sum, tap, index) => sum + tap * (samples[at + index - 15] ?? 0), 0),
  );
}

const STEP = 110;

function envelope(samples) {
  return Float32Array.from({ length: samples.length / STEP }, (_, index) =>
    Math.hypot(...samples.subarray(index * STEP, (index + 1) * STEP)),
  );
}

/**
 * Finds a voice in other audio. `at` is where it starts, in seconds. `whole` is the share of its
 * tenths of a second, the quiet ones aside, whose waveform is there with a correlation over `least`.
 * Each tenth may lie up to `slip` seconds from where the last put it.
 */
export function findVoice(voice, audio, { least = 0.9, slip = 0.005 } = {}) {
  const [levels, whole] = [envelope(voice), envelope(audio)];
  // Without its mean, the outline is nothing like a steady tone's.
  const mean = levels.reduce((sum, level) => sum + level) / levels.length;
  const outline = levels.map((level) => level - mean);
  const start = STEP * bestOffset(outline, whole, -outline.length >> 1, whole.length).offset;
  const tenth = RATE / 10;
  const reach = Math.round(slip * RATE);
  const found = [];
  for (let at = 0; at < voice.length; at += tenth) {
    const piece = voice.subarray(at, at + tenth);
    if (Math.hypot(...piece) / Math.sqrt(piece.length) < 0.002) continue;
    found.push(isNear([piece, halfASampleOn(piece)], audio, start + at, reach, least));
  }
  return { at: start / RATE, whole: found.filter(Boolean).length / found.length };
}

/** A WAV stream on loopback that sends what it is given, as fast as it is taken. */
export async function transmitter(context) {
  let listener = null;
  const server = createServer((_request, response) => {
    response.writeHead(200, { 'content-type': 'audio/wav' });
    response.write(Buffer.concat([wavHeader(0, RATE), toRaw(silence(0.2))]));
    listener = response.on('close', () => {
      if (listener === response) listener = null;
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => server.close().closeAllConnections());
  return {
    monitor: {
      type: 'stream',
      url: `http://127.0.0.1:${server.address().port}/`,
      lostSeconds: 600,
    },
    async send(...parts) {
      const response = await until(() => listener, 'a listener');
      await new Promise((sent) => response.write(toRaw(join(...parts)), sent));
    },
    drop() {
      listener.end();
      listener = null;
    },
  };
}
