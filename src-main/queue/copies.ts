// Which messages are copies of one another, and which copy is the best to air.
import { areCopies } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import type { Message, Version, VoiceState } from './message.ts';

/** 47 CFR 11.55(c)(2)(ii)(B): a CAP version without its audio gives way to a voice off the air. */
const WORST_TO_BEST = [
  'header-only',
  'no-voice',
  'cut',
  'audio-lost',
  'unended',
  'coming',
  'whole',
  'with-words',
  'first-hand',
] as const;

/** The same CAP message, or the same header whatever its station ID (ECIG 3.11). */
export function areDuplicates(a: Alert, b: Alert): boolean {
  if (a.capKey !== null && a.capKey === b.capKey) return true;
  return a.header !== null && b.header !== null && areCopies(a.header, b.header);
}

/** How many times it has been passed on: by EAS+, which keeps its names, or as a bare header. */
export function hopsOf({ origin, rebuilt }: Alert): number {
  if (origin === 'radio') return 2;
  return rebuilt ? 1 : 0;
}

/** Two CAP messages with one header air once, but may be about different things. */
export function areTwins(a: Version, b: Version): boolean {
  return hopsOf(a.alert) === 0 && hopsOf(b.alert) === 0 && a.lineage.key !== b.lineage.key;
}

export function qualityOf(
  { alert, trust }: Pick<Version, 'alert' | 'trust'>,
  voice: VoiceState | undefined,
): number {
  const rank = (kind: (typeof WORST_TO_BEST)[number]) => WORST_TO_BEST.indexOf(kind) * 10 + trust;
  if (alert.origin === 'radio') return rank(voice ?? 'no-voice');
  return rank(alert.rebuilt ?? (voice === 'no-voice' ? 'audio-lost' : 'first-hand'));
}

export function hasRadioVoice({ alert, voice, isOpen }: Message): boolean {
  return isOpen && alert?.origin === 'radio' && voice !== undefined && voice !== 'no-voice';
}
