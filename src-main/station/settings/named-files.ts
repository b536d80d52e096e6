// The files that the settings name, for a backup.
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { copyPath } from './last-good.ts';
import { readSettingsFile, tidySettings } from './load.ts';
import { settingsSchema } from './schema.ts';

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** With their defaults, which name the feeds' certificates. */
function textsOfSettings(file: string, base: string): string[] {
  try {
    const value = readSettingsFile(file);
    return textsIn([value, settingsSchema.safeParse(tidySettings(value)).data]).map((text) =>
      relative(base, resolve(base, text.trim())),
    );
  } catch {
    // Settings that cannot be read are still copied, and must not cost the log its backup.
    return [];
  }
}

/** Certificates, place lists and the like, where they lie in or under the settings' own folder. */
export function filesNamedIn(settingsFile: string, dataDir: string): string[] {
  const base = dirname(settingsFile);
  return [settingsFile, copyPath(dataDir)]
    .flatMap((file) => textsOfSettings(file, base))
    .filter((name) => !name.startsWith('..') && !isAbsolute(name));
}
