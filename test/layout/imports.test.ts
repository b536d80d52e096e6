import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';

const CRUISER = join(ROOT, 'node_modules', 'dependency-cruiser', 'bin', 'dependency-cruiser.mjs');

/** Runs the project's rules on a small tree in which each file imports one name from another. */
function cruise(context, imports, how = 'import type') {
  const folder = scratch(context);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  mkdirSync(join(folder, 'src-main'));
  for (const file of new Set(imports.flat())) {
    const lines = imports
      .filter(([from]) => from === file)
      .map(([, to], n) => `${how} { T as T${n} } from './${relative(dirname(file), to)}';`);
    mkdirSync(join(folder, dirname(file)), { recursive: true });
    writeFileSync(join(folder, file), `${lines.join('\n')}\nexport class T {}\n`);
  }
  const config = join(ROOT, '.dependency-cruiser.js');
  const { status, stdout } = spawnSync(
    process.execPath,
    [CRUISER, '--config', config, 'src-main', 'drivers'],
    { cwd: folder, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } },
  );
  return { status, stdout };
}

test('imports that point down pass', (context) => {
  const { status, stdout } = cruise(context, [
    ['src-main/station/a.ts', 'src-main/queue/a.ts'],
    ['src-main/feeds/a.ts', 'src-main/air/a.ts'],
    ['src-main/devices/a.ts', 'drivers/relays/a.ts'],
    ['drivers/relays/a.ts', 'drivers/kit/a.ts'],
  ]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('4 dependencies cruised')]);
});

test('a codec may import the character sets by the path that the manual offers', (context) => {
  const imports = [['drivers/displays/lamp/codec.ts', 'drivers/text/charset.ts']];
  expect(cruise(context, imports, 'import').status).toBe(0);
  const impure = [['drivers/displays/lamp/codec.ts', 'drivers/kit/links/link.ts']];
  expect(cruise(context, impure, 'import').stdout).toContain('pure-code-imports-only-pure-code');
});

test('an import that points up fails, even of a type, and so does a circle', (context) => {
  const forbidden = [
    ['no-upward-import', 'src-main/queue/a.ts', 'src-main/station/a.ts'],
    ['no-upward-import', 'src-main/air/a.ts', 'src-main/feeds/a.ts'],
    ['no-upward-import', 'src-main/audio/a.ts', 'drivers/contract.ts'],
    ['no-upward-import', 'drivers/kit/a.ts', 'drivers/relays/a.ts'],
    ['services-know-nothing-of-the-queue', 'src-main/log/a.ts', 'src-main/queue/b.ts'],
    ['folder-has-no-floor', 'src-main/utils/a.ts', 'src-main/text/a.ts'],
    ['folder-has-no-floor', 'drivers/registry.ts', 'drivers/my-device/a.ts'],
  ];
  const circle = ['src-main/cap/a.ts', 'src-main/cap/b.ts'];
  const { status, stdout } = cruise(context, [
    ...forbidden.map(([, ...files]) => files),
    circle,
    circle.toReversed(),
  ]);
  expect(status).not.toBe(0);
  for (const [rule, from, to] of forbidden) expect(stdout).toContain(`${rule}: ${from} → ${to}`);
  expect(stdout).toContain('no-circle: src-main/cap/a.ts');
});
