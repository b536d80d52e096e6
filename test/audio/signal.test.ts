import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeAudioFile } from '../../src-main/audio/decode/audio-file.ts';
import { othersFit } from '../../src-main/audio/languages.ts';
import { CEILING } from '../../src-main/audio/levels.ts';
import { BurstMuter } from '../../src-main/audio/signal/burst-muter.ts';
import { LiveLeveller, level } from '../../src-main/audio/signal/leveller.ts';
import { Limiter } from '../../src-main/audio/signal/limiter.ts';
import { loudness } from '../../src-main/audio/signal/loudness.ts';
import { resample } from '../../src-main/audio/signal/resampler.ts';
import { concatenate, peakOf } from '../../src-main/audio/signal/samples.ts';
import { attentionSignal, bursts } from '../../src-main/audio/signal/tones.ts';
import { encodeWav, fromPcm16 } from '../../src-main/audio/wav.ts';
import { speak } from '../../src-main/audio/worker/espeak.ts';
import { modulateBursts } from '../../src-main/same/modulator.ts';
import { multimon } from '../support/multimon.ts';
import { CORPUS, needs } from '../support/needs.ts';
import {
  amplitudeAt,
  between,
  ebur128,
  embeddedAudio,
  HEADER,
  RATE,
  sounds,
  tone,
} from './fixtures.ts';

const SENTENCES =
  'She sees these easy things each evening. Take cover now in a basement or an interior room. ' +
  'Three hundred thirty three streets near the creek are really very deep, 9 1 1.';

function inPieces(stage, samples, size) {
  const pieces = [];
  for (let at = 0; at < samples.length; at += size) {
    pieces.push(stage.push(samples.subarray(at, at + size), false));
  }
  return concatenate([...pieces, stage.push(new Float32Array(0), true)]);
}

describe('tones', () => {
  test.for([HEADER, 'NNNN'])('all of %s outside 200 to 4000 Hz is 40 dB down', (text, context) => {
    needs(context, 'sox');
    const input = encodeWav(bursts(text, -14), RATE);
    const power = (...effect) => {
      const args = ['-t', 'wav', '-', '-n', 'pad', '1', '1', ...effect, 'stats'];
      const report = spawnSync('sox', args, { input }).stderr.toString();
      return Number(/RMS lev dB +(\S+)/.exec(report)[1]);
    };
    expect(power('sinc', '-t', '20', '4000-200') - power()).toBeLessThan(-43);
  });

  test('the attention signal is 853 and 960 Hz, equally strong, for 8 s', () => {
    const signal = attentionSignal('two-tone', -20);
    const second = between(signal, 3, 4);
    expect(signal.length).toBe(8 * RATE);
    expect(amplitudeAt(second, 853)).toBeCloseTo(peakOf(signal) / 2, 3);
    expect(amplitudeAt(second, 960)).toBeCloseTo(peakOf(signal) / 2, 3);
  });

  test("Canada's signal changes chord every half second for 8 s", () => {
    const signal = attentionSignal('canadian', -20);
    const all = [440, 659.26, 853, 932.33, 960, 1046.5, 3135.96];
    expect(signal.length).toBe(8 * RATE);
    for (let turn = 0; turn < 16; turn++) {
      const half = between(signal, turn / 2, (turn + 1) / 2);
      expect(all.filter((hertz) => amplitudeAt(half, hertz) > 0.001)).toEqual(
        turn % 2 === 0 ? [932.33, 1046.5, 3135.96] : [440, 659.26, 3135.96],
      );
    }
  });
});

describe('loudness', () => {
  test('a full-scale 997 Hz tone reads -3.01 LUFS, as BS.1770 says', () => {
    expect(loudness(tone(3, RATE, 997, 1))).toBeCloseTo(-3.01, 1);
  });

  test.for([-14, -20, -30])(
    'ffmpeg hears tones and speech alike at %i LUFS',
    async (lufs, context) => {
      needs(context, 'ffmpeg');
      const parts = [
        between(bursts(HEADER, lufs), 0, 0.88),
        attentionSignal('two-tone', lufs),
        attentionSignal('canadian', lufs),
        level(await resample(await speak(SENTENCES, 'en', 1)), lufs),
      ];
      for (const measured of parts.map(ebur128)) {
        expect(Math.abs(measured.lufs - lufs)).toBeLessThanOrEqual(0.4);
        expect(measured.peak).toBeLessThan(-1);
      }
    },
  );

  test('the limiter keeps every sample, and none passes the ceiling', () => {
    const audio = fc.float32Array({ min: -50, max: 50, noNaN: true, maxLength: 2000, size: 'max' });
    fc.assert(
      fc.property(audio, fc.integer({ min: 1, max: 700 }), (samples, size) => {
        const limited = inPieces(new Limiter(), samples, size);
        expect(limited.length).toBe(samples.length);
        expect(peakOf(limited)).toBeLessThanOrEqual(CEILING * 1.0001);
      }),
    );
  });

  test('live audio is levelled from its start, and again after a jump of 30 dB', () => {
    const input = concatenate([tone(6, RATE, 500, 0.02), tone(6, RATE, 500, 0.63)]);
    const output = inPieces(new LiveLeveller(-20), input, RATE / 2);
    expect(loudness(between(output, 0, 2))).toBeCloseTo(-20, 0);
    expect(loudness(between(output, 9, 12))).toBeCloseTo(-20, 0);
    expect(peakOf(output)).toBeLessThanOrEqual(CEILING * 1.0001);
  });

  test.for([4000, 8000, 22050, 44100, 96000, 384000])(
    '%i Hz keeps its pitch and length',
    async (rate) => {
      const output = await resample({ samples: tone(1.5, rate), rate });
      expect(output.length).toBe(1.5 * RATE);
      expect(amplitudeAt(output, 440)).toBeCloseTo(0.3, 2);
    },
  );
});

describe('bursts inside a message', () => {
  const mute = (samples, rate, size = 4096) => inPieces(new BurstMuter(rate), samples, size);

  test.for([
    'monthly-test-with-voice.mp3',
    'weekly-test-stream.mp3',
    'weather-radio-weekly-test.wav',
    'thirty-one-places.raw',
    'two-bursts-after-eom.raw',
  ])('multimon-ng finds nothing left in %s', async (name, context) => {
    needs(context, 'corpus', 'multimon-ng', 'sox');
    const bytes = readFileSync(join(CORPUS, 'audio', name));
    const { samples, rate } = name.endsWith('.raw')
      ? { samples: fromPcm16(bytes), rate: 22050 }
      : await decodeAudioFile(bytes, 300);
    expect(await multimon(encodeWav(samples, rate))).not.toEqual([]);
    expect(await multimon(encodeWav(mute(samples, rate), rate))).toEqual([]);
  });

  test.for([8000, 22050, 48000])('they vanish whole at %i Hz, off speed or cut into', (rate) => {
    for (const drift of [0.96, 1, 1.04]) {
      const audio = modulateBursts(HEADER, rate * drift, 0.05);
      expect(peakOf(mute(audio, rate))).toBe(0);
      expect(peakOf(mute(audio.subarray(0.4 * rate), rate, 333))).toBe(0);
    }
  });

  test('they are muted under a voice, and the voice between them stays', async (context) => {
    needs(context, 'multimon-ng', 'sox');
    const { samples, rate } = await speak(SENTENCES, 'en', 1);
    const tones = modulateBursts(HEADER, rate, 0.2);
    const mixed = samples.map((sample, i) => 0.7 * sample + (tones[i] ?? 0));
    const muted = mute(mixed, rate);
    expect(await multimon(encodeWav(mixed, rate))).toEqual([HEADER]);
    expect(await multimon(encodeWav(muted, rate))).toEqual([]);
    expect(between(muted, 1.2, 1.6, rate)).toEqual(between(mixed, 1.2, 1.6, rate));
  });

  test('real and synthetic voices, and other tones, are left alone', async (context) => {
    needs(context, 'corpus');
    const files = ['ipaws-monthly-test.xml', 'naad-embedded-audio.xml'].flatMap(embeddedAudio);
    const clips = [
      ...(await Promise.all(files.map((file) => decodeAudioFile(file, 120)))),
      ...(await Promise.all(['en', 'es', 'fr'].map((language) => speak(SENTENCES, language, 1.4)))),
      ...[1050, 1562.5, 1823, 2083.3].map((hertz) => ({
        samples: tone(2, RATE, hertz),
        rate: RATE,
      })),
      { samples: attentionSignal('canadian', -20), rate: RATE },
    ];
    for (const { samples, rate } of clips) {
      const muter = new BurstMuter(rate);
      expect(muter.push(samples, true).length).toBe(samples.length);
      expect(muter.hasMuted).toBe(false);
    }
  });

  test('of a real activation, only the six bursts are taken', async (context) => {
    needs(context, 'corpus');
    const bytes = readFileSync(join(CORPUS, 'audio', 'monthly-test-with-voice.mp3'));
    const { samples, rate } = await decodeAudioFile(bytes, 300);
    const muted = mute(samples, rate);
    const taken = sounds(
      samples.map((sample, i) => sample - muted[i]),
      0.3,
      rate,
    );
    expect(taken).toHaveLength(6);
    for (const [from, to] of taken) expect(to - from).toBeLessThan(1.3);
  });
});

test.for([
  [60, [59], false, true],
  [60, [59.5], false, false],
  [30, [10, 80], false, false],
  [10, [null], false, false],
  [600, [null, 200], true, true],
])('after %d s, %j s more (unlimited: %s) fit: %s', ([primary, others, unlimited, fit]) => {
  expect(othersFit(primary, others, unlimited)).toBe(fit);
});
