// Says in the log and on the health board what the review finds: a gap while there is still time
// to close it, a missed test, and each finished week.
import type { HealthReport } from '../../health/report.ts';
import type { EntryFields } from '../../log/entry.ts';
import { DAY_MS } from '../../text/durations.ts';
import type { Obligation } from './findings.ts';
import { historyOf, ownEntries, type Reading } from './record.ts';
import { type JudgedWeek, reviewWeeks, unexplained } from './weeks.ts';
import { dutyName, findingWords, WEEK_STATES, weekSummary } from './words.ts';

/** Each look covers this long, and so does the reminder to give a cause or to sign. */
const RECENT_MS = 28 * DAY_MS;
/** After a longer stop than the two years for which a log is kept, older weeks are passed over. */
const CATCH_UP_MS = 731 * DAY_MS;
const SIGN_WITHIN_MS = 7 * DAY_MS;

const ADVICE: Readonly<Record<Obligation['kind'], string>> = {
  sent: 'Send one from the Tests screen.',
  received: 'Check the receiver or the connection, and ask whether one was sent.',
  monthly: 'Check the queue and the monitors, and ask the Local Primary station.',
};

const RETUNE = 'Give each source a receiver of its own, tuned as the state plan says.';

const FLAW_ADVICE: Readonly<Record<string, string>> = {
  doubtful: 'If it did air, confirm it in its history. If not, send it again.',
  'same-receiver': RETUNE,
  'same-station': RETUNE,
};

function gapWords(obligation: Obligation, zone: string): string {
  const advice = {
    'at-risk': ` ${FLAW_ADVICE[obligation.flaw ?? ''] ?? ADVICE[obligation.kind]}`,
    missed: ' Find the cause, and enter it on the Review screen.',
    met: '',
    open: '',
    unjudged: '',
  }[obligation.state];
  return `${dutyName(obligation)}: ${findingWords(obligation, zone)}${advice}`;
}

function entriesFor(week: JudgedWeek, zone: string): EntryFields[] {
  const gaps = week.obligations.map(
    (obligation): EntryFields => ({
      kind: 'gap',
      week: week.id,
      duty: obligation.duty,
      title: dutyName(obligation),
      source: obligation.source ?? undefined,
      result: obligation.state,
      due: new Date(obligation.dueAt).toISOString(),
      reason: gapWords(obligation, zone),
    }),
  );
  if (week.state === 'open') return gaps;
  const reason = `The week of ${week.id} ${WEEK_STATES[week.state]}.`;
  const text = weekSummary(week, zone) || undefined;
  return [...gaps, { kind: 'week', week: week.id, result: week.state, reason, text }];
}

function healthOf(weeks: readonly JudgedWeek[], zone: string, now: number): HealthReport {
  const atRisk = weeks.flatMap((week) => week.obligations.filter((o) => o.state === 'at-risk'));
  const lacking = weeks.filter((week) => unexplained(week).length > 0).map(({ id }) => id);
  const unsigned = weeks
    .filter((week) => !week.signature && week.obligations.length > 0)
    .filter(({ state, end }) => state !== 'open' && now - end > SIGN_WITHIN_MS)
    .map(({ id }) => id);
  const troubles = [
    ...atRisk.map((obligation) => gapWords(obligation, zone)),
    lacking.length > 0 &&
      `A test was missed in the week of ${lacking.join(' and of ')}. Enter its cause on the Review screen.`,
    unsigned.length > 0 &&
      `The chief operator has not signed the week of ${unsigned.join(' or of ')}.`,
  ].filter(Boolean);
  return troubles.length > 0
    ? { state: 'warning', message: troubles.join(' ') }
    : {
        state: 'ok',
        message: 'No test is at risk now, and none that was missed in four weeks lacks a cause.',
      };
}

function keyOf({ kind, week, duty, result }: EntryFields): string {
  return kind === 'week' ? `week ${week} ${result}` : `${kind} ${week} ${duty} ${result}`;
}

export class ReviewWatch {
  /** Beside what the log holds, so that a full disk does not have everything said again. */
  readonly #said = new Set<string>();
  #lookedAt: number | null = null;

  /** What is new since the last look, or since the log's last word on it. */
  look(reading: Reading): { entries: EntryFields[]; health: HealthReport } {
    const { log, practice, now } = reading;
    const zone = historyOf(reading).at(-1)?.duties.timeZone ?? 'UTC';
    const since = this.#lookedAt ?? Date.parse(log.lastOfKind('week')?.week ?? '1970');
    this.#lookedAt = now;
    const start = Math.max(Math.min(since, now - RECENT_MS), now - CATCH_UP_MS);
    const weeks = reviewWeeks(reading, { start, end: now + 1 });
    const logged = log.aboutWeeks(weeks[0]?.id ?? '', weeks.at(-1)?.id ?? '');
    for (const entry of ownEntries(logged, practice)) this.#said.add(keyOf(entry));

    const entries = weeks.flatMap((week) => entriesFor(week, zone)).filter((e) => this.#isNews(e));
    for (const entry of entries) this.#said.add(keyOf(entry));
    const recent = weeks.filter(({ end }) => end > now - RECENT_MS);
    return { entries, health: healthOf(recent, zone, now) };
  }

  #isNews(entry: EntryFields): boolean {
    if (this.#said.has(keyOf(entry))) return false;
    if (entry.kind === 'week' || entry.result === 'at-risk' || entry.result === 'missed')
      return true;
    // A month's gap is named for the month, and the test that closes it for its entry too.
    const flagged = [entry.duty, entry.duty?.replace(/^(monthly \S+) \d+$/, '$1')];
    const wasFlagged = (result: string) =>
      flagged.some((duty) => this.#said.has(keyOf({ ...entry, duty, result })));
    return entry.result === 'met' && ['at-risk', 'missed'].some(wasFlagged);
  }
}
