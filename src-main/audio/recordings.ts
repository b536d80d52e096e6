// Finds the recordings that need no network: embedded ones, and files in the audio folder.
import { readFile, realpath, stat } from 'node:fs/promises';
import { basename, isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { attempt } from '../system/attempt.ts';
import { pathKey } from '../system/file-names.ts';
import { THIS_SYSTEM } from '../system/system.ts';
import { causeOf, quote } from '../text/words.ts';
import type { FindRecording } from './activation.ts';
import type { AudioSettings } from './settings.ts';

/** Two minutes of 96 kHz 24-bit stereo fit, with room to spare. */
export const MAX_RECORDING_BYTES = 100 * 1024 * 1024;

export function localRecordings(settings: AudioSettings, baseDir: string): FindRecording {
  return async (recording, signal) => {
    if (recording.kind === 'loop') return (await import('./loop.ts')).loopedFile(recording.path);
    if (recording.kind === 'embedded') {
      return { kind: 'file', bytes: Buffer.from(recording.base64, 'base64') };
    }
    if (recording.kind === 'relay') throw new Error("it is in a station's archive");
    const uri = recording.uri.trim();
    // One letter before the colon is a Windows drive.
    if (/^(?!file:)[a-z][a-z0-9+.-]+:/i.test(uri)) {
      throw new Error(`${quote(uri)} is on the network, and this station downloads no audio`);
    }
    if (settings.folder === undefined) {
      throw new Error(`${quote(uri)} names a file, and no audio folder is set (audio.folder)`);
    }
    const path = await locate(uri, resolve(baseDir, settings.folder));
    const file = await stat(path);
    if (!file.isFile()) throw new Error(`${quote(uri)} is not a file`);
    if (file.size > MAX_RECORDING_BYTES) {
      throw new Error(`${quote(uri)} is larger than ${MAX_RECORDING_BYTES / 2 ** 20} MB`);
    }
    return { kind: 'file', bytes: await readFile(path, { signal }) };
  };
}

async function locate(uri: string, folder: string): Promise<string> {
  const realFolder = await realpath(folder).catch((error: unknown) => {
    throw new Error(`the audio folder cannot be opened: ${causeOf(error)}`);
  });
  const outside = new Error(`${quote(uri)} is outside the audio folder`);
  // The path is judged as written first, so that no alert makes us touch a network share.
  const paths = spellings(uri)
    .map((spelling) => resolve(folder, spelling))
    .filter((path) => [folder, realFolder].some((each) => isInside(pathKey(each), pathKey(path))));
  if (paths.length === 0) throw outside;
  for (const path of paths) {
    if (THIS_SYSTEM.forbiddenName.test(basename(path))) continue;
    const real = await realpath(path).catch(() => null);
    if (real === null) continue;
    if (!isInside(realFolder, real)) throw outside;
    return real;
  }
  throw new Error(`${quote(uri)} is not in the audio folder`);
}

/** Senders write both "flood%20watch.mp3" and "50% chance.mp3", with either kind of slash. */
function spellings(uri: string): string[] {
  const written = uri.replaceAll('\\', '/');
  const plain = written.replace(/^file:(?!\/)/i, '');
  if (/^file:/i.test(plain)) return attempt(() => [fileURLToPath(plain)]) ?? [];
  return attempt(() => [decodeURIComponent(plain), plain]) ?? [plain];
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep, 1)[0] !== '..' && !isAbsolute(way);
}
