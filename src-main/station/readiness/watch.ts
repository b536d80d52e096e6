// Gathers what a running station's readiness is judged by, and logs its changes.
import type { Readiness, Reason } from '../../health/readiness.ts';
import { StoredMap } from '../../log/stored-map.ts';
import type { AirChain } from '../air-chain.ts';
import type { Configuration } from '../settings/load.ts';
import { ReadinessChanges } from './changes.ts';
import { ENDEC_TEST_ROW, expectsEndecTests, standsForWeeklyTest } from './endec-tests.ts';
import { judgeReadiness } from './judge.ts';
import { Waivers } from './waivers.ts';

const LOOK_MS = 1000;

type Name = Pick<Reason, 'code' | 'subject'>;

export class ReadinessWatch {
  readonly #chain: AirChain;
  readonly #configuration: () => Configuration;
  readonly #waivers: Waivers;
  readonly #times: StoredMap<number>;
  readonly #changes: ReadinessChanges;
  readonly #timer = setInterval(() => this.#look(), LOOK_MS).unref();

  constructor(chain: AirChain, configuration: () => Configuration) {
    this.#chain = chain;
    this.#configuration = configuration;
    this.#waivers = new Waivers(chain);
    this.#times = new StoredMap(ENDEC_TEST_ROW.owner, chain);
    this.#changes = new ReadinessChanges(chain.reader.lastOfKind('readiness')?.result);
    chain.runner.on('change', this.#followEndec);
    this.#look();
  }

  /** It reads only memory. */
  get current(): Readiness {
    const { now, practice, health, sources } = this.#chain;
    return judgeReadiness(this.#configuration(), {
      now: now(),
      practice,
      isRunning: true,
      parts: health.parts,
      rejecting: sources.current.rejecting(),
      endecTestAt: this.#times.get(ENDEC_TEST_ROW.key) ?? null,
      waivers: this.#waivers.all,
    });
  }

  /** Null if it was done, or else why not. */
  accept(name: Name, note: string, by: string): string | null {
    return this.#shown(this.#waivers.accept(name, this.current.reasons, note, by));
  }

  withdraw(name: Name, note: string | undefined, by: string): string | null {
    return this.#shown(this.#waivers.withdraw(name, note, by));
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#chain.runner.off('change', this.#followEndec);
  }

  #shown(refusal: string | null): string | null {
    if (refusal === null) this.#chain.events.emit('change');
    return refusal;
  }

  #look(): void {
    const { practice, writer, events } = this.#chain;
    if (practice) return;
    this.#followEndec();
    const entry = this.#changes.look(this.current, performance.now());
    if (!entry) return;
    writer.append(entry);
    events.emit('change');
  }

  readonly #followEndec = (): void => {
    const { runner, practice, now } = this.#chain;
    const { settings } = this.#configuration();
    const { onAir } = runner.state.air;
    const known = this.#times.get(ENDEC_TEST_ROW.key) ?? null;
    const isTest = onAir?.endec && standsForWeeklyTest(onAir.item.alert.events[0] ?? '', settings);
    const seenAt = isTest ? onAir.startedAt : (known ?? now());
    const next = !practice && expectsEndecTests(settings) ? seenAt : null;
    if (next !== known) this.#times.store(ENDEC_TEST_ROW.key, next);
  };
}
