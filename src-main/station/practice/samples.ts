// The practice station's sample alerts.
import { readdirSync, readFileSync } from 'node:fs';
import { resourcePath } from '../../system/resources.ts';

export interface Sample {
  readonly name: string;
  readonly title: string;
  /** What trying it shows. */
  readonly lesson: string;
}

export function sampleBytes(name: string): Buffer {
  return readFileSync(resourcePath('practice', 'alerts', `${name}.xml`));
}

/** Each sample opens with a comment: its title, a colon, and its lesson. */
export function readSamples(): Sample[] {
  return readdirSync(resourcePath('practice', 'alerts'))
    .sort()
    .map((file) => {
      const name = file.replace(/\.xml$/, '');
      const [, title = name, lesson = ''] =
        /<!-- (.+?): (.+?) -->/.exec(sampleBytes(name).toString()) ?? [];
      return { name, title, lesson };
    });
}
