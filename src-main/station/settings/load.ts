// Reads station.json and the files that it names.
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { parsePlaceList } from '../../same/place-list.ts';
import type { ImportedPlaces } from '../../same/places.ts';
import { attempt } from '../../system/attempt.ts';
import { decodeText } from '../../text/decode.ts';
import { readJson } from '../../text/json.ts';
import { causeOf } from '../../text/words.ts';
import { describeProblems } from './problems.ts';
import { type Settings, settingsSchema } from './schema.ts';
import { tidy } from './tidy.ts';
import { trustProblems } from './trust-check.ts';

const MAX_FILE_MEGABYTES = 4;

export class SettingsError extends Error {}

export interface Configuration {
  readonly settings: Settings;
  /** Where the settings' relative paths start. */
  readonly baseDir: string;
  readonly resolvePath: (path: string) => string;
  readonly importedPlaces: ImportedPlaces | undefined;
  /** Set on the last good copy: why the settings file could not be used. */
  readonly standsInBecause?: string;
}

function readBytes(path: string, what: string): Buffer {
  try {
    if (statSync(path).size > MAX_FILE_MEGABYTES * 1024 * 1024) {
      throw new Error(`it is larger than ${MAX_FILE_MEGABYTES} MB`);
    }
    return readFileSync(path);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new SettingsError(
      `${what} ${path} cannot be read: ${isMissing ? 'there is no such file' : causeOf(error)}.`,
    );
  }
}

function readPlaceList(path: string): ImportedPlaces {
  const reading = parsePlaceList(decodeText(readBytes(path, 'station.placeList')));
  if (reading.ok) return reading.places;
  throw new SettingsError(`station.placeList ${path} cannot be read: ${reading.reason}.`);
}

let shape: z.core.JSONSchema.JSONSchema | undefined;

/** The schema as JSON, from which typed settings are tidied and the console's forms are drawn. */
export function settingsShape(): z.core.JSONSchema.JSONSchema {
  shape ??= z.toJSONSchema(settingsSchema, { io: 'input', unrepresentable: 'any' });
  return shape;
}

export function tidySettings(value: unknown): unknown {
  return tidy(value, settingsShape());
}

function checked(value: unknown, name: string): Settings {
  const parsed = settingsSchema.safeParse(tidySettings(value), { reportInput: true });
  if (!parsed.success) {
    throw new SettingsError(
      [`${name} cannot be used:`, ...describeProblems(parsed.error.issues)].join('\n  '),
    );
  }
  return parsed.data;
}

export function configure(value: unknown, baseDir: string, name = 'The settings'): Configuration {
  const settings = checked(value, name);
  const resolvePath = (path: string) => resolve(baseDir, path);
  const untrusted = trustProblems(settings, resolvePath);
  if (untrusted.length > 0) {
    throw new SettingsError([`${name} cannot be used:`, ...untrusted].join('\n  '));
  }
  const { placeList } = settings.station;
  const importedPlaces = placeList ? readPlaceList(resolvePath(placeList)) : undefined;
  return { settings, baseDir, resolvePath, importedPlaces };
}

/**
 * For settings that worked before. A file that they name may have been lost since: a source
 * without its certificates then rejects everything and says so, and the rest runs.
 */
export function configureAsFarAsPossible(value: unknown, baseDir: string): Configuration {
  const settings = checked(value, 'The settings');
  const resolvePath = (path: string) => resolve(baseDir, path);
  const { placeList } = settings.station;
  // Without the list, the built-in names are used.
  const importedPlaces = placeList
    ? attempt(() => readPlaceList(resolvePath(placeList)))
    : undefined;
  return { settings, baseDir, resolvePath, importedPlaces };
}

export function parseSettings(bytes: Uint8Array, name: string): unknown {
  const json = readJson(decodeText(bytes));
  if (!json.ok) throw new SettingsError(`${name} cannot be read: ${json.reason}.`);
  return json.value;
}

export function readSettingsFile(path: string): unknown {
  return parseSettings(readBytes(path, 'The settings file'), `The settings file ${path}`);
}

export function loadConfiguration(file: string): Configuration {
  const path = resolve(file);
  return configure(readSettingsFile(path), dirname(path), `The settings in ${path}`);
}

/** A running station always has a zone: the computer's, if the settings name none. */
export function withTimeZone(configuration: Configuration): Configuration {
  const { settings } = configuration;
  const timeZone = settings.station.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  return {
    ...configuration,
    settings: { ...settings, station: { ...settings.station, timeZone } },
  };
}
