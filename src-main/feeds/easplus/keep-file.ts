// Stores a file that came by CAP Broadcast. Nothing is ever opened, run or overwritten.
import { mkdir, readdir, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Received } from '../../easplus/decode.ts';
import { decodeFile, type FileReading } from '../../easplus/file/broadcast.ts';
import { foldName } from '../../system/file-names.ts';
import { moveFile } from '../../system/held-files.ts';
import { causeOf } from '../../text/words.ts';

/** So that no sender can fill the disk: 256 MB at most. */
const MAX_FILES = 1000;

async function decodePatiently(message: Received): Promise<FileReading> {
  const steps = decodeFile(message);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await breathe();
  }
}

/** Resolves to its path, or to why it was not kept. */
export async function keepFile(
  message: Received,
  folder: string,
): Promise<{ readonly path: string } | { readonly reason: string }> {
  const file = await decodePatiently(message);
  if (!file.ok) return file;
  try {
    await mkdir(folder, { recursive: true });
    const present = await readdir(folder);
    // On any system, since the folder may be a share or a memory stick.
    const taken = new Set(present.map(foldName));
    if (present.length >= MAX_FILES)
      return { reason: `${folder} holds ${MAX_FILES} files. Empty it.` };
    const { name: stem, ext } = parse(file.name);
    let name = file.name;
    for (let copy = 2; taken.has(foldName(name)); copy++) name = `${stem}-${copy}${ext}`;
    const [path, unfinished] = [join(folder, name), join(folder, `.${name}.part`)];
    await writeFile(unfinished, file.bytes);
    await moveFile(unfinished, path);
    return { path };
  } catch (error) {
    return { reason: `It cannot be stored: ${causeOf(error)}.` };
  }
}
