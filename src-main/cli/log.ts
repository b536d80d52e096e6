import { once } from 'node:events';
import { resolve } from 'node:path';
import { findAlteration, formatHead, type Head, parseHead, readHead } from '../log/chain.ts';
import { type LogDatabase, LogError, openForReading } from '../log/database.ts';
import type { Entry } from '../log/entry.ts';
import { readHeadFile } from '../log/head-file.ts';
import { LogReader } from '../log/reader.ts';
import { checkRecordings } from '../log/recording-check.ts';
import { causeOf, collapse, quote } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';

interface LogOptions {
  readonly data: string;
  readonly json?: boolean;
  readonly verify?: boolean;
  readonly head?: readonly string[];
}

function prose(entry: Entry): string {
  const details = [
    entry.practice && 'PRACTICE',
    entry.result,
    entry.proof && `proof: ${entry.proof}`,
    entry.title,
    entry.header ?? entry.identifier,
    entry.source && `from ${entry.source}${entry.from ? ` (${entry.from})` : ''}`,
    entry.by && `by ${entry.by}`,
    entry.reason,
    entry.kind === 'unread' && entry.text,
  ];
  const words = details.flatMap((detail) => (detail ? collapse(detail) : []));
  return `${String(entry.seq).padStart(6)}  ${entry.at}  ${entry.kind.padEnd(9)}  ${words.join(' | ')}`;
}

async function print(reader: LogReader, json: boolean): Promise<void> {
  for (const entry of reader.all()) {
    if (process.stdout.write(`${json ? JSON.stringify(entry) : prose(entry)}\n`)) continue;
    const isOpen = await once(process.stdout, 'drain').catch(() => false);
    if (!isOpen) return;
  }
}

function verify(db: LogDatabase, dataDir: string, known: readonly Head[]): void {
  const refuse = (alteration: string | null) => {
    if (alteration) throw new Failure(INPUT_FAILED, `The log was altered. ${alteration}`);
  };
  refuse(findAlteration(db, known));
  const { alteration, checked, absent } = checkRecordings(db, dataDir);
  refuse(alteration);
  const head = readHead(db);
  console.error(`The log is whole: ${head.seq} entries. Its head is ${formatHead(head)}.`);
  if (checked + absent > 0)
    console.error(`Recordings that match their hash: ${checked}. Pruned or not copied: ${absent}.`);
}

function headOf(text: string): Head {
  const head = parseHead(text);
  if (head) return head;
  throw new Failure(
    WRONG_USAGE,
    `--head should be an entry's number, a colon and at least 16 digits of its hash, not ${quote(text)}.`,
  );
}

export async function log(options: LogOptions): Promise<void> {
  const dataDir = resolve(options.data);
  const known = [...readHeadFile(dataDir), ...(options.head ?? []).map(headOf)];
  const verifies = options.verify || options.head !== undefined;
  let db: LogDatabase | undefined;
  try {
    db = openForReading(dataDir);
    if (verifies) verify(db, dataDir, known);
    if (!verifies || options.json) await print(new LogReader(db, dataDir), options.json ?? false);
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(
      INPUT_FAILED,
      error instanceof LogError ? error.message : `The log is damaged: ${causeOf(error)}.`,
    );
  } finally {
    db?.close();
  }
}
