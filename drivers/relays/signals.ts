// Which signals follow from the station's state alone.
import type { StationState } from '../contract.ts';
import type { Signal } from './settings.ts';

const LANGUAGE_SIGNALS = ['language-1', 'language-2', 'language-3', 'language-4'] as const;
const CHANNEL_SIGNALS = ['channel-1', 'channel-2', 'channel-3', 'channel-4'] as const;

/** Before the first state and after the stop. A console that is not running is a fault. */
export const SAFE: ReadonlySet<Signal> = new Set(['fault']);

/** A language matches exactly, or else by its first part. */
function placeOf(spoken: string, languages: readonly string[]): number {
  const indexBy = (key: (tag: string) => string | undefined) =>
    languages.findIndex((language) => key(language.toLowerCase()) === key(spoken.toLowerCase()));
  const exact = indexBy((tag) => tag);
  return exact >= 0 ? exact : indexBy((tag) => tag.split('-')[0]);
}

export function signalsOf(state: StationState, languages: readonly string[]): Set<Signal> {
  const { onAir, pending, fault, endecContacts } = state;
  const signals = new Set<Signal>(endecContacts.map((contact) => `endec-${contact}` as const));
  const language = onAir?.language && LANGUAGE_SIGNALS[placeOf(onAir.language, languages)];
  if (language) signals.add(language);
  for (const playing of onAir?.parallelLanguages ?? []) {
    const channel = CHANNEL_SIGNALS[placeOf(playing, languages)];
    if (channel) signals.add(channel);
  }
  if (onAir) signals.add('video-key');
  if (pending.length > 0) signals.add('pending');
  if (pending.some(({ deadline }) => deadline !== null)) signals.add('break-wanted');
  if (fault) signals.add('fault');
  return signals;
}
