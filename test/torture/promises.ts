// What must hold of a data folder whenever its station dies. Each check gives what it found broken.
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findAlteration } from '../../src-main/log/chain.ts';
import { openForWriting } from '../../src-main/log/database.ts';
import { readHeadFile } from '../../src-main/log/head-file.ts';
import { LogReader } from '../../src-main/log/reader.ts';

/** Reads a copy, so that recovering from the crash is left to the station. */
export function remainsOf(dataDir) {
  const copy = mkdtempSync(join(tmpdir(), 'tocsin-remains-'));
  try {
    for (const name of ['log.sqlite', 'log.sqlite-wal', 'log.sqlite-journal']) {
      if (existsSync(join(dataDir, name))) cpSync(join(dataDir, name), join(copy, name));
    }
    const db = openForWriting(copy);
    const reader = new LogReader(db, dataDir);
    const stored = [...reader.state('queue').values()];
    const air = stored.find(({ type }) => type === 'air')?.air;
    const open = stored.flatMap(({ message }) => (message?.isOpen ? message : []));
    const remains = {
      entries: [...reader.all()],
      waiting: open.filter(({ id }) => id !== air?.onAir?.item.id),
      onAir: air?.onAir?.item ?? null,
      owesEnd: air?.owesEnd ?? false,
      alteration: findAlteration(db, readHeadFile(dataDir)),
      integrity: db.pragma('integrity_check', { simple: true }),
      setAside: readdirSync(dataDir).filter((name) => name.startsWith('damaged-')),
    };
    db.close();
    return remains;
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function* logVerifies({ alteration, integrity, setAside }) {
  if (alteration) yield `The log does not verify. ${alteration}`;
  if (integrity !== 'ok') yield `The database is damaged: ${integrity}`;
  if (setAside.length > 0) yield 'The log was set aside as damaged.';
}

function* nothingIsLost({ entries, waiting, onAir }, sent) {
  const received = entries.filter(({ kind }) => kind === 'received');
  const byIdentifier = Map.groupBy(received, ({ identifier }) => identifier);
  for (const { identifier, isOwed } of sent) {
    const times = byIdentifier.get(identifier)?.length ?? 0;
    if (times > 1 || (isOwed && times === 0)) yield `${identifier} was received ${times} times.`;
  }
  const endings = [
    ...entries.filter(({ outcome }) => outcome).map(({ message }) => message),
    ...[...waiting, onAir].map((item) => item?.id),
  ];
  const byMessage = Map.groupBy(endings, (message) => message);
  for (const { message, identifier } of received) {
    const count = byMessage.get(message)?.length ?? 0;
    if (count !== 1) yield `${identifier} has ${count} outcomes and places in the queue, not one.`;
  }
}

function* airsInOrder({ entries }, sent) {
  const automatic = new Set(sent.filter(({ airs }) => airs).map(({ identifier }) => identifier));
  const finished = new Set();
  let open = null;
  for (const { kind, result, header, identifier, seq } of entries) {
    if (kind === 'air-start') {
      if (open) yield `Entry ${seq} starts before the end-of-message of ${open}.`;
      if (finished.has(header)) yield `${header} aired again at entry ${seq}.`;
      if (!automatic.has(identifier)) yield `${identifier} aired, and should not have.`;
      open = header;
    }
    if (kind === 'air-end' && result === 'aired') finished.add(header);
    const before = entries[seq - 2];
    const isCrash = result === 'interrupted' || before?.kind === 'started';
    if (kind === 'end-of-message' || (kind === 'air-end' && !isCrash)) open = null;
  }
}

function* pendingStays({ entries }, sent) {
  const byIdentifier = new Map(sent.map((each) => [each.identifier, each]));
  for (const { identifier, outcome, kind, at, result } of entries) {
    const alert = byIdentifier.get(identifier);
    if (!outcome || !(alert?.waits || alert?.airs)) continue;
    const isInOrder =
      Date.parse(at) >= alert.expiresAt ||
      (kind === 'cancelled' && alert.isCancelled) ||
      (alert.airs &&
        (result === 'aired' || (['duplicate', 'note'].includes(kind) && alert.hasTwin)));
    if (!isInOrder) yield `${identifier} left the queue as ${kind} while it was in force.`;
  }
}

/** `sent` is the traffic's own record of what it gave the station. */
export function brokenPromises(remains, sent) {
  const checks = [logVerifies, nothingIsLost, airsInOrder, pendingStays];
  return checks.flatMap((check) => [...check(remains, sent)]);
}

/** `heard` is what another decoder read from the sound card, over all of the station's lives. */
export function* brokenOnAir({ entries }, heard) {
  const started = new Set(entries.filter((e) => e.kind === 'air-start').map((e) => e.header));
  // A burst that a kill cut short can be read as anything.
  const sound = heard.filter((line) => line === 'NNNN' || started.has(line));
  for (const [index, line] of sound.entries()) {
    const next = sound[index + 1];
    if (line !== 'NNNN' && next !== line && next !== 'NNNN')
      yield `${line} was heard with no end-of-message after it.`;
  }
  for (const { kind, result, header } of entries) {
    if (kind === 'air-end' && result === 'aired' && !sound.includes(header))
      yield `${header} is logged as aired, and was not heard.`;
  }
}
