// An alert as format 1 stored it, with all its holds in one text.
import type { Alert, Hold } from '../translate/alert.ts';

export type Format1Alert = Omit<Alert, 'holds'> & {
  readonly hold: string | null;
  /** The CAP key of what a Canadian minor change corrects. */
  readonly corrects: string | null;
};

/** A hold for being dated ahead is not among these, so it does not lift: it never did. */
const KINDS: readonly (readonly [RegExp, Hold['kind']])[] = [
  [/^Its sender marked it as not for broadcast \(BLOCKCHANNEL is EAS\)\.$/, 'blocked'],
  [/^It names this station's area, [^.]*\.$/, 'area'],
  [/^No two of its bursts matched/, 'recovered'],
];

export function upgradeAlert(alert: Alert | Format1Alert): Alert {
  if ('holds' in alert) return alert;
  const { hold: reason, ...rest } = alert;
  if (!reason) return { ...rest, holds: [] };
  const kind = KINDS.find(([words]) => words.test(reason))?.[1] ?? 'damaged';
  return { ...rest, holds: [{ kind, reason }] };
}
