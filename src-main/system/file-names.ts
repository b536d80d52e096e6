// When two spellings are one file.
import { statSync } from 'node:fs';
import { attempt } from './attempt.ts';
import { THIS_SYSTEM } from './system.ts';

/** The same for all the names that a disk which ignores case takes for one. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

/** As the system's usual disk compares it. */
export function pathKey(path: string, system = THIS_SYSTEM): string {
  return system.ignoresCase ? foldName(path) : path;
}

function identityOf(path: string): string | null {
  const file = attempt(() => statSync(path, { bigint: true }));
  return file ? `${file.dev} ${file.ino}` : null;
}

/**
 * Whether two paths differ only in spelling. The disk is asked, since any system may have either
 * kind. Where neither file is there yet, it is taken for the system's usual one.
 */
export function isSamePath(a: string, b: string, system = THIS_SYSTEM): boolean {
  if (a === b) return true;
  if (foldName(a) !== foldName(b)) return false;
  const [first, second] = [identityOf(a), identityOf(b)];
  return first === null && second === null ? system.ignoresCase : first === second;
}
