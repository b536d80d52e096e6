// Installs the packages and builds, each only when needed. It runs before anything is
// installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');
const INSTALLED = 'node_modules/.package-lock.json';
const BUILT = 'dist/built';
const SOURCES = [
  'src-main',
  'drivers',
  'src-renderer',
  'locales',
  'scripts',
  'tsconfig.json',
  INSTALLED,
];

function changedAt(name) {
  const path = join(ROOT, name);
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory()
    ? readdirSync(path).map((child) => changedAt(join(name, child)))
    : [];
  return Math.max(stats.mtimeMs, ...inside);
}

function npm(command) {
  console.error(`Setting up: npm ${command}`);
  const { status } = spawnSync(`npm ${command}`, {
    cwd: ROOT,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

// The engine warnings are about the system's Node; Tocsin installs the one that it runs on.
if (changedAt('package-lock.json') > changedAt(INSTALLED)) npm('ci --include=dev --loglevel=error');
if (Math.max(...SOURCES.map(changedAt)) > changedAt(BUILT)) npm('run build');
