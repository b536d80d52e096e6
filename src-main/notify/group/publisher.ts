// Keeps this station's retained messages at the broker up to date.
import { positionOf } from '../../compliance/position.ts';
import type { BrokerLink } from '../broker.ts';
import { onChanges } from '../changes.ts';
import type { MonitoringContext } from '../monitoring/context.ts';
import { HEARTBEAT_MS, MAX_AREAS, MAX_LISTED, type StationState } from './messages.ts';
import { fitted, Receipts } from './receipts.ts';
import type { Leaf } from './topics.ts';

/** Of a part in trouble only the name is told: its message may hold a path or an address. */
function stateOf(context: MonitoringContext): Omit<StationState, 'at'> {
  const { station, compliance } = context.parts.settings();
  const { health, parts, readiness, onAir, waiting, gaps } = context.status();
  const troubled = parts.filter(({ state }) => state === 'fault' || state === 'warning');
  return {
    health,
    troubles: troubled.slice(0, MAX_LISTED).map(({ name }) => fitted(name)),
    readiness: {
      state: readiness.state,
      reasons: [...new Set(readiness.reasons.map(({ title }) => fitted(title)))].slice(
        0,
        MAX_LISTED,
      ),
    },
    onAir: onAir && fitted(onAir),
    waiting,
    gaps: gaps.slice(0, MAX_LISTED).map((gap) => ({ ...gap, name: fitted(gap.name) })),
    areas: station.areas.slice(0, MAX_AREAS),
    position: compliance.position ?? (station.country === 'US' ? positionOf(station.areas) : null),
  };
}

export class Publisher {
  readonly #context: MonitoringContext;
  readonly #topic: (leaf: Leaf) => string;
  readonly #receipts: Receipts;

  constructor(context: MonitoringContext, topic: (leaf: Leaf) => string) {
    this.#context = context;
    this.#topic = topic;
    this.#receipts = new Receipts(context.parts);
  }

  /** Tells all at once, then each change until the link ends. Gives a way to tell what is left. */
  async follow(link: BrokerLink): Promise<() => Promise<void>> {
    const told = new Map<Leaf, string>();
    const publish = async (leaf: Leaf, news: string, payload = news) => {
      if (told.get(leaf) === news) return;
      told.set(leaf, news);
      await link.publish(this.#topic(leaf), payload, true);
    };
    const tell = async () => {
      const receipts = await this.#receipts.latest(link.ended);
      if (link.ended.aborted) return;
      const state = stateOf(this.#context);
      const at = new Date(this.#context.parts.now()).toISOString();
      await publish('state', JSON.stringify(state), JSON.stringify({ at, ...state }));
      await publish('receipts', JSON.stringify({ receipts }));
      await publish('presence', 'online');
    };

    let turn = tell();
    const following = new AbortController();
    link.ended.addEventListener('abort', () => following.abort());
    onChanges(this.#context.parts, HEARTBEAT_MS, following.signal, (isBeat) => {
      if (isBeat) for (const leaf of ['state', 'presence'] as const) told.delete(leaf);
      turn = turn.then(tell).catch((error) => void link.client.emit('error', error));
    });
    await turn;
    return async () => {
      following.abort();
      await turn.then(tell);
      await publish('presence', 'stopped');
    };
  }
}
