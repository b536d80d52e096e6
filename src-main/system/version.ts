import { readFileSync } from 'node:fs';
import { resourcePath } from './resources.ts';

function readVersion(): string {
  try {
    return JSON.parse(readFileSync(resourcePath('..', 'package.json'), 'utf8')).version;
  } catch {
    // No reason to keep a station off the air.
    return 'unknown';
  }
}

export const VERSION = readVersion();
