import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { Messages } from '../../src-main/monitors/listener/messages.ts';
import { formatHeader } from '../../src-main/same/header.ts';
import {
  addCrashes,
  addNoise,
  amplify,
  clip,
  join,
  music,
  RATE,
  seeded,
  silence,
  thrice,
  toInt16,
} from '../support/channel.ts';
import { CORPUS, needs } from '../support/needs.ts';
import {
  attention,
  ENDING,
  findVoice,
  floats,
  freshHeader,
  message,
  opening,
  say,
} from '../support/off-air.ts';
import { speech } from '../support/programme.ts';
import { scratch } from '../support/scratch.ts';

const TOR = freshHeader('TOR');
const SVR = freshHeader('SVR');
const EAN = freshHeader('EAN');
const OLD = freshHeader('EAN', { at: Date.now() - 40 * 86_400_000 });

let voice;
let other;
beforeEach((context) => {
  needs(context, 'espeak-ng');
  voice ??= say();
  other ??= say('Hail as large as golf balls is falling in the north of the county.');
});

/** Each header, with how its recording ended and `endedAt`, the seconds of audio by then. */
function hear(
  context,
  audio,
  { now = Date.now(), chunk = RATE, dataDir = scratch(context), after } = {},
) {
  const takes = [];
  let count = 0;
  let at = 0;
  const messages = new Messages(RATE, {
    dataDir,
    now: () => now,
    nameFiles: () => ({ heard: `${++count}-heard.wav`, voice: `${count}-voice.wav` }),
    tell({ hearing, recorded }) {
      if (!hearing && !recorded) return;
      if (hearing) return takes.push({ ...hearing, text: formatHeader(hearing.header) });
      const take = takes.find(({ files }) => files.voice === recorded.files.voice);
      expect(take.copy).toBeUndefined();
      Object.assign(take, recorded, { endedAt: at / RATE });
    },
  });
  const samples = toInt16(audio);
  for (; at < samples.length; at += chunk) {
    messages.push(samples.subarray(at, at + chunk));
    after?.(messages, takes);
  }
  messages.finish();
  const read = (name) => floats(readFileSync(joinPath(dataDir, name)).subarray(44));
  return takes.map((take) => ({
    ...take,
    voice: () => read(take.files.voice),
    heard: () => read(take.files.heard),
  }));
}

const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
const seconds = (samples) => samples.length / RATE;

/** All of the voice, and nothing audible before or after it. */
function expectOnly(take, spoken) {
  const recorded = take.voice();
  const { at, whole } = findVoice(spoken, recorded, { least: 0.99 });
  expect(whole).toBe(1);
  expect(at).toBeLessThan(0.8);
  expect(seconds(recorded) - at - seconds(spoken)).toBeLessThan(0.6);
  expect(peakOf(recorded.subarray(0, (at - 0.01) * RATE))).toBeLessThan(0.003);
  expect(peakOf(recorded.subarray((at + 0.01) * RATE + spoken.length))).toBeLessThan(0.003);
}

describe('the voice of a message', () => {
  test.for([
    ['two tones for 8 s', () => attention(8)],
    ['two tones for 25 s', () => attention(25)],
    ['1050 Hz for 10 s', () => attention(10, [1050])],
    ['two tones that are 3% sharp', () => attention(8, [879, 989])],
    ['two tones that are clipped', () => clip(amplify(attention(8), 10), 0.2)],
    ['5 s of silence around 1050 Hz', () => join(silence(5), attention(8, [1050]), silence(5))],
    ['no attention signal', () => silence(0)],
  ])('comes out whole and alone after %s', ([, tone], context) => {
    const [take, ...more] = hear(context, message(TOR, voice, tone()));
    expect([take.text, take.copy, more]).toEqual([TOR, 'whole', []]);
    expectOnly(take, voice);
  });

  test('keeps its first and last sounds when they touch the tones', (context) => {
    const [take] = hear(
      context,
      join(thrice(TOR), attention(8.017), voice, silence(0.1), thrice('NNNN')),
    );
    expectOnly(take, voice);
  });

  test('is found through noise and static', (context) => {
    const audio = addCrashes(addNoise(message(TOR, voice), 12, seeded(1)), 0.5, seeded(2));
    const [take] = hear(context, audio);
    const { at } = findVoice(voice, take.voice());
    expect(at).toBeGreaterThan(0);
    expect(at).toBeLessThan(1.5);
    expect(take.voiceSeconds).toBeGreaterThan(at + seconds(voice));
    expect(take.voiceSeconds).toBeLessThan(seconds(voice) + 3);
  });

  test.for([
    [
      'fades by 14 dB',
      (audio) => audio.map((sample, i) => sample * (0.6 + 0.4 * Math.sin((9 * i) / RATE))),
    ],
    ['has eight static crashes a second', (audio) => addCrashes(audio, 8, seeded(3))],
  ])('loses its attention signal on a channel that %s', ([, spoil], context) => {
    for (const tones of [[853, 960], [1050]]) {
      const audio = message(TOR, amplify(voice, 2), attention(8, tones));
      const [take] = hear(context, spoil(addNoise(audio, 25, seeded(1))));
      expect(take.voiceSeconds).toBeGreaterThan(seconds(voice));
      expect(take.voiceSeconds).toBeLessThan(seconds(voice) + 3);
    }
  });

  test('is never taken for an attention signal, whoever speaks', (context) => {
    const speakers = join(...Array.from({ length: 10 }, (_, seed) => speech(11, seeded(seed))));
    const [take] = hear(context, message(TOR, speakers));
    const recorded = toInt16(take.voice());
    const energyOf = (samples) => samples.reduce((sum, sample) => sum + sample ** 2, 0);
    expect(energyOf(recorded) / energyOf(toInt16(speakers))).toBeCloseTo(1, 4);
  });

  test('is not imagined in noise', (context) => {
    const audio = addCrashes(addNoise(message(TOR, silence(5)), 3, seeded(1)), 0.5, seeded(2));
    expect(hear(context, audio)).toMatchObject([{ copy: 'no-voice' }]);
  });

  test('is the same however the audio is cut up', (context) => {
    const audio = message(TOR, voice, attention(2));
    const expected = Buffer.from(hear(context, audio)[0].voice().buffer);
    const isSame = (chunk) =>
      expected.equals(Buffer.from(hear(context, audio, { chunk })[0].voice().buffer));
    fc.assert(fc.property(fc.integer({ min: 100, max: 500_000 }), isSame), { numRuns: 6 });
  });

  test('with no end-of-message is closed at two minutes', (context) => {
    const [take] = hear(context, join(opening(TOR), voice, music(140, seeded(1))));
    expect(take).toMatchObject({ copy: 'unended', voiceSeconds: 120 });
    expect(take.endedAt).toBeLessThan(141);
  });

  test('of an EAN goes on past two minutes, until it is no longer wanted', (context) => {
    const audio = join(opening(EAN), ...Array(35).fill(voice), ENDING);
    const [whole] = hear(context, audio);
    expect(whole.copy).toBe('whole');
    expect(whole.voiceSeconds).toBeGreaterThan(35 * seconds(voice));
    const after = (messages, [take]) => take && messages.windDown(take.files.voice);
    expect(hear(context, audio, { after })[0].copy).toBe('unended');
  });

  test('that breaks off is kept as far as it went', (context) => {
    const [take] = hear(context, join(opening(TOR), voice));
    expect(take.copy).toBe('cut');
    expect(findVoice(voice.subarray(0, -RATE / 10), take.voice()).whole).toBe(1);
  });

  test('that cannot be saved does not lose its header', (context) => {
    const dataDir = joinPath(scratch(context), 'a-file');
    writeFileSync(dataDir, '');
    const [take] = hear(context, message(TOR, voice), { dataDir });
    expect(take).toMatchObject({ text: TOR, copy: 'no-voice', diskFault: expect.any(String) });
  });
});

describe('a header inside a message', () => {
  const around = (inner) =>
    join(opening(TOR), voice, silence(0.5), inner, other, ENDING, silence(9));

  test.for([
    ['its own', () => thrice(TOR)],
    ['an old EAN', () => thrice(OLD)],
    ['a valid one', () => thrice(SVR)],
    ['one with an end-of-message', () => join(thrice(SVR), thrice('NNNN'))],
    ['an old one with its attention signal', () => opening(OLD)],
  ])('is muted and starts nothing: %s', ([, make], context) => {
    const inner = make();
    const [outer, inside, ...more] = hear(context, around(inner));
    expect([outer.copy, inside.isInside, more]).toEqual(['whole', true, []]);
    expectOnly(outer, join(voice, silence(0.5 + seconds(inner)), other));
    const { at } = findVoice(voice, outer.voice());
    const from = (at + 0.1) * RATE + voice.length;
    expect(peakOf(outer.voice().subarray(from, from + inner.length))).toBeLessThan(0.003);
  });

  test("does not bring the programme after the message's end into it", (context) => {
    const audio = join(
      opening(TOR),
      voice,
      silence(0.1),
      thrice(OLD),
      other,
      ENDING,
      music(20, seeded(1)),
    );
    const [outer] = hear(context, audio);
    expect(outer.copy).toBe('whole');
    expectOnly(outer, join(voice, silence(0.1 + seconds(thrice(OLD))), other));
  });

  test.for([
    ['its attention signal follows', () => message(SVR, other), SVR],
    [
      'the gap of a lost end-of-message came first',
      () => join(silence(5), thrice(SVR), other, ENDING),
      SVR,
    ],
    ['it is an EAN', () => join(silence(0.1), thrice(EAN), other, ENDING), EAN],
  ])('is a message of its own when %s', ([, make, header], context) => {
    const [first, second] = hear(context, join(opening(TOR), voice, make()));
    expect(first.copy).toBe('unended');
    expect(second).toMatchObject({ text: header, isInside: false, copy: 'whole' });
    expectOnly(first, voice);
    expectOnly(second, other);
  });

  test('is not shielded by an old recording whose end was never played', (context) => {
    const [, second] = hear(context, join(opening(OLD), voice, thrice(SVR), other, ENDING));
    expect(second).toMatchObject({ text: SVR, isInside: false });
  });

  test('whatever the order of parts, each header is told once and closed once', (context) => {
    const parts = [
      thrice(TOR),
      thrice(SVR),
      thrice(EAN),
      thrice(OLD),
      ENDING,
      voice,
      attention(2),
      silence(5),
    ];
    const property = (order) => {
      const takes = hear(context, join(silence(0.5), ...order.map((index) => parts[index])));
      expect(takes.map(({ text }) => text)).toEqual(
        order.flatMap((index) => [TOR, SVR, EAN, OLD][index] ?? []),
      );
      expect(takes.every(({ copy }) => copy)).toBe(true);
    };
    fc.assert(fc.property(fc.array(fc.nat(7), { minLength: 3, maxLength: 7 }), property), {
      numRuns: 20,
    });
  });
});

describe('real recordings', () => {
  const recording = (name) => {
    const path = joinPath(CORPUS, 'audio', name);
    const args = ['-v', 'error', '-i', path, '-ac', '1', '-ar', `${RATE}`, '-f', 's16le', '-'];
    return floats(
      name.endsWith('.raw')
        ? readFileSync(path)
        : execFileSync('ffmpeg', args, { maxBuffer: 2 ** 28 }),
    );
  };

  test("a monthly test's voice is all there, and its recording has every burst", (context) => {
    needs(context, 'corpus', 'ffmpeg');
    const audio = recording('monthly-test-with-voice.mp3');
    const [take] = hear(context, audio);
    // Its attention signal ends at 14.1 s, and its end-of-message starts at 50.2 s.
    const { at, whole } = findVoice(audio.subarray(14.7 * RATE, 49 * RATE), take.voice());
    expect([take.copy, whole]).toEqual(['whole', 1]);
    expect(at).toBeLessThan(0.8);
    expect(take.voiceSeconds).toBeLessThan(35.5);
    expect(seconds(take.heard())).toBeGreaterThan(53.3);
  });

  test.for(['weather-radio-weekly-test.wav', 'weekly-test-stream.mp3'])(
    '%s has no voice',
    (name, context) => {
      needs(context, 'corpus', 'ffmpeg');
      expect(hear(context, recording(name))).toMatchObject([{ copy: 'no-voice' }]);
    },
  );

  test('a header close behind a partly heard end-of-message is a new message', (context) => {
    needs(context, 'corpus');
    const now = Date.parse('2021-02-15T20:25:00Z');
    const first = opening(freshHeader('TOR', { at: now }));
    const audio = join(
      first,
      voice,
      silence(1),
      recording('two-bursts-after-eom.raw'),
      other,
      ENDING,
    );
    const [tornado, storm] = hear(context, audio, { now });
    expectOnly(tornado, voice);
    expect(storm).toMatchObject({ header: { event: 'SVR' }, quality: 'matched', isInside: false });
    expect(findVoice(other, storm.voice()).whole).toBe(1);
  });
});
