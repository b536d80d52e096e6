import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, test } from 'vitest';
import { loudness } from '../../src-main/audio/signal/loudness.ts';
import { concatenate, peakOf } from '../../src-main/audio/signal/samples.ts';
import { bursts } from '../../src-main/audio/signal/tones.ts';
import { encodeWav } from '../../src-main/audio/wav.ts';
import { AudioJobRunner } from '../../src-main/audio/worker/job-runner.ts';
import { multimon, pipeThrough } from '../support/multimon.ts';
import { needs } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';
import {
  activation,
  amplitudeAt,
  between,
  ebur128,
  embeddedAudio,
  lengthOf,
  linked,
  plan,
  RATE,
  recorded,
  rendererFor,
  samplesOf,
  sounds,
  spoken,
  tone,
  toneWav,
  WHOLE,
} from './fixtures.ts';

const TWO_TONE = { attention: 'two-tone' };
const never = () => new Promise(() => {});

/** Each part as "kind language seconds". */
async function partsOf(renderer, what) {
  const parts = [];
  const notes = [];
  const over = new AbortController();
  let frames = 0;
  const position = () => frames / RATE;
  const run = { signal: over.signal, leadSeconds: 0, position, note: (text) => notes.push(text) };
  for await (const { samples, opens } of renderer.sequence(what, run)) {
    frames += samples.length;
    if (opens?.kind === 'message') parts.push(`${opens.language} ${Math.round(opens.seconds)}`);
    else if (opens) parts.push(opens.kind);
  }
  over.abort();
  return { parts, notes };
}

describe.concurrent('an activation', () => {
  test('multimon-ng reads it at any rate, and every part is in its place', async (context) => {
    needs(context, 'multimon-ng', 'sox');
    const { expect } = context;
    const { wav, notes } = await rendererFor(context).render(
      activation([spoken('Take cover now')], TWO_TONE),
    );
    expect(notes).toEqual([]);
    for (const rate of ['8000', '16000', '44100', '96000']) {
      const raw = await pipeThrough(
        'sox',
        ['-D', '-t', 'wav', '-', '-r', rate, '-t', 'raw', '-'],
        wav,
      );
      expect(await multimon(raw, rate)).toEqual(WHOLE);
    }
    const heard = sounds(samplesOf(wav));
    const gaps = heard.map(([, to], i) => ((heard[i + 1]?.[0] ?? lengthOf(wav)) - to).toFixed(1));
    expect(gaps).toEqual(['1.0', '1.0', '1.0', '0.5', '1.0', '1.0', '1.0', '1.0']);
    expect(heard[3][1] - heard[3][0]).toBeCloseTo(8, 1);
  });

  test.for([
    ['no voices', []],
    ['a broken recording and no text', [recorded(Buffer.from('Not found'))]],
    ['a silent recording and no text', [recorded(encodeWav(new Float32Array(RATE), RATE))]],
    ['a text with no words', [spoken('*** ...')]],
  ])('with %s it is codes only, with no attention signal', async ([, voices], context) => {
    const { parts } = await partsOf(rendererFor(context), activation(voices, TWO_TONE));
    context.expect(parts).toEqual(['header', 'end-of-message']);
  });

  test('in Canada it has no bursts, and both languages', async (context) => {
    const voices = [recorded(toneWav(2), '', 'fr-CA'), recorded(toneWav(3), '', 'en-CA')];
    const audio = plan(voices, { attention: 'canadian' });
    const { parts } = await partsOf(rendererFor(context), { header: null, audio });
    context.expect(parts).toEqual(['attention', 'fr-CA 2', 'en-CA 3']);
  });

  test.for([
    [[2, 3], false, ['en 2', 'es 3', 'end-of-message']],
    [[2, 125], false, ['en 2', 'end-of-message', 'es 120']],
    [[125, 2], false, ['en 120', 'end-of-message', 'es 2']],
    [[2, 119], true, ['en 2', 'es 119', 'end-of-message']],
  ])('languages of %j s (unlimited: %s) go as %j', async ([seconds, unlimited, order], context) => {
    const voices = ['en', 'es'].map((language, i) => recorded(toneWav(seconds[i]), '', language));
    const renderer = rendererFor(context);
    const { parts } = await partsOf(renderer, activation(voices, { unlimited }));
    context.expect(parts.slice(1)).toEqual(order);
  });

  test("a National Emergency Message's file runs past two minutes", async (context) => {
    const renderer = rendererFor(context);
    const { wav } = await renderer.renderMessage(
      plan([recorded(toneWav(125))], { unlimited: true }),
    );
    context.expect(lengthOf(wav)).toBeCloseTo(126, 1);
  });

  test('English is used when the chosen language has no voice', async (context) => {
    const what = activation([spoken('Digniin', 'so')], { fallback: spoken('Take cover now') });
    const { parts, notes } = await partsOf(rendererFor(context), what);
    context.expect(parts).toEqual(['header', 'en-US 1', 'end-of-message']);
    context.expect(notes.join()).toContain('there is no voice for "so"');
  });
});

describe.concurrent('a recording', () => {
  test.for(['ipaws-monthly-test.xml', 'naad-embedded-audio.xml'])(
    'in %s is levelled',
    async (name, context) => {
      needs(context, 'corpus', 'ffmpeg');
      const renderer = rendererFor(context);
      const { wav, notes } = await renderer.renderMessage(plan([recorded(embeddedAudio(name)[0])]));
      const { lufs, peak } = ebur128(samplesOf(wav));
      context.expect(notes).toEqual([]);
      context.expect(lufs).toBeCloseTo(-20, 0);
      context.expect(peak).toBeLessThan(-1);
    },
  );

  test('with header tones inside it starts nothing downstream', async (context) => {
    needs(context, 'multimon-ng', 'sox');
    const inner = bursts('ZCZC-PEP-EAN-000000+0030-3131900-WHITEHSE-', -20);
    const bytes = encodeWav(concatenate([tone(1), inner, tone(1), bursts('NNNN', -20)]), RATE);
    const { wav, notes } = await rendererFor(context).render(activation([recorded(bytes)]));
    context.expect(await multimon(wav)).toEqual(WHOLE);
    context.expect(notes).toEqual(['SAME bursts inside the message were muted.']);
  });

  test('that is broken gives way to speech', async (context) => {
    const voice = recorded(Buffer.from('<html>'), 'Take cover now');
    const { parts, notes } = await partsOf(rendererFor(context), activation([voice]));
    context.expect(parts).toContain('en-US 1');
    context.expect(notes.join()).toMatch(/so speech was used: it is a web page/);
  });

  test('that is late gives way to speech, and is called off', async (context) => {
    let asked;
    const findRecording = (_, signal) => {
      asked = signal;
      return never();
    };
    const renderer = rendererFor(context, { findRecording, timeouts: { graceMs: -6000 } });
    const { parts, notes } = await partsOf(renderer, activation([linked('Take cover now')]));
    context.expect(parts).toContain('en-US 1');
    context.expect(notes.join()).toContain('it did not arrive in time');
    context.expect(asked.aborted).toBe(true);
  });

  test('that is slow but in time is still used', async (context) => {
    const findRecording = () => sleep(2500, { kind: 'file', bytes: toneWav(4) });
    const renderer = rendererFor(context, { findRecording });
    const { parts } = await partsOf(renderer, activation([linked('Take cover now')]));
    context.expect(parts).toContain('en-US 4');
  });
});

describe.concurrent('live audio', () => {
  const rendererWith = (context, chunks, timeouts = {}) =>
    rendererFor(context, {
      findRecording: async () => ({ kind: 'live', rate: 8000, chunks: chunks() }),
      timeouts: { graceMs: 60_000, ...timeouts },
    });

  test('is levelled, cut at 120 s and closed, and never read far ahead', async (context) => {
    let seconds = 0;
    const closed = Promise.withResolvers();
    const renderer = rendererWith(context, async function* () {
      try {
        for (; ; seconds++) yield tone(1, 8000, 440, 0.02);
      } finally {
        closed.resolve();
      }
    });
    const { wav, notes } = await renderer.renderMessage(plan([linked()]));
    await closed.promise;
    context.expect(lengthOf(wav)).toBeCloseTo(121, 2);
    context.expect(loudness(between(samplesOf(wav), 0, 5))).toBeCloseTo(-20, 0);
    context.expect(notes).toEqual(['The en-US message was cut at 120 s.']);
    context.expect(seconds).toBeLessThan(190);
  });

  test.for([
    ['ends', () => {}, []],
    [
      'throws',
      () => Promise.reject(new Error('reset')),
      ['The en-US live audio broke off: reset.'],
    ],
    ['stalls', never, ['The en-US live audio broke off: nothing came for 1 s.']],
  ])('that %s is aired whole and properly closed', async ([, ending, expected], context) => {
    needs(context, 'multimon-ng', 'sox');
    async function* chunks() {
      for (let i = 0; i < 30; i++) yield tone(0.1, 8000);
      await ending();
    }
    const renderer = rendererWith(context, chunks, { stallMs: 1000 });
    const { wav, notes } = await renderer.render(activation([linked()]));
    const [from, to] = sounds(samplesOf(wav))[3];
    context.expect(to - from).toBeCloseTo(3, 1);
    context.expect(notes).toEqual(expected);
    context.expect(await multimon(wav)).toEqual(WHOLE);
  });

  test('with no text to give way to is waited for past the deadline', async (context) => {
    async function* chunks() {
      yield await sleep(6000, tone(2, 8000));
    }
    const renderer = rendererWith(context, chunks, { graceMs: -3000 });
    context
      .expect(lengthOf((await renderer.renderMessage(plan([linked()]))).wav))
      .toBeCloseTo(3, 1);
  });
});

describe.concurrent('speech', () => {
  const LONG = `${'At 254 PM CDT a tornado was 5 miles SW of Moore, OK, moving NE at 25 MPH. '.repeat(10)}${'Move to a basement or an interior room on the lowest floor of a sturdy building. '.repeat(13)}`;

  test('pauses one second at ***', async (context) => {
    const { wav } = await rendererFor(context).renderMessage(
      plan([spoken('Take cover in a*** Stay')]),
    );
    const [first, second] = sounds(samplesOf(wav));
    context.expect(second[0] - first[1]).toBeCloseTo(1, 1);
  });

  test('markup in the text is not obeyed', async (context) => {
    const { wav } = await rendererFor(context).renderMessage(
      plan([spoken('Go <break time="9s"/> now')]),
    );
    context.expect(sounds(samplesOf(wav), 1)).toHaveLength(1);
  });

  test('1,800 characters are hurried into 120 s rather than cut', async (context) => {
    const { wav, notes } = await rendererFor(context).renderMessage(plan([spoken(LONG)]));
    context.expect(LONG.length).toBeGreaterThan(1790);
    context.expect(notes).toEqual([]);
    context.expect(lengthOf(wav)).toBeGreaterThan(100);
    context.expect(lengthOf(wav)).toBeLessThanOrEqual(121);
  });

  async function withCommand(context, script, timeouts = { graceMs: 60_000 }) {
    const baseDir = scratch(context);
    writeFileSync(join(baseDir, 'tone.wav'), toneWav(2, 700));
    const voices = [{ language: 'en', command: ['sh', '-c', script, 'sh', '{wav}'] }];
    const renderer = rendererFor(context, { settings: { voices }, baseDir, timeouts });
    const { wav, notes } = await renderer.renderMessage(plan([spoken('Call 911; $(touch x)')]));
    return { baseDir, notes, samples: samplesOf(wav) };
  }

  test('a configured command is given the spoken form on its input', async (context) => {
    const { baseDir, notes, samples } = await withCommand(context, 'cat > heard; cp tone.wav "$1"');
    context.expect(notes).toEqual([]);
    context.expect(readFileSync(join(baseDir, 'heard'), 'utf8')).toBe('Call 9 1 1; touch x\n');
    context.expect(amplitudeAt(between(samples, 0, 2), 700)).toBeGreaterThan(0.1);
    context.expect(existsSync(join(baseDir, 'x'))).toBe(false);
  });

  test.for([
    ['echo no model >&2; exit 3', 'status 3, saying "no model"'],
    ['true', 'it wrote no WAV file'],
    ['head -c 2000 tone.wav > "$1"', 'too short to hold the text'],
    ['sleep 100', 'it took too long', { graceMs: -2000 }],
  ])('the built-in voice stands in for `%s`', async ([script, cause, timeouts], context) => {
    const { notes, samples } = await withCommand(context, script, timeouts);
    context.expect(notes.join()).toContain(cause);
    context.expect(peakOf(samples)).toBeGreaterThan(0.1);
  });

  test('an installed voice is taken by itself, for English only', async (context) => {
    needs(context, 'flite');
    const better = rendererFor(context, { settings: { findVoices: true } });
    const builtIn = rendererFor(context);
    const lengths = async (voice) => {
      const both = await Promise.all(
        [better, builtIn].map((each) => each.renderMessage(plan([voice]))),
      );
      context.expect(both[0].notes).toEqual([]);
      return new Set(both.map(({ wav }) => wav.length));
    };
    context.expect((await lengths(spoken('Busque refugio', 'es-US'))).size).toBe(1);
    context.expect((await lengths(spoken('Take cover now'))).size).toBe(2);
  });
});

describe.concurrent('the worker', () => {
  const { signal } = new AbortController();

  /** A worker that misbehaves only on the first job of all, and answers with its thread's id. */
  function runnerWith(context, misbehaviour, options) {
    const path = join(scratch(context), 'thread.mjs');
    writeFileSync(
      path,
      `import { existsSync, writeFileSync } from 'node:fs';
       import { parentPort, threadId } from 'node:worker_threads';
       const mark = import.meta.filename + '.tried';
       parentPort.on('message', () => {
         if (!existsSync(mark)) { writeFileSync(mark, ''); ${misbehaviour} }
         parentPort.postMessage({ output: threadId });
       });`,
    );
    const jobRunner = new AudioJobRunner({ thread: pathToFileURL(path), ...options });
    context.onTestFinished(() => jobRunner.close());
    return () => jobRunner.run('speak', {}, signal);
  }

  test.for(['for (;;);', 'process.exit(1);', 'throw new Error();'])(
    'is replaced after `%s`, and the job is done',
    async (misbehaviour, context) => {
      const run = runnerWith(context, misbehaviour, { hungMs: 4000 });
      context.expect(await run()).toBeGreaterThan(0);
    },
  );

  test('is kept while there is work, and ended when idle', async (context) => {
    const run = runnerWith(context, '', { idleMs: 100 });
    const [first, second] = await Promise.all([run(), run()]);
    await sleep(200);
    context.expect(second).toBe(first);
    context.expect(await run()).not.toBe(first);
  });
});
