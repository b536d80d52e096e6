// A backup is a folder of plain files. `backup.json` lists them, so that damage shows before a restore.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { attempt } from '../system/attempt.ts';
import { THIS_SYSTEM } from '../system/system.ts';
import { decodeText } from '../text/decode.ts';
import { readJson } from '../text/json.ts';

export const MANIFEST_FILE = 'backup.json';

function staysInside(path: string): boolean {
  const isName = (step: string) => /^[^\\]+$/.test(step) && !THIS_SYSTEM.forbiddenName.test(step);
  return path.split('/').every((step) => isName(step) && step !== '..');
}

const manifestSchema = z.object({
  format: z.literal(1),
  at: z.iso.datetime(),
  /** The hash of the log's first entry, which tells one station's backups from another's. */
  origin: z.string(),
  head: z.string(),
  files: z.array(
    z.object({ path: z.string().refine(staysInside), bytes: z.int(), sha256: z.string() }),
  ),
});

export type Manifest = z.output<typeof manifestSchema>;

export interface Backup extends Manifest {
  readonly folder: string;
}

export function readBackup(folder: string): Backup | null {
  const json = attempt(() => readJson(decodeText(readFileSync(join(folder, MANIFEST_FILE)))));
  const manifest = json?.ok && manifestSchema.safeParse(json.value).data;
  return manifest ? { ...manifest, folder } : null;
}

/** The finished ones, newest first. */
export function listBackups(parent: string): Backup[] {
  return (attempt(() => readdirSync(parent)) ?? [])
    .filter((name) => /^tocsin-\d{8}T\d{9}Z$/.test(name))
    .flatMap((name) => readBackup(join(parent, name)) ?? [])
    .sort((a, b) => b.at.localeCompare(a.at));
}
