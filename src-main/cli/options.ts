// What several commands need from their options.
import { writeFile } from 'node:fs/promises';
import {
  type Configuration,
  configure,
  loadConfiguration,
  SettingsError,
} from '../station/settings/load.ts';
import { causeOf } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';

/** The defaults, if no file is named. */
export function configurationFrom(file: string | undefined): Configuration {
  return orWrongUsage(() =>
    file === undefined ? configure({}, process.cwd()) : loadConfiguration(file),
  );
}

export function orWrongUsage(load: () => Configuration): Configuration {
  try {
    return load();
  } catch (error) {
    throw error instanceof SettingsError ? new Failure(WRONG_USAGE, error.message) : error;
  }
}

export async function writeOutput(path: string, bytes: Uint8Array): Promise<void> {
  try {
    await writeFile(path, bytes);
  } catch (error) {
    throw new Failure(INPUT_FAILED, `${path} cannot be written: ${causeOf(error)}.`);
  }
}
