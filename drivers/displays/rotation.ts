// Decides what a display shows: an alert's pages in turn, for as long as it airs and at least once
// in full. A new alert takes over at once, and what it interrupted is finished afterwards.
import { isDeepStrictEqual } from 'node:util';
import type { AiringAlert, DeviceAlert, StationState } from '../contract.ts';

const MAX_INTERRUPTED = 10;

export const TEST_TEXT = 'This is a test of the crawl. There is no emergency.';

export interface TimedPage {
  /** How long it takes to read. */
  readonly ms: number;
}

export type ShownAlert = Pick<
  DeviceAlert,
  'id' | 'header' | 'event' | 'eventName' | 'severity' | 'texts' | 'hasPicture'
>;

const TEST: ShownAlert = {
  id: -1,
  header: null,
  event: 'DMO',
  eventName: 'Test',
  severity: 'test',
  texts: [{ language: 'en-US', text: TEST_TEXT }],
};

interface Run<Page> {
  readonly alert: ShownAlert;
  readonly pages: readonly Page[];
  /** How many pages have been shown to their end. */
  shown: number;
}

export class Rotation<Page extends TimedPage> {
  readonly #pagesOf: (alert: ShownAlert) => readonly Page[];
  readonly #show: (page: Page | null) => void;
  /** The first is showing. */
  #runs: Run<Page>[] = [];
  #onAir: AiringAlert | null = null;
  #inForce: readonly DeviceAlert[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(pagesOf: (alert: ShownAlert) => readonly Page[], show: (page: Page | null) => void) {
    this.#pagesOf = pagesOf;
    this.#show = show;
  }

  apply({ onAir, inForce }: StationState): void {
    const before = this.#onAir;
    this.#onAir = onAir;
    this.#inForce = inForce;
    if (!onAir) return;
    if (onAir.stopping) {
      if (this.#runs[0]?.alert.id === onAir.id) this.#next();
    } else if (
      before?.id !== onAir.id ||
      before.startedAt !== onAir.startedAt ||
      !isDeepStrictEqual(before.texts, onAir.texts)
    ) {
      this.#begin(onAir);
    }
  }

  /** Resolves to what to look for. */
  async test(isConnected: boolean): Promise<string> {
    if (!isConnected) throw new Error('Its link is down.');
    if (this.#runs.some(({ alert }) => alert !== TEST))
      throw new Error('It is still showing an alert. Test it afterwards.');
    this.#begin(TEST);
    return `Tocsin cannot see the screen, so look at it. It should now show: ${TEST_TEXT}`;
  }

  /** The display was away, so its page gets its whole time again. */
  resume(): void {
    clearTimeout(this.#timer);
    const [run] = this.#runs;
    const page = run?.pages[run.shown % run.pages.length];
    this.#show(page ?? null);
    if (run) this.#timer = setTimeout(() => this.#turn(run), page?.ms ?? 0);
  }

  stop(): void {
    this.#runs = [];
    this.resume();
  }

  #begin(alert: ShownAlert): void {
    const unfinished = this.#runs.filter(
      (run) => run.alert.id !== alert.id && run.shown < run.pages.length,
    );
    const run = { alert, pages: this.#pagesOf(alert), shown: 0 };
    this.#runs = [run, ...unfinished.slice(0, MAX_INTERRUPTED)];
    this.resume();
  }

  #turn(run: Run<Page>): void {
    const isOnAir = this.#onAir?.id === run.alert.id && run.pages.length > 0;
    if (++run.shown < run.pages.length || isOnAir) this.resume();
    else this.#next();
  }

  /** An interrupted alert that has since expired or been withdrawn is not shown again. */
  #next(): void {
    this.#runs = this.#runs
      .slice(1)
      .filter(({ alert }) => this.#inForce.some(({ id }) => id === alert.id));
    this.resume();
  }
}
