// Which links are fetched before any of them goes in. Only a message that is no older than an
// alert can withdraw it, so a wave is always the newest of what is left.
import { ELSEWHERE } from '../triage.ts';
import type { Link } from './link.ts';

/** Up to this many are one wave whatever their dates say, and that covers any usual day. */
const LEAST_WAVE = 200;

/** The link must go with the first wave: it may withdraw anything. */
function mayWithdrawAny({ isCancel, updatedAt }: Link): boolean {
  return isCancel === true || updatedAt === 0;
}

/** In the order of fetching. The wave reaches back to the oldest of the most urgent links. */
export function nextFetchBatch(waiting: Iterable<Link>, isAllNeeded: boolean): Link[] {
  const all = [...waiting].sort((a, b) => b.updatedAt - a.updatedAt);
  const ours = all.filter(({ rank }) => rank < ELSEWHERE);
  const pool = all.length > LEAST_WAVE && ours.length > 0 ? ours : all;
  const alerts = pool.filter(({ isCancel }) => !isCancel);
  const best = alerts.reduce((rank, link) => Math.min(rank, link.rank), Infinity);
  const urgent = best < ELSEWHERE ? alerts.findLast(({ rank }) => rank === best) : undefined;
  const reach = Math.min(urgent?.updatedAt ?? Infinity, pool[LEAST_WAVE - 1]?.updatedAt ?? 0);
  return pool
    .filter((link) => isAllNeeded || link.updatedAt >= reach || mayWithdrawAny(link))
    .sort((a, b) => Number(b.isCancel ?? false) - Number(a.isCancel ?? false) || a.rank - b.rank);
}
