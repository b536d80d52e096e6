import type { Entry } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';

const KINDS: Readonly<Record<string, string>> = {
  received: t('Received'),
  'received ignored': t('Not for air'),
  'received rejected': t('Rejected'),
  filtered: t('Filtered'),
  queued: t('Queued'),
  'queued held': t('Held'),
  duplicate: t('Duplicate'),
  cancelled: t('Cancelled'),
  expired: t('Expired'),
  held: t('Held'),
  sent: t('Send pressed'),
  dismissed: t('Dismissed'),
  'air-start': t('Began'),
  'air-end': t('Cut short'),
  'air-end aired': t('Aired'),
  'air-end heard': t('Aired'),
  'air-end played': t('Played'),
  'air-end pending': t('Not yet heard'),
  'air-end reported': t('ENDEC sent it'),
  'air-end doubtful': t('Doubtful'),
  'air-end aborted': t('Aborted'),
  'air-end failed': t('Failed'),
  'end-of-message': t('End of message'),
  recorded: t('Recorded'),
  saved: t('Recording saved'),
  unread: t('Heard, not read'),
  'proof heard': t('Aired'),
  'proof doubtful': t('Doubtful'),
  'proof confirmed': t('Confirmed by a person'),
  'proof acknowledged': t('Doubt seen'),
  'proof resent': t('Ordered again'),
  'false-alert': t('False alert'),
  refused: t('Refused'),
  abandon: t('Abandon Facility'),
  settings: t('Settings'),
  user: t('User'),
  'sign-in': t('Signed in'),
  'sign-in refused': t('Sign-in refused'),
  'sign-out': t('Signed out'),
  started: t('Started'),
  stopped: t('Stopped'),
  resumed: t('Ran again'),
  readiness: t('Readiness'),
  'waiver accepted': t('Accepted shortcoming'),
  'waiver withdrawn': t('Acceptance withdrawn'),
  fault: t('Fault'),
  'fault warning': t('Check'),
  recovered: t('Recovered'),
  trust: t('Certificate'),
  note: t('Note'),
  duties: t('Obligations'),
  scheduled: t('Test scheduler'),
  'gap at-risk': t('At risk'),
  'gap missed': t('Missed'),
  'gap met': t('Met'),
  cause: t('Cause'),
  week: t('Weekly review'),
  signed: t('Signature'),
  'equipment out': t('Out of service'),
  'equipment restored': t('In service'),
  'equipment extended': t('More time'),
  verified: t('Log verified'),
  'verified altered': t('Log altered'),
  backup: t('Backup'),
  restored: t('Log restored'),
  pruned: t('Audio deleted'),
};

const OWN_SIGNAL = [
  "It is this station's own transmission.",
  'An own-air monitor heard it, and nothing is relayed from one.',
];

/** What the log calls `received`, though nothing came from outside. See log/views.ts. */
function ownLabel({ kind, source, reason, by }: Entry): string | null {
  if (kind !== 'received') return null;
  if (source === 'This station') return t('Originated');
  if (by || source === 'Abandon Facility') return t('Queued again');
  if (reason === 'The ENDEC reports that it is sending it.') return t('ENDEC sends');
  return OWN_SIGNAL.includes(reason ?? '') ? t('Own signal') : null;
}

/** One or two words for what an entry records. */
export function entryLabel(entry: Entry): string {
  const { kind, result, proof, audio } = entry;
  // Only a monitor has a recording of what it confirms.
  if (kind === 'confirmed') return audio ? t('Heard back') : t('ENDEC answered');
  const isCutShort = kind === 'air-end' && result !== 'aired';
  return (
    ownLabel(entry) ?? KINDS[`${kind} ${(!isCutShort && proof) || result}`] ?? KINDS[kind] ?? kind
  );
}

export function isTrouble({ kind, result, proof }: Entry): boolean {
  return (
    ['fault', 'false-alert', 'refused', 'unread'].includes(kind) ||
    proof === 'doubtful' ||
    ['rejected', 'failed', 'refused', 'missed', 'deficient', 'altered'].includes(result ?? '')
  );
}

/** Where it came from, why, and who. */
export function entryDetails(entry: Entry): string {
  const { kind, source, from, reason, result, proof, cause, by, mustCarry } = entry;
  const hasOrigin = ['received', 'unread'].includes(kind) && source !== 'This station';
  return [
    hasOrigin && `${[source, from].filter(Boolean).join(': ')}.`,
    mustCarry && t('Marked as must-carry.'),
    reason,
    kind === 'air-end' && result === 'aired' && !proof && t('No proof was kept.'),
    cause && t('Cause: {cause}', { cause }),
    by && t('By {name}.', { name: by }),
  ]
    .filter(Boolean)
    .join(' ');
}
