// The queue's state as drivers see it.
import type { AudioSpan, DeviceAlert, StationState } from '../../drivers/contract.ts';
import type { AirRunner } from '../air/runner.ts';
import type { Part } from '../audio/activation.ts';
import type { Item } from '../queue/item.ts';
import type { OnAir } from '../queue/state.ts';
import { baseLanguage } from '../same/language.ts';
import { BURST_GAP_SECONDS } from '../same/signal.ts';
import type { Alert } from '../translate/alert.ts';

export type Aired = Pick<Item, 'id' | 'alert' | 'trust'>;

const MAX_PENDING = 20;
/** In the EAS+ table, watches and statements start at this priority. */
const FIRST_WATCH_PRIORITY = 6;

function severityOf({ isTest, header, priority }: Alert): DeviceAlert['severity'] {
  if (isTest) return 'test';
  if (header && /^(BLU|MEP)$/.test(header.event)) return 'warning';
  return priority >= FIRST_WATCH_PRIORITY || /^(..A|SPS)$/.test(header?.event ?? '')
    ? 'watch'
    : 'warning';
}

export function deviceAlert({ id, alert }: Pick<Item, 'id' | 'alert'>): DeviceAlert {
  const { header, events, eventName, priority, texts, sentAt, expiresAt } = alert;
  const severity = severityOf(alert);
  return {
    id,
    header,
    event: events[0] ?? '',
    eventName,
    severity,
    priority,
    texts,
    sentAt,
    expiresAt,
    hasPicture: alert.picture !== undefined,
    voices: alert.audio.voices.map(({ language }) => language),
    cap: alert.cap,
    ownWords: alert.ownWords,
  };
}

/** Known once the last part has begun. Languages may follow the end-of-message. */
function lastToneAt(onAir: OnAir | null, parts: readonly Part[]): number | null {
  const last = parts.at(-1);
  if (!last || last.seconds === null) return null;
  const spoken = parts.filter((part) => part.kind === 'message').length;
  const hasSaidAll =
    !onAir || onAir.stopping !== null || spoken >= onAir.item.alert.audio.voices.length;
  const isClosed =
    onAir?.item.alert.header === null || parts.some((part) => part.kind === 'end-of-message');
  if (!hasSaidAll || !isClosed) return null;
  const silence = last.kind === 'end-of-message' ? BURST_GAP_SECONDS : 0;
  return last.startedAt + (last.seconds - silence) * 1000;
}

function audioSpan({ state, progress, firstToneDueAt }: AirRunner): AudioSpan | null {
  if (firstToneDueAt === null) return null;
  return {
    firstToneAt: progress[0]?.startedAt ?? firstToneDueAt,
    lastToneAt: lastToneAt(state.air.onAir, progress),
  };
}

/** They play together, from the start of the first voice until the activation is over. */
function inParallel(onAir: OnAir, parts: readonly Part[], channels: readonly string[]): string[] {
  if (onAir.stopping || !parts.some(({ kind }) => kind === 'message')) return [];
  const { texts, cap } = onAir.item.alert;
  const present = [...texts, ...(cap?.infos ?? [])].map(({ language }) => baseLanguage(language));
  return channels.filter((language) => present.includes(baseLanguage(language)));
}

export function stationState(
  runner: AirRunner,
  inForce: readonly Aired[],
  flags: Pick<StationState, 'fault' | 'abandoned' | 'looping' | 'endecContacts'>,
  channels: readonly string[] = [],
): StationState {
  const { state, progress } = runner;
  const { onAir } = state.air;
  const part = progress.at(-1);
  return {
    onAir: onAir && {
      ...deviceAlert(onAir.item),
      startedAt: onAir.startedAt,
      part: part?.kind ?? 'lead',
      language: part?.language ?? null,
      stopping: onAir.stopping !== null,
      parallelLanguages: inParallel(onAir, progress, channels),
    },
    audio: audioSpan(runner),
    pending: state.waiting.first(MAX_PENDING).map((item) => ({
      ...deviceAlert(item),
      priority: item.priority,
      deadline: item.startsAt === null ? null : item.overrideAt,
    })),
    inForce: inForce.map(deviceAlert),
    ...flags,
  };
}
