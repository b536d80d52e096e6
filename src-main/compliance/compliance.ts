// The scheduler and the review of a running station.
import { isDeepStrictEqual } from 'node:util';
import { originate } from '../air/originate.ts';
import type { AirParts } from '../air/parts.ts';
import type { Template } from '../desk/drafts.ts';
import type { Duties } from '../log/entry.ts';
import { causeOf } from '../text/words.ts';
import { equipmentHealth, type Outage, outagesOf } from './equipment.ts';
import { type DutySettings, dutiesOf, dutiesWords } from './review/duties.ts';
import { historyOf, ownEntries, type Reading } from './review/record.ts';
import { ReviewWatch } from './review/watch.ts';
import { Scheduler, type TestEvent } from './schedule/scheduler.ts';

const TICK_MS = 5000;
const REVIEW_MS = 60_000;
const BY = 'Test scheduler';

export interface ComplianceParts extends AirParts {
  settings(): DutySettings;
  templates(): readonly Template[];
  /** Null while they are being replaced. */
  testedSources(): readonly string[] | null;
  readonly random: () => number;
}

export class Compliance {
  readonly #parts: ComplianceParts;
  readonly #scheduler: Scheduler;
  readonly #watch = new ReviewWatch();
  #duties: Duties | undefined;
  #reviewedAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  constructor(parts: ComplianceParts) {
    this.#parts = parts;
    const { runner, reader } = parts;
    this.#scheduler = new Scheduler({
      ...parts,
      queue: () => runner.state,
      send: (event) => this.#send(event),
    });
    this.#duties = historyOf({ log: reader, practice: runner.isPractice }).at(-1)?.duties;
  }

  /** The log as it stands now, for working out weeks. */
  get reading(): Reading {
    const { reader, runner, now } = this.#parts;
    const { planned } = this.#scheduler;
    return { log: reader, practice: runner.isPractice, now: now(), planned };
  }

  get outages(): Outage[] {
    const { reader, runner } = this.#parts;
    return outagesOf(ownEntries(reader.ofKind('equipment'), runner.isPractice));
  }

  start(): void {
    this.tick();
    this.#timer = setInterval(() => this.tick(), TICK_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  /** A log that cannot be read must not keep the station from starting. */
  tick(): void {
    const { health } = this.#parts;
    try {
      this.#turn();
      health.reportTrouble(BY, { state: 'ok', message: 'It works again.' });
    } catch (error) {
      const message = `Tests are not being scheduled or reviewed (${causeOf(error)}). That stops no alert. Send tests by hand, and verify the log.`;
      health.reportTrouble(BY, { state: 'fault', message });
    }
  }

  #turn(): void {
    const { testedSources, runner, writer, now } = this.#parts;
    const sources = testedSources();
    if (!sources) return;
    const settings = this.#parts.settings();
    const duties = dutiesOf(settings, sources);
    if (!isDeepStrictEqual(duties, this.#duties)) {
      this.#duties = duties;
      writer.append({ kind: 'duties', duties, reason: dutiesWords(duties) });
    }
    if (!runner.isPractice) this.#scheduler.tick(settings.compliance, duties);
    if (Math.abs(now() - this.#reviewedAt) < REVIEW_MS) return;
    this.review();
    this.#reviewedAt = now();
  }

  /** Logs what is new, and brings the health board up to date. */
  review(): void {
    const { runner, writer, health, now } = this.#parts;
    const zone = this.#duties?.timeZone ?? 'UTC';
    health.reportTrouble('Equipment', equipmentHealth(this.outages, zone, now()));
    if (runner.isPractice) return;
    const found = this.#watch.look(this.reading);
    writer.write(found.entries.map((entry) => ({ type: 'entry', entry })));
    health.reportTrouble('Required tests', found.health);
  }

  #send(event: TestEvent): string | null {
    const { templates, ruleContext, runner, now } = this.#parts;
    const template = templates().find(({ draft }) => draft.event === event);
    if (!template) return 'The station has no template for it.';
    return originate(template.draft, { ruleContext, runner, now, by: BY });
  }
}
