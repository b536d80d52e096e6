// CAP Broadcast: sends each file that is put in a folder, and moves it to "sent" or "refused".
import type { Stats } from 'node:fs';
import { mkdir, readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { MAX_FILE_BYTES } from '../../../src-main/easplus/file/broadcast.ts';
import type { ReportHealth } from '../../../src-main/health/report.ts';
import { moveFile } from '../../../src-main/system/held-files.ts';
import { pause } from '../../../src-main/system/wait.ts';
import { causeOf, quote } from '../../../src-main/text/words.ts';

const LOOK_MS = 1000;
const UNFINISHED = /^[.~]|\.(tmp|part|crdownload)$|^(thumbs\.db|desktop\.ini)$/i;

export interface FileSender {
  /** Resolves to whether it went out, or to why it never can. */
  send(name: string, bytes: Uint8Array): Promise<boolean | string>;
  note(text: string): void;
  readonly report: ReportHealth;
}

/** Resolves to the folder that it belongs in now, or to null if it has yet to go. */
async function sendFile(folder: string, name: string, size: number, sender: FileSender) {
  const bytes = size > MAX_FILE_BYTES ? null : await readFile(join(folder, name));
  const outcome = bytes
    ? await sender.send(name, bytes).catch((error) => `${causeOf(error)}.`)
    : `It is larger than ${MAX_FILE_BYTES / 1024} KB.`;
  if (outcome === false) return null;
  if (outcome !== true) sender.note(`The file ${quote(name)} was not sent. ${outcome}`);
  return join(folder, outcome === true ? 'sent' : 'refused');
}

/**
 * A file goes once it has stayed the same for a second. One that cannot be read or moved is tried
 * at each look, and goes only once.
 */
export async function watchOutbox(folder: string, sender: FileSender, signal: AbortSignal) {
  let seen = new Set<string>();
  /** Where the files belong that have been dealt with and are still here. */
  const unmoved = new Map<string, { content: string; done: string }>();

  async function handle(name: string, { size, mtimeMs }: Stats): Promise<void> {
    // Not its ctime, which a scanner changes by marking the file.
    const content = `${size} ${mtimeMs}`;
    const before = unmoved.get(name);
    const done =
      before?.content === content ? before.done : await sendFile(folder, name, size, sender);
    if (done === null) return;
    unmoved.set(name, { content, done });
    await mkdir(done, { recursive: true });
    await moveFile(join(folder, name), join(done, name), LOOK_MS);
    unmoved.delete(name);
  }

  while (!signal.aborted) {
    const present = new Set<string>();
    let trouble: string | undefined;
    try {
      await mkdir(folder, { recursive: true });
      const names = await readdir(folder);
      for (const name of unmoved.keys()) if (!names.includes(name)) unmoved.delete(name);
      for (const name of names) {
        const facts = await stat(join(folder, name)).catch(() => null);
        if (!facts?.isFile() || UNFINISHED.test(name) || signal.aborted) continue;
        const edition = `${name} ${facts.size} ${facts.ctimeMs}`;
        present.add(edition);
        if (!seen.has(edition)) continue;
        await handle(name, facts).catch((error) => {
          trouble ??= causeOf(error);
        });
      }
    } catch (error) {
      trouble = causeOf(error);
    }
    seen = present;
    const message = `Its outbox cannot be used (${trouble}). Files may not be sent; alerts are. Check the folder.`;
    sender.report(
      trouble ? { state: 'warning', message } : { state: 'ok', message: `Watching ${folder}` },
    );
    await pause(LOOK_MS, signal);
  }
}
