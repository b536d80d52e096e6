import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';

test('a catalogue that was saved since the last build brings a new one', (context) => {
  const folder = scratch(context);
  const path = (name) => join(folder, name);
  const saveIn = (seconds, name) => utimesSync(path(name), 0, Date.now() / 1000 + seconds);
  for (const name of ['scripts/set-up.js', 'locales/fr.po', 'dist/built'])
    cpSync(join(ROOT, name), path(name));
  const scripts = { build: 'echo > rebuilt' };
  writeFileSync(path('package.json'), JSON.stringify({ type: 'module', scripts }));
  function rebuilds() {
    execFileSync(process.execPath, [path('scripts/set-up.js')], { stdio: 'ignore' });
    return existsSync(path('rebuilt'));
  }

  saveIn(100, 'dist/built');
  expect(rebuilds()).toBe(false);
  saveIn(200, 'locales/fr.po');
  expect(rebuilds()).toBe(true);
});
