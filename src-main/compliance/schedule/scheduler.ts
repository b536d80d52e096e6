// Sends the required tests that the settings switch on. A plan is stored when it is made, so a
// restart neither moves a test nor repeats it; the log alone says whether one is still owed.
import { DateTime } from 'luxon';
import type { Airing } from '../../log/airings.ts';
import type { Duties, EntryFields } from '../../log/entry.ts';
import type { LogParts } from '../../log/parts.ts';
import { StoredMap } from '../../log/stored-map.ts';
import { isAirBusy, type QueueState } from '../../queue/state.ts';
import { eventName } from '../../same/events.ts';
import { HOUR_MS, MINUTE_MS } from '../../text/durations.ts';
import {
  isWithin,
  localWords,
  monthAt,
  overlap,
  type Period,
  type Span,
  weekAt,
} from '../calendar.ts';
import { type Fact, isInDoubt, sendingOf, weeklyTestAmong } from '../review/evidence.ts';
import { monthlyObligations } from '../review/obligations.ts';
import { recordOf } from '../review/record.ts';
import type { ComplianceSettings } from '../settings.ts';
import { monthlyTestHours } from '../sunset.ts';
import { CLOSING_MS, momentIn, openHours } from './slots.ts';

export type TestEvent = 'RWT' | 'RMT';

const NAMES = { RWT: 'The weekly test', RMT: 'The monthly test' };

/** A test whose time passed longer ago than this, with the air busy or Tocsin stopped, is moved. */
const GRACE_MS = 10 * MINUTE_MS;
/** No time is drawn this soon, so that no start or saved setting is met with tones. */
const NOTICE_MS = 10 * MINUTE_MS;
const RETRY_AFTER_MS = 30 * MINUTE_MS;
const MAX_TRIES = 3;
/** The rest of the open hours is kept for another try. */
const DRAWN_SHARE = 0.85;

interface Plan {
  readonly period: string;
  /** The settings that it was made under. */
  readonly basis: string;
  /** Null if no test will be sent. */
  readonly at: number | null;
  readonly tries: number;
  /** It has been said that the test is doubtful, and left to a person. */
  readonly isDoubted?: true;
}

export interface SchedulerParts extends LogParts {
  /** From 0 up to 1. */
  readonly random: () => number;
  queue(): QueueState;
  /** Null if it is on its way to air, or else why not. */
  send(event: TestEvent): string | null;
}

/** One test in its present period. */
interface Task {
  readonly event: TestEvent;
  readonly period: Period;
  readonly zone: string;
  readonly basis: string;
  hours(): Span[];
  /** The next time to try, if there is one. */
  choose(earliest: number): number | null;
  /** Why there may be none. */
  readonly obstacle: string;
  /** What has met the obligation already. */
  doneBy(): Fact | null;
}

/** A test never gets in the way of an alert, a held break or an abandoned station. */
function mustWait(queue: QueueState): boolean {
  const { air, waiting, outputReady, holdOff, unattended } = queue;
  const isAboutToAir = [...waiting].some(({ startsAt }) => startsAt !== null);
  return isAirBusy(queue) || air.owesEnd || isAboutToAir || !outputReady || holdOff || unattended;
}

export class Scheduler {
  readonly #parts: SchedulerParts;
  readonly #plans: StoredMap<Plan>;
  #active: TestEvent[] = [];
  #lastNews: string | undefined;

  constructor(parts: SchedulerParts) {
    this.#parts = parts;
    this.#plans = new StoredMap('scheduler', parts);
  }

  get planned(): { weekly: number | null; monthly: number | null } {
    const at = (event: TestEvent) =>
      this.#active.includes(event) ? (this.#plans.get(event)?.at ?? null) : null;
    return { weekly: at('RWT'), monthly: at('RMT') };
  }

  tick(settings: ComplianceSettings, duties: Duties): void {
    const isUs = duties.country === 'US';
    const tasks = [
      ...(isUs && settings.monthlyTest.originate ? [this.#monthly(settings, duties)] : []),
      ...(isUs && settings.weeklyTest.schedule ? [this.#weekly(settings, duties)] : []),
    ];
    this.#active = tasks.map(({ event }) => event);
    const { reader } = this.#parts;
    const news = [reader.lastOfKind('air-end')?.seq, reader.lastOfKind('proof')?.seq].join();
    for (const task of tasks) this.#advance(task, news !== this.#lastNews);
    this.#lastNews = news;
  }

  /** An ENDEC may have aired a test that it did not confirm, so it is never asked twice. */
  get #maxTries(): number {
    return this.#parts.queue().policy.besideEndec ? 1 : MAX_TRIES;
  }

  #record(period: Span) {
    const { reader, now } = this.#parts;
    return recordOf({ log: reader, practice: false, now: now() }, period);
  }

  #draw(hours: readonly Span[], earliest: number): number | null {
    return momentIn(hours, earliest, this.#parts.random() * DRAWN_SHARE);
  }

  #weekly({ weeklyTest: { windows } }: ComplianceSettings, duties: Duties): Task {
    const { timeZone: zone, countsActivations } = duties;
    const period = weekAt(this.#parts.now(), zone);
    const hours = () => openHours(windows, period, zone);
    return {
      event: 'RWT',
      period,
      zone,
      basis: JSON.stringify([windows, zone, countsActivations]),
      hours,
      obstacle: 'no window is left in this week',
      choose: (earliest) => {
        // Behind our own monthly test, it airs only if that one fails.
        const monthly = this.planned.monthly ?? Number.NaN;
        const behind = isWithin(monthly, period)
          ? this.#draw(hours(), Math.max(earliest, monthly + HOUR_MS))
          : null;
        return behind ?? this.#draw(hours(), earliest);
      },
      doneBy: () =>
        weeklyTestAmong(this.#record(period).evidence.aired, period, countsActivations) ?? null,
    };
  }

  #monthly({ monthlyTest }: ComplianceSettings, { timeZone: zone, position }: Duties): Task {
    const period = monthAt(this.#parts.now(), zone);
    const { windows } = monthlyTest;
    const dates = monthlyTest.dates.filter((date) => date.startsWith(period.id));
    const isFixed = monthlyTest.dates.length > 0;
    const hours = () => {
      const lawful = position ? monthlyTestHours(period.start, zone, position) : [];
      return isFixed ? lawful : overlap(lawful, openHours(windows, period, zone));
    };
    // A listed time needs no notice, and may be the month's first minute.
    const listed = (earliest: number) =>
      dates
        .map((date) => DateTime.fromISO(date.replace(' ', 'T'), { zone }).toMillis())
        .sort((a, b) => a - b)
        .find((at) => at >= earliest - NOTICE_MS - MINUTE_MS && momentIn(hours(), at, 0) === at) ??
      null;
    const lack = isFixed ? 'no date that is listed falls' : 'no window is left';
    return {
      event: 'RMT',
      period,
      zone,
      basis: JSON.stringify([isFixed ? dates : windows, zone, position]),
      hours,
      obstacle: position
        ? `${lack} in the lawful hours of this month`
        : 'sunset is not known without compliance.position or an area on land',
      choose: (earliest) => (isFixed ? listed(earliest) : this.#draw(hours(), earliest)),
      doneBy: () =>
        monthlyObligations(this.#record(period), period).find(({ state }) => state === 'met')
          ?.fact ?? null,
    };
  }

  /** The airings of this very test in its period. */
  #airingsOf({ event, period }: Task): Airing[] {
    return this.#record(period).evidence.airings.filter(
      (airing) => airing.end.event === event && isWithin(sendingOf(airing).at, period),
    );
  }

  #advance(task: Task, hasNews: boolean): void {
    const now = this.#parts.now();
    const plan = this.#plans.get(task.event);
    if (plan?.period !== task.period.id || plan.basis !== task.basis) {
      const tries = plan?.period === task.period.id ? plan.tries : 0;
      if (this.#skipIfDone(task, tries) || this.#stopIfDoubtful(task, tries)) return;
      this.#plan(task, tries, now + NOTICE_MS, '');
      return;
    }
    if (plan.at === null) {
      if (hasNews && !plan.isDoubted && !task.doneBy()) this.#stopIfDoubtful(task, plan.tries);
      return;
    }
    // Also after anything has aired, so that no test is announced that will not be sent.
    if (now < plan.at && !hasNews) return;
    if (this.#skipIfDone(task, plan.tries) || this.#stopIfDoubtful(task, plan.tries)) return;
    if (now < plan.at || this.#airingsOf(task).some(({ proof }) => proof === 'pending')) return;

    const isOpen = task
      .hours()
      .some(({ start, end }) => start <= now && now < end - CLOSING_MS / 2);
    if (!isOpen || now - plan.at > GRACE_MS) {
      const cause = 'Its time passed with the air busy or Tocsin stopped. ';
      this.#plan(task, plan.tries, now + NOTICE_MS, cause);
    } else if (!mustWait(this.#parts.queue())) {
      this.#send(task, plan.tries + 1, now);
    }
  }

  #send(task: Task, tries: number, now: number): void {
    const at = tries < this.#maxTries ? task.choose(now + RETRY_AFTER_MS) : null;
    // First, so that a crash in between loses a try rather than airs two tests.
    this.#store(task, { at, tries }, null);
    const refusal = this.#parts.send(task.event);
    if (refusal) this.#store(task, { at, tries }, { result: 'failed', reason: refusal });
  }

  #skipIfDone(task: Task, tries: number): boolean {
    const fact = task.doneBy();
    if (!fact) return false;
    const reason = `${NAMES[task.event]} is not needed: the ${eventName(fact.event)} of ${localWords(fact.at, task.zone)} counts for it.`;
    const isOurs = tries > 0 && fact.event === task.event;
    this.#store(task, { at: null, tries }, isOurs ? null : { result: 'skipped', reason });
    return true;
  }

  /** It may have aired, so only a person sends it again. */
  #stopIfDoubtful(task: Task, tries: number): boolean {
    const airing = this.#airingsOf(task).findLast(isInDoubt);
    if (!airing) return false;
    const when = localWords(sendingOf(airing).at, task.zone);
    const reason = `${NAMES[task.event]} of ${when} is doubtful, and the scheduler will not send it again. If it did air, confirm it in its history. If not, send it by hand.`;
    this.#store(task, { at: null, tries, isDoubted: true }, { result: 'failed', reason });
    return true;
  }

  #plan(task: Task, tries: number, earliest: number, cause: string): void {
    const isSpent = tries >= this.#maxTries;
    const at = isSpent ? null : task.choose(earliest);
    const obstacle = isSpent ? 'it has been tried as often as it may be' : task.obstacle;
    const news =
      at === null
        ? {
            result: 'failed',
            reason: `${cause}${NAMES[task.event]} is not scheduled: ${obstacle}. Send it by hand.`,
          }
        : {
            result: 'planned',
            due: new Date(at).toISOString(),
            reason: `${cause}${NAMES[task.event]} is planned for ${localWords(at, task.zone)}.`,
          };
    this.#store(task, { at, tries }, news);
  }

  #store(
    { event, period, basis }: Task,
    next: Pick<Plan, 'at' | 'tries' | 'isDoubted'>,
    news: Omit<EntryFields, 'kind'> | null,
  ): void {
    const entry = { kind: 'scheduled', event, title: eventName(event), ...news } as const;
    this.#plans.store(event, { period: period.id, basis, ...next }, news ? entry : undefined);
  }
}
