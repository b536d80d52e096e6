import { expect, test } from 'vitest';
import { openRenderer } from '../../src-main/air/open-renderer.ts';
import { selfTest } from '../../src-main/station/self-test/self-test.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { audioOf } from '../../src-main/station/settings/slices.ts';

function run(context, station, withVoice, alter = (segment) => segment) {
  const configuration = configure({ station, audio: { findVoices: false } }, '.');
  const real = openRenderer(audioOf(configuration));
  context.onTestFinished(() => real.close());
  const renderer = {
    async *sequence(...args) {
      for await (const segment of real.sequence(...args)) yield alter(segment);
    },
  };
  return selfTest({ configuration, renderer, now: Date.now(), withVoice, signal: context.signal });
}

test('a Canadian station passes with its voices and no codes', async (context) => {
  expect(await run(context, { country: 'CA' }, true)).toEqual([]);
});

test.for([
  ['header', /decoded as NNNN$/],
  ['end-of-message', /decoded as ZCZC-CIV-DMO-000000\+0015-\d{7}-.{8}-$/],
])('it fails if the %s is silent', async ([kind, finding], context) => {
  const silence = (segment) =>
    segment.opens?.kind === kind ? { ...segment, samples: segment.samples.map(() => 0) } : segment;
  await expect(run(context, {}, false, silence)).rejects.toThrow(finding);
});
