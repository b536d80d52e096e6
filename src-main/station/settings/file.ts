// station.json as the console edits it.
import { hash } from 'node:crypto';
import { copyFileSync, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { replaceFileSync, SHORT_WAIT_MS, whenFreeSync } from '../../system/held-files.ts';
import { causeOf } from '../../text/words.ts';
import {
  type Configuration,
  configure,
  readSettingsFile,
  SettingsError,
  tidySettings,
} from './load.ts';

export interface SettingsDraft {
  /** Only the keys that are set, spelt as the schema spells them. */
  readonly value: unknown;
  /** Changes with the file, so that two editors cannot overwrite each other unseen. */
  readonly revision: string;
}

export function readDraft(file: string): SettingsDraft {
  const value = existsSync(file) ? tidySettings(readSettingsFile(file)) : {};
  return { value, revision: hash('sha256', JSON.stringify(value)).slice(0, 16) };
}

export function checkDraft(value: unknown, file: string): Configuration {
  return configure(value, dirname(file));
}

/** Whole or not at all. The file as it was, comments included, is kept beside it. */
export function saveDraft(value: unknown, file: string): void {
  try {
    const exists = existsSync(file);
    if (exists) whenFreeSync(() => copyFileSync(file, `${file}.bak`), SHORT_WAIT_MS);
    const text = `${JSON.stringify(tidySettings(value), null, 2)}\n`;
    replaceFileSync(file, text, { flush: true, mode: exists ? statSync(file).mode : 0o600 });
  } catch (error) {
    throw new SettingsError(`${file} cannot be written: ${causeOf(error)}. Nothing was changed.`);
  }
}

/** Other sections can hold passwords, so the log names only their keys. */
const SHOWN = /^(station|forward|rules|coverage|desk|compliance|archive)\b/;

function isBranch(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !(Array.isArray(value) && typeof value[0] === 'string')
  );
}

export function describeChanges(before: unknown, after: unknown, path = ''): string[] {
  if (isDeepStrictEqual(before, after)) return [];
  if (!isBranch(before) || !isBranch(after)) {
    const words = (value: unknown) => JSON.stringify(value)?.slice(0, 200) ?? 'unset';
    return [SHOWN.test(path) ? `${path}: ${words(before)} to ${words(after)}` : path];
  }
  const step = (key: string) =>
    Array.isArray(after) ? `${path}[${key}]` : `${path}${path && '.'}${key}`;
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    describeChanges(before[key], after[key], step(key)),
  );
}

export function listChanges(changes: readonly string[], most = 50): string {
  const more = changes.length > most ? `; and ${changes.length - most} more` : '';
  return `${changes.slice(0, most).join('; ')}${more}`;
}
