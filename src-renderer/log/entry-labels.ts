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
  sent: t('Sent'),
  dismissed: t('Dismissed'),
  'air-start': t('On air'),
  'air-end': t('Cut short'),
  'air-end aired': t('Aired'),
  'air-end aborted': t('Aborted'),
  'air-end failed': t('Failed'),
  'end-of-message': t('End of message'),
  recorded: t('Recorded'),
  confirmed: t('Heard back'),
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
  backup: t('Backup'),
  restored: t('Log restored'),
  pruned: t('Audio deleted'),
};

/** One or two words for what an entry records. */
export function entryLabel({ kind, result }: Entry): string {
  return KINDS[`${kind} ${result}`] ?? KINDS[kind] ?? kind;
}

export function isTrouble({ kind, result }: Entry): boolean {
  return (
    ['fault', 'false-alert', 'refused'].includes(kind) ||
    ['rejected', 'failed', 'refused', 'missed', 'deficient', 'altered'].includes(result ?? '')
  );
}

/** Where it came from, why, and who. */
export function entryDetails({ kind, source, from, reason, by, mustCarry }: Entry): string {
  const origin = kind === 'received' && `${[source, from].filter(Boolean).join(': ')}.`;
  return [
    origin,
    mustCarry && t('Marked as must-carry.'),
    reason,
    by && t('By {name}.', { name: by }),
  ]
    .filter(Boolean)
    .join(' ');
}
