// Bundles the console into dist/console/ and compiles the engine beside it.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

function run(command) {
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

// The console first: a catalogue that cannot be read then leaves the last build as it was.
run('vite build src-renderer --config scripts/vite.config.ts --logLevel warn');
for (const stale of ['built', 'src-main', 'drivers']) {
  rmSync(join(ROOT, 'dist', stale), { recursive: true, force: true });
}
run('tsc -p tsconfig.json');
// Tells set-up.js that the build is whole, and how old it is.
writeFileSync(join(ROOT, 'dist', 'built'), '');
