// Keeps the last moment at which the station is known to have run, so that a crash shows its length.
import { attempt } from '../system/attempt.ts';
import type { Entry } from './entry.ts';
import type { LogParts } from './parts.ts';
import type { LogReader } from './reader.ts';

const OWNER = 'uptime';
const BEAT_MS = 30_000;
/** With no beat for this long, the station was not running, though its process lived. */
const PAUSE_MS = 120_000;
/** Commands write these while the station is stopped. */
const NOT_BY_THE_STATION: readonly Entry['kind'][] = ['restored', 'user'];

type UptimeParts = LogParts & { readonly practice: boolean };

/** The last entry that a running station wrote, of all or of those before that number. */
export function lastSignOfLife(reader: LogReader, before?: number): Entry | undefined {
  let [last] = reader.latest(1, before);
  while (last && NOT_BY_THE_STATION.includes(last.kind)) [last] = reader.latest(1, last.seq);
  return last;
}

/** Undefined at a log's first start. */
function lastRun({
  reader,
  practice,
}: UptimeParts): { at: string; wasShutDown: boolean } | undefined {
  const last = lastSignOfLife(reader);
  // A practice station's run was not this station's.
  if (last && Boolean(last.practice) !== practice) return undefined;
  const beat = reader.state<{ at: string; seq: number }>(OWNER).get('beat');
  // By their order and not by their times, in case the clock was set between them.
  const at = beat && beat.seq >= (last?.seq ?? 0) ? beat.at : last?.at;
  return at ? { at, wasShutDown: last?.kind === 'stopped' } : undefined;
}

export function keepUptime(parts: UptimeParts) {
  const { reader, writer, now } = parts;
  let beatAt = now();
  const timer = setInterval(() => {
    const downSince = new Date(beatAt).toISOString();
    if (now() - beatAt > PAUSE_MS) {
      const reason =
        'Tocsin did not run for a while, so alerts may have been missed. The computer slept or ' +
        'stalled, or its clock was set forward.';
      writer.append({ kind: 'resumed', downSince, reason });
    }
    beatAt = now();
    const value = {
      at: new Date(beatAt).toISOString(),
      seq: attempt(() => reader.head().seq) ?? 0,
    };
    writer.write([{ type: 'state', owner: OWNER, key: 'beat', value }]);
  }, BEAT_MS).unref();
  return { lastRun: lastRun(parts), stop: () => clearInterval(timer) };
}
