// A station that has run before is never kept off the air by its settings file.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { collapse } from '../../text/words.ts';
import {
  type Configuration,
  configureAsFarAsPossible,
  loadConfiguration,
  readSettingsFile,
  SettingsError,
} from './load.ts';

/** The cross-check keeps it. */
export function copyPath(dataDir: string): string {
  return join(dataDir, 'station.copy.json');
}

/** If the copy is no better, the error is the file's. */
export function loadOrLastGood(file: string, dataDir: string): Configuration {
  try {
    return loadConfiguration(file);
  } catch (error) {
    if (!(error instanceof SettingsError) || !existsSync(copyPath(dataDir))) throw error;
    try {
      const copy = readSettingsFile(copyPath(dataDir));
      const standsInBecause = collapse(error.message).replace(/\.?$/, '.');
      return { ...configureAsFarAsPossible(copy, dirname(resolve(file))), standsInBecause };
    } catch {
      throw error;
    }
  }
}
