// What an entry records, in a word or two.
import type { Entry } from '../../log/entry.ts';
import { ABANDON_SOURCE, OWN_SIGNAL, OWN_SOURCE, SENT_BY_ENDEC } from '../../log/views.ts';

/** By kind and proof, by kind and result, or else by kind. Any other is called by its own name. */
const WORDS: Readonly<Record<string, string>> = {
  'received accepted': 'Received',
  'received ignored': 'Received, not for air',
  'received rejected': 'Received, rejected',
  'air-start': 'Began to send',
  'air-end heard': 'Aired, and heard',
  'air-end played': 'Played',
  'air-end pending': 'Played, not yet heard',
  'air-end reported': 'ENDEC sent it',
  'air-end doubtful': 'Doubtful',
  'air-end aired': 'Aired (no proof kept)',
  'air-end': 'Cut short',
  'proof heard': 'Aired, and heard',
  'proof doubtful': 'Doubtful',
  'proof confirmed': 'Confirmed by a person',
  'proof acknowledged': 'Doubt seen',
  'proof resent': 'Ordered again',
  unread: 'Heard, not read',
  saved: 'Recording saved',
  filtered: 'Logged only',
  sent: 'Send pressed',
  resumed: 'Ran again',
  duties: 'Obligations',
  'waiver accepted': 'Shortcoming accepted',
  'waiver withdrawn': 'Acceptance withdrawn',
  'fault warning': 'Warning',
  'fault fault': 'Fault',
  'gap at-risk': 'Test at risk',
  'gap missed': 'Test missed',
  'gap met': 'Gap closed',
  scheduled: 'Scheduler',
};

function specialWord({ kind, source, reason, by, audio }: Entry): string | null {
  // Only a monitor has a recording of what it confirms.
  if (kind === 'confirmed') return audio ? 'Heard back' : 'ENDEC answered';
  if (kind !== 'received') return null;
  if (source === OWN_SOURCE) return 'Originated';
  if (by || source === ABANDON_SOURCE) return 'Queued again';
  if (reason === SENT_BY_ENDEC) return 'ENDEC sends';
  return OWN_SIGNAL.includes(reason ?? '') ? 'Own signal' : null;
}

export function entryWord(entry: Entry): string {
  const { kind, result, proof } = entry;
  const isCutShort = kind === 'air-end' && result !== 'aired';
  const exact = specialWord(entry) ?? WORDS[`${kind} ${(!isCutShort && proof) || result}`];
  const word = WORDS[kind] ?? kind.replace(/^./, (first) => first.toUpperCase()).replace('-', ' ');
  return exact ?? (result ? `${word} (${result})` : word);
}
