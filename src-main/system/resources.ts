// Where the files that ship with Tocsin are, whether it runs from its source or from dist/.
import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';

const engine = dirname(import.meta.dirname);
const parent = dirname(engine);
const ROOT =
  basename(parent) === 'dist' && import.meta.url.endsWith('.js') ? dirname(parent) : parent;

export function resourcePath(...parts: string[]): string {
  return join(ROOT, 'resources', ...parts);
}

export const CONSOLE_DIR = join(ROOT, 'dist', 'console');

/** The installed app's shell runs from an archive. The engine's workers and modules need real files. */
export function unpacked(path: string): string {
  return path.replace(/(?<=[/\\])app\.asar(?=[/\\])/, 'app.asar.unpacked');
}

/** The command line's script. */
export const COMMAND = unpacked(join(engine, 'cli', `main${extname(import.meta.url)}`));

/** The data folder where none is named. */
export const DATA_DIR = join(homedir(), 'Tocsin');
