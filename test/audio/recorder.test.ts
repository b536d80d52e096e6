import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Recorder } from '../../src-main/audio/recorder.ts';
import { scratch } from '../support/scratch.ts';

test('an engine that is held up at the end of an activation keeps the whole recording', async (context) => {
  const path = join(scratch(context), 'air.wav');
  const recorder = new Recorder(path);
  for (let second = 0; second < 3; second++) recorder.write(new Float32Array(48_000));
  const closed = recorder.close();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3200);
  expect(await closed).toBeNull();
  expect(readFileSync(path)).toHaveLength(44 + 3 * 96_000);
});
