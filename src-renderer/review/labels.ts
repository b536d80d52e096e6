import type { ReviewedObligation, ReviewedWeek } from '../../src-main/api/review-types.ts';
import { t } from '../i18n/t.ts';
import { localTime } from '../parts/time.ts';

/** A sign beside each colour, for those who cannot tell the colours apart. */
export const STATES: Readonly<Record<ReviewedObligation['state'], string>> = {
  met: `✓ ${t('Met')}`,
  open: `… ${t('not yet')}`,
  'at-risk': `! ${t('At risk')}`,
  missed: `✗ ${t('Missed')}`,
  unjudged: `– ${t('Not judged')}`,
};

export function dayAndTime(time: number | string, zone: string): string {
  return localTime(time, zone, 'yyyy-MM-dd HH:mm');
}

export function dutyName({ kind, source }: Pick<ReviewedObligation, 'kind' | 'source'>): string {
  if (kind === 'received') return t('From {source}', { source: source ?? '' });
  return kind === 'sent' ? t('Weekly test sent') : t('Monthly test');
}

export function findingOf(obligation: ReviewedObligation, zone: string, event: string): string {
  const { state, flaw, fact, receivedAt, refusal, dueAt, source, countedFor } = obligation;
  if (!fact) {
    if (state === 'unjudged') return t('Tocsin did not watch for it from the start of the period.');
    return state === 'missed'
      ? t('The log has none.')
      : t('It is due by {time}.', { time: dayAndTime(dueAt - 1, zone) });
  }
  const time = dayAndTime(fact.at, zone);
  if (flaw === 'refused')
    return `${t('One came at {time}, and was not accepted.', { time })} ${refusal}`;
  if (flaw === 'doubtful') return t('Played at {time}, but its airing is doubtful.', { time });
  const rival = { time, other: countedFor ?? '', station: fact.station ?? '' };
  if (flaw === 'same-receiver')
    return t('One came at {time}, but by the receiver that counts for {other}.', rival);
  if (flaw === 'same-station')
    return t('One came at {time}, but from {station}, which counts for {other}.', rival);
  const hour =
    flaw === 'wrong-hour' && t('Sent at {time}, outside the hours of its month.', { time });
  if (receivedAt === null)
    return (
      hour || `${event}, ${time}${fact.source === 'This station' ? ` (${t('Originated')})` : ''}`
    );
  const came = { source: source ?? '', time: dayAndTime(receivedAt, zone) };
  if (flaw === 'not-relayed') return t('From {source} at {time}, and not relayed.', came);
  const minutes = Math.max(0, Math.ceil((fact.at - receivedAt) / 60_000));
  const relay = t('From {source} at {time}, relayed after {minutes} min.', { ...came, minutes });
  return hour ? `${relay} ${hour}` : relay;
}

/** How many things there are to see in a week, beside its tests. */
export function mattersIn({ incidents, addenda }: ReviewedWeek): number {
  return [...incidents, ...addenda].filter(({ kind }) => kind !== 'elsewhere').length;
}

export function lacksCause({ state, causes }: ReviewedObligation): boolean {
  return state === 'missed' && causes.length === 0;
}

/** What the week needs next. */
export function weekStatus({ signature, state, obligations }: ReviewedWeek) {
  if (signature) return { look: 'met', words: `✓ ${signature.by}` };
  if (obligations.some(lacksCause)) return { look: 'missed', words: t('Needs a cause') };
  return state === 'open'
    ? { look: 'open', words: t('In progress') }
    : { look: 'at-risk', words: t('Ready to sign') };
}
