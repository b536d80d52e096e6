// One turn of the reducer. Every change to what is stored goes through here and becomes an
// effect, so the database and the state cannot drift apart.
import { formatHeader } from '../same/header.ts';
import { type Alert, CODES_ONLY } from '../translate/alert.ts';
import { holdWords } from '../translate/holds.ts';
import type { QueueEntry } from './entry.ts';
import type { Effect } from './events.ts';
import type { Item } from './item.ts';
import type { Message } from './message.ts';
import type { Air, QueueState } from './state.ts';

type Subject = Pick<Item, 'id' | 'identifier' | 'source' | 'alert'>;
type Unstored = Omit<QueueState, 'facts' | 'air'>;

/** What the rules still ask of a closed version: no words, no audio, and of its CAP form the gist. */
function gistOf(alert: Alert): Alert {
  const { cap, picture, outlines, ownWords, ...rest } = alert;
  const infos = (cap?.infos ?? []).map((info) => ({
    ...info,
    description: '',
    instruction: '',
    parameters: [],
    resources: [],
    areas: [],
  }));
  return { ...rest, cap: cap && { ...cap, references: '', infos }, texts: [], audio: CODES_ONLY };
}

/** What every log entry about an alert says of it. */
export function entryAbout({ id, identifier, source, alert }: Subject) {
  return {
    message: id,
    identifier: identifier ?? undefined,
    header: alert.header ? formatHeader(alert.header) : undefined,
    event: alert.events[0],
    title: alert.eventName,
    source,
  };
}

export class Step {
  readonly now: number;
  /** The messages whose facts have changed since the line-up was last worked out. */
  readonly touched = new Set<number>();
  readonly #effects: Effect[] = [];
  readonly #unsaved = new Set<number>();
  #state: QueueState;

  constructor(state: QueueState, now: number) {
    this.#state = state;
    this.now = now;
  }

  get state(): QueueState {
    return this.#state;
  }

  get effects(): Effect[] {
    const stores = [...this.#unsaved].map((id): Effect => {
      const message = this.#state.facts.get(id);
      const value = message ? ({ type: 'message', message } as const) : null;
      return { type: 'store', key: `message ${id}`, value };
    });
    return [...this.#effects, ...stores];
  }

  emit(effect: Effect): void {
    this.#effects.push(effect);
  }

  set(changes: Partial<Unstored>): void {
    this.#state = { ...this.#state, ...changes };
  }

  setAir(changes: Partial<Air>): void {
    const air = { ...this.#state.air, ...changes };
    this.#state = { ...this.#state, air };
    this.emit({ type: 'store', key: 'air', value: { type: 'air', air } });
  }

  /** Now, or just after the last key, so that a clock which is set back does not reorder them. */
  keyTime(): number {
    const lastKeyAt = Math.max(this.now, (this.#state.air.lastKeyAt ?? 0) + 1);
    this.setAir({ lastKeyAt });
    return lastKeyAt;
  }

  /** Stores what changes no standing. */
  keep(message: Message): void {
    this.#state = { ...this.#state, facts: this.#state.facts.with(message) };
    this.#unsaved.add(message.id);
  }

  /** Stores a new fact, so that all which it bears on is judged again. */
  record(message: Message): void {
    this.keep(message);
    this.touched.add(message.id);
  }

  amend(id: number, changes: Partial<Message>): void {
    const message = this.#state.facts.get(id);
    if (message) this.record({ ...message, ...changes });
  }

  touchAll(): void {
    for (const { id } of this.#state.facts.open()) this.touched.add(id);
  }

  /** Null takes it off the air again. A test bears on the tests that wait in other threads. */
  setAiring({ id, alert }: Item, by: 'us' | 'endec' | null): void {
    this.amend(id, { airing: by ? { at: this.now, byEndec: by === 'endec' } : undefined });
    this.set({ waiting: this.#state.waiting.without(id) });
    if (!alert.isTest) return;
    for (const item of this.#state.waiting) if (item.alert.isTest) this.touched.add(item.id);
  }

  /** Makes it wait for an operator's Send, and says why in the log. */
  holdBack(item: Item, entry: { reason: string; by?: string; result?: string }): void {
    const told = this.#state.facts.get(item.id)?.told;
    const hold = holdWords([...item.holds.filter(({ kind }) => kind !== 'operator'), entry]);
    const press = { key: 'hold', reason: entry.reason, at: this.keyTime() } as const;
    this.amend(item.id, { press, told: told && { ...told, hold } });
    this.log(item, { kind: 'held', ...entry });
  }

  forget(message: Message): void {
    this.#state = { ...this.#state, facts: this.#state.facts.without(message) };
    this.#unsaved.add(message.id);
  }

  log(subject: Subject, fields: QueueEntry): void {
    this.emit({ type: 'log', entry: { ...entryAbout(subject), ...fields } });
  }

  /** Logs how a message ended, and closes it. */
  conclude(subject: Subject, fields: QueueEntry & { reason: string }): void {
    this.log(subject, { ...fields, outcome: true });
    this.set({ waiting: this.#state.waiting.without(subject.id) });
    const message = this.#state.facts.get(subject.id);
    if (!message?.alert) return;
    this.keep({ ...message, isOpen: false, alert: gistOf(message.alert), told: undefined });
  }
}
