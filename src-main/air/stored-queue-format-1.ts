// The queue as format 1 stored it, turned into facts. It knew waiting items, and memories by name.
import { parseCapTime } from '../cap/time.ts';
import { type Format1Alert, upgradeAlert } from '../log/format-1.ts';
import type { Version as Logged } from '../log/reader.ts';
import { deadlineFor } from '../queue/forwarding.ts';
import type { Item } from '../queue/item.ts';
import { type Message, type OperatorAction, TRUST, type Trust } from '../queue/message.ts';
import type { Air, OnAir, Policy, Stored } from '../queue/state.ts';
import { parseHeader, type SameHeader } from '../same/header.ts';
import { DAY_MS } from '../text/durations.ts';
import { type Alert, CODES_ONLY } from '../translate/alert.ts';
import { holdWords } from '../translate/holds.ts';
import { capLineage, type Lineage, plainLineage } from '../translate/lineage.ts';

interface OldItem extends Pick<Item, 'id' | 'identifier' | 'source' | 'trust' | 'receivedAt'> {
  readonly alert: Format1Alert;
  readonly dueAt: number | null;
  readonly audioDueAt: number | null;
  readonly hold: { readonly kind: string; readonly reason: string } | null;
  readonly sentBy: string | null;
  readonly chosenOver?: unknown;
  readonly attempts: number;
}

interface Memory {
  readonly fate: 'aired' | 'aborted' | 'dismissed' | 'Update' | 'Cancel';
  readonly at: number;
  readonly until: number;
  readonly trust: Trust;
}

type OldAir = Omit<Air, 'onAir'> & {
  readonly onAir: (Omit<OnAir, 'item'> & { readonly item: OldItem }) | null;
};

export type Format1Row =
  | { readonly type: 'item'; readonly item: OldItem }
  | { readonly type: 'memory'; readonly name: string; readonly memory: Memory }
  | { readonly type: 'air'; readonly air: OldAir };

/** The logged versions with this CAP key or header, from the year of `near` or the one before. */
export type FindVersions = (key: string, near: number) => Logged[];

export function isFormat1(row: Stored | Format1Row): row is Format1Row {
  if (row.type !== 'air') return row.type !== 'message';
  return row.air.onAir !== null && 'attempts' in row.air.onAir.item;
}

function lineageOf(alert: Alert & Partial<Format1Alert>): Lineage {
  const { cap: message, capKey, corrects } = alert;
  const sent = message && parseCapTime(message.sent);
  const sound = message && sent && capKey && { message, sent, capKey, now: sent.at };
  const full = sound && capLineage(sound, 'same', { result: 'accepted', alert });
  if (full) return full;
  const minor = { type: 'Update', role: 'continuation', references: [corrects ?? ''] } as const;
  return { ...plainLineage(alert), ...(corrects && minor) };
}

function pressOf({ alert, dueAt, hold, sentBy, receivedAt: at }: OldItem, isHanded: boolean) {
  const isPutOff =
    alert.duty === 'within-the-hour' && dueAt === deadlineFor(upgradeAlert(alert), at);
  const press: OperatorAction | false =
    (hold?.kind === 'operator' && { key: 'hold', reason: hold.reason, at }) ||
    (sentBy !== null && { key: isHanded ? 'handed' : 'send', by: sentBy, at }) ||
    (isPutOff && { key: 'put-off', at });
  return press || undefined;
}

function messageOf(item: OldItem, air: OldAir, policy: Policy): Message {
  const { id, identifier, source, trust, receivedAt, dueAt, audioDueAt, hold, sentBy } = item;
  const alert = upgradeAlert(item.alert);
  const onAir = air.onAir?.item.id === id ? air.onAir : null;
  const waits = dueAt === null ? 'manual' : 'timed';
  return {
    id,
    identifier,
    source,
    trust,
    receivedAt,
    lineage: lineageOf(alert),
    alert,
    isOpen: true,
    ...(audioDueAt !== null && { voice: 'coming', audioDueAt }),
    chosenBy: item.chosenOver ? 'An operator' : undefined,
    press: pressOf(item, air.handed === id),
    overruled: sentBy === null ? [] : [...alert.holds.map(({ kind }) => kind), 'repeat'],
    stop: onAir?.stopping?.kind === 'aborted' ? 'aborted' : undefined,
    attempts: item.attempts,
    isFailing: hold?.kind === 'failure',
    airing: onAir ? { at: onAir.startedAt, byEndec: onAir.endec !== undefined } : undefined,
    told: {
      wasQueued: true,
      standby: null,
      mode: policy.besideEndec ? 'endec' : waits,
      hold: holdWords(hold ? [hold] : []),
      sentBy,
      notices: [],
    },
  };
}

function airOf({ onAir, ...rest }: OldAir): Air {
  if (!onAir) return { ...rest, onAir };
  const { id, identifier, source, trust, receivedAt, sentBy } = onAir.item;
  const alert = upgradeAlert(onAir.item.alert);
  const terms = { priority: alert.priority, startsAt: receivedAt, overrideAt: receivedAt };
  const item = { id, identifier, source, trust, receivedAt, sentBy, alert, ...terms };
  return { ...rest, onAir: { ...onAir, item: { ...item, holds: [], notices: [] } } };
}

/** All that is known of a message that the log no longer has. */
function bareAlert(capKey: string | null, header: SameHeader | null, memory: Memory): Alert {
  return {
    origin: capKey ? 'cap' : 'radio',
    capKey,
    header,
    events: header ? [header.event] : [],
    eventName: 'alert',
    areaName: '',
    places: { scheme: 'same', codes: header?.locations ?? [] },
    priority: 9,
    isTest: false,
    sentAt: 0,
    expiresAt: memory.until - DAY_MS,
    duty: null,
    holds: [],
    texts: [],
    audio: CODES_ONLY,
  };
}

class Recollection {
  readonly messages = new Map<number, Message>();
  readonly #find: FindVersions;
  /** What has no number in the log gets one below zero. */
  #lastId = 0;

  constructor(find: FindVersions) {
    this.#find = find;
  }

  withdrawal(key: string, { fate, at, trust }: Memory): void {
    const id = --this.#lastId;
    const lineage: Lineage = {
      ...plainLineage(bareAlert(null, null, { fate, at, trust, until: at + DAY_MS })),
      type: fate === 'Cancel' ? 'Cancel' : 'Update',
      references: [key],
      role: 'change',
      reach: 'references',
      isFinal: true,
    };
    const facts = { id, identifier: null, source: '', trust, receivedAt: at, attempts: 0 };
    this.messages.set(id, { ...facts, lineage, alert: null, isOpen: false });
  }

  fate(kind: 'cap' | 'header', key: string, memory: Memory): void {
    const { fate, at, trust } = memory;
    const known = [...this.messages.values()];
    if (kind === 'cap' && known.some((each) => !each.isOpen && each.lineage.key === key)) return;
    const found = this.#find(key, at).filter(({ id }) => !this.messages.get(id)?.isOpen);
    const reading = kind === 'header' ? parseHeader(`${key}X-`) : null;
    // A cancelled header needs a CAP original, for the Cancel to reach its copies through.
    const bareKey = kind === 'cap' || fate === 'Cancel' ? key : null;
    const alert = bareAlert(bareKey, reading?.ok ? reading.header : null, memory);
    const bare = { id: --this.#lastId, identifier: null, source: '', trust, receivedAt: at, alert };
    const isBare = found.length === 0;
    if (isBare && fate === 'Cancel') this.withdrawal(key, { ...memory, trust: TRUST.signed });
    for (const version of isBare ? [bare] : found) {
      this.messages.set(version.id, {
        ...version,
        lineage: lineageOf(version.alert),
        alert: { ...version.alert, texts: [], audio: alert.audio, picture: undefined, holds: [] },
        isOpen: false,
        attempts: 0,
        stop: fate === 'aborted' || fate === 'dismissed' ? fate : undefined,
        airing: fate === 'aired' || fate === 'aborted' ? { at, byEndec: false } : undefined,
      });
    }
  }
}

/** With nothing on air, the air's row is the same in both formats, and `handed` comes from it. */
export function fromFormat1(
  rows: readonly Format1Row[],
  policy: Policy,
  find: FindVersions,
  handed: number | undefined,
): Stored[] {
  const air = rows.find((row) => row.type === 'air')?.air;
  const past = new Recollection(find);
  const items = rows.flatMap((row) => (row.type === 'item' ? [row.item] : []));
  for (const item of air?.onAir ? [...items, air.onAir.item] : items)
    past.messages.set(
      item.id,
      messageOf(item, air ?? { onAir: null, owesEnd: false, handed }, policy),
    );
  // Headers first: the log finds a US message by its header, and that gives its CAP key.
  for (const kind of ['header', 'cap', 'withdrawn'] as const) {
    for (const row of rows) {
      if (row.type !== 'memory' || !row.name.startsWith(`${kind} `)) continue;
      const key = row.name.slice(kind.length + 1);
      if (kind === 'withdrawn') past.withdrawal(key, row.memory);
      else past.fate(kind, key, row.memory);
    }
  }
  return [
    ...[...past.messages.values()].map((message): Stored => ({ type: 'message', message })),
    ...(air ? [{ type: 'air', air: airOf(air) } as const] : []),
  ];
}
