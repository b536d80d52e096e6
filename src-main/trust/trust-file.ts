// One file of trusted certificates. It is read again whenever it has changed on the disk.
import { hash, type X509Certificate } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { nameLine } from '../cap/signature/subject.ts';
import { replaceFileSync, SHORT_WAIT_MS, whenFreeSync } from '../system/held-files.ts';
import { causeOf } from '../text/words.ts';
import { MAX_CERTIFICATE_FILE_BYTES, readCertificates } from './certificate-file.ts';

/** Tells a file that the engineer emptied on purpose from one that was never filled. */
const CONSOLE_MARK = '# Trusted certificates, kept by the Tocsin console.\n';

export interface TrustContents {
  readonly certificates: readonly X509Certificate[];
  /** Why there are none. */
  readonly problem: string | null;
  /** `emptied` is by the console; `damaged` covers a file that cannot be opened. */
  readonly state: 'filled' | 'missing' | 'empty' | 'emptied' | 'damaged';
  /** Changes when the certificates do. */
  readonly edition: string;
}

function nothing(state: TrustContents['state'], problem: string): TrustContents {
  return { certificates: [], problem, state, edition: 'none' };
}

function contentsOf(bytes: Buffer): TrustContents {
  const reading = readCertificates(bytes);
  if (!reading.ok) {
    const empty = bytes.toString() === CONSOLE_MARK ? 'emptied' : 'empty';
    return nothing(reading.isEmpty ? empty : 'damaged', reading.reason);
  }
  const { certificates } = reading;
  const edition = hash('sha256', certificates.map((each) => each.fingerprint256).join());
  return { certificates, problem: null, state: 'filled', edition };
}

export class TrustFile {
  readonly path: string;
  #last: { readonly print: string; readonly contents: TrustContents } | null = null;

  constructor(path: string) {
    this.path = path;
  }

  /** A file that has gone bad trusts nobody: what it held before is not kept. */
  read(): TrustContents {
    try {
      const stats = statSync(this.path);
      if (!stats.isFile()) return nothing('damaged', 'it is not a file');
      if (stats.size > MAX_CERTIFICATE_FILE_BYTES) return nothing('damaged', 'it is too large');
      const print = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      if (this.#last?.print !== print) {
        // A file that has just changed is the one that a scanner looks at.
        const bytes = whenFreeSync(() => readFileSync(this.path), SHORT_WAIT_MS);
        this.#last = { print, contents: contentsOf(bytes) };
      }
      return this.#last.contents;
    } catch (error) {
      const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
      return isMissing
        ? nothing('missing', 'there is no such file')
        : nothing('damaged', causeOf(error));
    }
  }

  /** Whole or not at all. A file that the console did not write is first copied to NAME.bak. */
  write(certificates: readonly X509Certificate[]): void {
    const exists = existsSync(this.path);
    const path = exists ? realpathSync(this.path) : this.path;
    const isOurs = () =>
      this.read().state !== 'damaged' && readFileSync(path, 'utf8').startsWith(CONSOLE_MARK);
    if (exists && !isOurs()) whenFreeSync(() => copyFileSync(path, `${path}.bak`), SHORT_WAIT_MS);
    const blocks = certificates.map((each) => {
      const label = nameLine(each.subject).replace(/[^\w =,.]/g, ' ');
      return `\n# ${label}\n${each.toString()}`;
    });
    const text = CONSOLE_MARK + blocks.join('');
    if (text.length > MAX_CERTIFICATE_FILE_BYTES) throw new Error('it would grow too large');
    mkdirSync(dirname(path), { recursive: true });
    replaceFileSync(path, text, { flush: true });
    this.#last = null;
  }
}
