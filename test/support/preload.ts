import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';

/** Builds a C file into `folder`, and gives the path for LD_PRELOAD. Needs gcc. */
export function preloadFrom(source, folder) {
  const library = join(folder, `${basename(source, '.c')}.so`);
  execFileSync('gcc', ['-shared', '-fPIC', '-o', library, source]);
  return library;
}
