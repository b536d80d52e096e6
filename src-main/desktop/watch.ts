// What the shell needs to know of the station: its state in a word, and what is new.
import type { StationView } from '../api/types.ts';

const LOOK_MS = 500;
const ANSWER_MS = 5000;

export type Condition = 'ready' | 'check' | 'waiting' | 'on-air' | 'fault' | 'lost';

export interface DesktopNotice {
  readonly kind: 'waiting' | 'fault' | 'lost';
  readonly text: string;
}

/** Null if it does not answer. */
export async function askStation(address: string): Promise<StationView | null> {
  const url = new URL(address);
  url.pathname = '/api/station';
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(ANSWER_MS) });
    return response.ok ? ((await response.json()) as StationView) : null;
  } catch {
    return null;
  }
}

function faults({ health }: StationView) {
  return health.filter(({ state }) => state === 'fault');
}

export function conditionOf(station: StationView | null): Condition {
  if (!station) return 'lost';
  if (station.onAir) return 'on-air';
  if (station.waitingCount > 0) return 'waiting';
  // A service of an earlier release does not say.
  return station.readiness?.state ?? 'check';
}

/** At most one of each kind, so that an outbreak does not bury the desk. */
export function noticesOf(before: StationView | null, now: StationView | null): DesktopNotice[] {
  if (!now) return before ? [{ kind: 'lost', text: '' }] : [];
  const known = new Set([
    ...(before?.waiting.map(({ id }) => id) ?? []),
    ...(before ? faults(before).map(({ name }) => name) : []),
  ]);
  const alert = now.waiting.find(({ id, sentBy }) => sentBy === null && !known.has(id));
  const fault = faults(now).find(({ name }) => !known.has(name));
  const news: DesktopNotice[] = [];
  if (alert) news.push({ kind: 'waiting', text: `${alert.eventName}: ${alert.areaName}` });
  if (fault) news.push({ kind: 'fault', text: `${fault.name}: ${fault.message}` });
  return news;
}

export function watchStation(
  address: () => string | null,
  tell: (condition: Condition, news: readonly DesktopNotice[]) => void,
): { stop(): void } {
  let before: StationView | null = null;
  let isStopped = false;
  async function look(): Promise<void> {
    const where = address();
    const now = where === null ? null : await askStation(where);
    if (isStopped) return;
    tell(conditionOf(now), noticesOf(before, now));
    before = now;
    setTimeout(look, LOOK_MS);
  }
  void look();
  return { stop: () => (isStopped = true) };
}
