// Activations, audio and measuring tools that the audio tests share.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { localRecordings } from '../../src-main/audio/recordings.ts';
import { createRenderer } from '../../src-main/audio/renderer.ts';
import { audioSettings } from '../../src-main/audio/settings.ts';
import { encodeWav, fromPcm16 } from '../../src-main/audio/wav.ts';
import { CORPUS } from '../support/needs.ts';

export const HEADER = 'ZCZC-WXR-TOR-040109+0030-1401956-KXYZ/FM -';
export const WHOLE = [HEADER, 'NNNN', 'NNNN', 'NNNN'];
export const RATE = 48000;

export const spoken = (text, language = 'en-US') => ({
  language,
  recording: null,
  speech: [{ language, text }],
});

export const recorded = (bytes, text = '', language = 'en-US') => ({
  language,
  recording: { kind: 'embedded', base64: Buffer.from(bytes).toString('base64') },
  speech: text ? [{ language, text }] : [],
});

export const linked = (text = '') => ({
  ...recorded([], text),
  recording: { kind: 'link', uri: 'stream', digest: null, streaming: true },
});

export const plan = (voices, more = {}) => ({
  attention: 'none',
  voices,
  fallback: null,
  unlimited: false,
  ...more,
});

export const activation = (voices, more = {}) => ({ header: HEADER, audio: plan(voices, more) });

/** With the built-in voice only, unless the settings say otherwise. */
export function rendererFor(context, { settings: given = {}, baseDir = '.', ...more } = {}) {
  const settings = audioSettings.parse({ findVoices: false, ...given });
  const findRecording = localRecordings(settings, baseDir);
  // On a busy machine, nothing gives way unless the test is about that.
  const timeouts = { graceMs: 60_000 };
  const renderer = createRenderer({ settings, baseDir, findRecording, timeouts, ...more });
  context.onTestFinished(() => renderer.close());
  return renderer;
}

export function tone(seconds, rate = RATE, hertz = 440, peak = 0.3) {
  const samples = new Float32Array(Math.round(seconds * rate));
  for (let i = 0; i < samples.length; i++) {
    samples[i] = peak * Math.sin((2 * Math.PI * hertz * i) / rate);
  }
  return samples;
}

export const toneWav = (seconds, hertz = 440) => encodeWav(tone(seconds, RATE, hertz), RATE);

export const samplesOf = (wav) => fromPcm16(wav.subarray(44));
export const lengthOf = (wav) => (wav.length - 44) / 2 / RATE;
export const between = (samples, from, to, rate = RATE) =>
  samples.subarray(Math.round(from * rate), Math.round(to * rate));

/** The amplitude of one frequency, through a Hann window. */
export function amplitudeAt(samples, hertz, rate = RATE) {
  let real = 0;
  let imaginary = 0;
  samples.forEach((sample, i) => {
    const windowed = sample * (1 - Math.cos((2 * Math.PI * i) / samples.length));
    real += windowed * Math.cos((2 * Math.PI * hertz * i) / rate);
    imaginary += windowed * Math.sin((2 * Math.PI * hertz * i) / rate);
  });
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

/** The stretches of sound, as [from, to] in seconds, that silences of `gap` or more divide. */
export function sounds(samples, gap = 0.4, rate = RATE) {
  const found = [];
  for (let i = 0; i < samples.length; i++) {
    if (Math.abs(samples[i]) < 0.001) continue;
    const last = found.at(-1);
    if (last && i / rate - last[1] < gap) last[1] = i / rate;
    else found.push([i / rate, i / rate]);
  }
  return found;
}

/** Integrated loudness and true peak, by ffmpeg. */
export function ebur128(samples) {
  const args = [
    '-nostats',
    '-i',
    '-',
    '-af',
    'ebur128=peak=true:framelog=verbose',
    '-f',
    'null',
    '-',
  ];
  const report = spawnSync('ffmpeg', args, { input: encodeWav(samples, RATE) }).stderr.toString();
  return {
    lufs: Number(/ I: +(\S+) LUFS/.exec(report)[1]),
    peak: Number(/Peak: +(\S+) dBFS/.exec(report)[1]),
  };
}

export function embeddedAudio(name) {
  const xml = readFileSync(join(CORPUS, 'cap', name), 'utf8');
  return [...xml.matchAll(/<derefUri>([^<]+)/g)].map((match) => Buffer.from(match[1], 'base64'));
}
