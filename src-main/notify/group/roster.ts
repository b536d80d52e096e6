// The group as the broker tells of it. Nothing here is trusted, and it is only ever shown.
import { quote } from '../../text/words.ts';
import {
  HEARTBEAT_MS,
  MAX_MESSAGE_BYTES,
  MAX_RECEIPTS,
  type Presence,
  presenceMessage,
  REMEMBERED_MS,
  type Receipt,
  receiptsMessage,
  type StationState,
  stateMessage,
} from './messages.ts';
import { type GroupAlert, gatherAlerts, type Response, responseTo } from './responses.ts';
import { type Leaf, readTopic } from './topics.ts';

export const MAX_STATIONS = 5000;
/** Of all the messages that are kept. A thousand stations with full lists need about a quarter. */
const MAX_HELD_BYTES = 64 * 1024 * 1024;
const MAX_ALERTS_LISTED = 200;
const SILENT_MS = 3 * HEARTBEAT_MS;

interface Member {
  presence?: Presence | undefined;
  state?: StationState | undefined;
  receipts?: readonly Receipt[] | undefined;
  heardAt?: number;
  readonly bytes: Record<Leaf, number>;
}

export interface MemberView extends Partial<Omit<StationState, 'at'>> {
  readonly name: string;
  /** `silent`: the broker holds it to be online, but its heartbeat has stopped. */
  readonly presence: Presence | 'silent';
  /** When it was last heard, if it is not online. */
  readonly heardAt: number | null;
  /** To the alert that was asked about. */
  readonly response: Response | null;
}

export interface GroupView {
  /** While it is false, nothing here is current. */
  readonly connected: boolean;
  readonly stations: readonly MemberView[];
  /** Newest first. */
  readonly alerts: readonly Pick<GroupAlert, 'key' | 'title' | 'at'>[];
  readonly alert: Omit<GroupAlert, 'receipts'> | null;
  /** Messages that could not be used, and why the last one could not. */
  readonly refused: { readonly count: number; readonly last: string } | null;
}

function heldBy({ bytes }: Member): number {
  return bytes.presence + bytes.state + bytes.receipts;
}

function withoutReceipts({ receipts: _receipts, ...alert }: GroupAlert) {
  return alert;
}

/** A full list may have dropped the receipt of an older alert, so silence on it proves nothing. */
function hasForgotten({ receipts = [] }: Member, alert: GroupAlert): boolean {
  const isLater = ({ receivedAt }: Receipt) => Date.parse(receivedAt) > alert.at;
  return receipts.length === MAX_RECEIPTS && receipts.every(isLater);
}

export class Roster {
  connected = false;
  readonly #prefix: string;
  readonly #now: () => number;
  readonly #members = new Map<string, Member>();
  #alerts: Map<string, GroupAlert> | null = null;
  #refused: GroupView['refused'] = null;
  #heldBytes = 0;

  constructor(prefix: string, now: () => number) {
    this.#prefix = prefix;
    this.#now = now;
  }

  /** `isStored`: the broker had kept it, so it may be old. An empty message takes one back. */
  hear(topic: string, payload: Buffer, isStored: boolean): void {
    const cause = this.#take(topic, payload, isStored);
    if (!cause) return;
    this.#refused = { count: (this.#refused?.count ?? 0) + 1, last: `${quote(topic)}: ${cause}` };
  }

  view(key?: string): GroupView {
    const members = [...this.#members];
    this.#alerts ??= gatherAlerts(members.map(([name, { receipts = [] }]) => [name, receipts]));
    const alert = key === undefined ? undefined : this.#alerts.get(key);
    return {
      connected: this.connected,
      stations: members.map(([name, member]) => this.#memberView(name, member, alert)),
      alerts: [...this.#alerts.values()]
        .filter(({ at }) => this.#now() - at < REMEMBERED_MS)
        .sort((a, b) => b.at - a.at)
        .slice(0, MAX_ALERTS_LISTED)
        .map(({ key, title, at }) => ({ key, title, at })),
      alert: alert ? withoutReceipts(alert) : null,
      refused: this.#refused,
    };
  }

  #memberView(name: string, member: Member, alert: GroupAlert | undefined): MemberView {
    const { presence: told = 'online', heardAt = null } = member;
    const isSilent = told === 'online' && this.#now() - (heardAt ?? 0) > SILENT_MS;
    const presence = isSilent ? 'silent' : told;
    const { at: _at, ...state } = member.state ?? { at: '' };
    const isKnown = alert && (alert.receipts.has(name) || !hasForgotten(member, alert));
    return {
      ...state,
      name,
      presence,
      heardAt: presence === 'online' ? null : heardAt,
      response: isKnown ? responseTo(alert, name, member.state?.areas ?? null) : null,
    };
  }

  /** Why not, if it cannot be used. */
  #take(topic: string, payload: Buffer, isStored: boolean): string | null {
    const from = readTopic(this.#prefix, topic);
    if (!from) return "it is not a station's topic";
    const { name, leaf } = from;
    const known = this.#members.get(name);
    const member = known ?? { bytes: { presence: 0, state: 0, receipts: 0 } };
    const held = this.#heldBytes - member.bytes[leaf] + payload.length;
    if (payload.length > MAX_MESSAGE_BYTES) return `it is over ${MAX_MESSAGE_BYTES / 1024} KB`;
    if (held > MAX_HELD_BYTES || (!known && this.#members.size >= MAX_STATIONS))
      return 'the group is too large';
    try {
      if (payload.length === 0) member[leaf] = undefined;
      else this.#read(member, leaf, payload.toString(), isStored);
    } catch {
      return `it is not a ${leaf} message`;
    }
    this.#heldBytes = held;
    member.bytes[leaf] = payload.length;
    if (heldBy(member) > 0) this.#members.set(name, member);
    else this.#members.delete(name);
    if (leaf === 'receipts') this.#alerts = null;
    return null;
  }

  #read(member: Member, leaf: Leaf, text: string, isStored: boolean): void {
    if (leaf === 'receipts') {
      member.receipts = receiptsMessage.parse(JSON.parse(text)).receipts;
    } else if (leaf === 'presence') {
      member.presence = presenceMessage.parse(text.trim().toLowerCase());
      if (!isStored && member.presence === 'online') member.heardAt = this.#now();
    } else {
      member.state = stateMessage.parse(JSON.parse(text));
      // The station's clock is believed only when there is nothing better.
      member.heardAt = Math.min(isStored ? Date.parse(member.state.at) : Infinity, this.#now());
    }
  }
}
