// What the ENDEC reports that it is sending: a fact, told by up to three of its ports.
import { copyName, formatHeader } from '../same/header.ts';
import type { Alert } from '../translate/alert.ts';
import { crawlTexts, endecSeconds, saysAllOf } from '../translate/endec.ts';
import { plainLineage } from '../translate/lineage.ts';
import { areDuplicates } from './copies.ts';
import { airEnd, ENDINGS, endEndecAiring, leaveEndec, takeBack } from './endec.ts';
import type { EndecEvent, EndecSending } from './events.ts';
import type { Item } from './item.ts';
import { TRUST } from './message.ts';
import type { EndecAiring, OnAir } from './state.ts';
import type { Step } from './step.ts';

/** Two ports of one unit tell of the same activation within this time. */
const SAME_ACTIVATION_MS = 15_000;

function isSameActivation(
  { item, startedAt, stopping }: OnAir,
  alert: Alert,
  now: number,
): boolean {
  if (item.alert.header && alert.header) return areDuplicates(item.alert, alert);
  const isOtherPort = item.alert.header !== null || alert.header !== null;
  const [known, told] = [item.alert.events[0], alert.events[0]];
  if (!isOtherPort || stopping || (known && told && known !== told)) return false;
  return now - startedAt < SAME_ACTIVATION_MS || (known === 'EAN' && told === 'EAN');
}

/** The waiting copy of what the ENDEC sends that has the most to say. */
function copyOf({ state }: Step, alert: Alert): Alert | undefined {
  const isCopy = (other: Alert) =>
    areDuplicates(other, alert) || (!alert.header && saysAllOf(alert, other));
  const copies = [...state.waiting].map((item) => item.alert).filter(isCopy);
  return copies.find(({ origin }) => origin !== 'radio') ?? copies[0];
}

function wordedCopy(copy: Alert | undefined): Alert | undefined {
  return copy?.origin === 'radio' ? undefined : copy;
}

/** What the unit sends is a fact like any message. One with no header goes by its copy's. */
function recordSending(step: Step, item: Item, sent: Alert, copy: Alert | undefined): void {
  const { id, identifier, source, trust, receivedAt } = item;
  const alert = sent.header || !copy ? sent : { ...sent, header: copy.header, capKey: copy.capKey };
  const lineage = plainLineage(alert);
  const known = step.state.facts.get(id);
  const facts = { id, identifier, source, trust, receivedAt, isOpen: true, attempts: 1 };
  step.record({ ...known, ...facts, alert, lineage });
}

/** What airs: the unit's header, with the words, picture and name of our own copy if we have one. */
function withCopy(alert: Alert, copy: Alert | undefined, text: string | null): Alert {
  const texts = crawlTexts(alert, copy, text);
  if (!copy) return { ...alert, texts };
  if (texts !== copy.texts) return { ...alert, capKey: copy.capKey, picture: copy.picture, texts };
  return { ...copy, header: alert.header, holds: [] };
}

function airingOf(alert: Alert, text: string | null, marksEnd: boolean, since: number) {
  return { text, marksEnd, endsAt: since + endecSeconds(alert, marksEnd) * 1000 };
}

/** Another port of the unit tells more of what is on air. */
function learnMore(step: Step, onAir: OnAir, endec: EndecAiring, sending: EndecSending): void {
  if (onAir.stopping) return;
  const known = onAir.item.alert;
  const text = endec.text ?? sending.text;
  const copy = known.header ? undefined : copyOf(step, sending.alert);
  const alert = known.header
    ? { ...known, texts: crawlTexts(known, known.capKey === null ? undefined : known, text) }
    : withCopy(sending.alert, wordedCopy(copy), text);
  const item = { ...onAir.item, alert };
  if (!known.header && sending.alert.header) recordSending(step, item, sending.alert, copy);
  const marksEnd = endec.marksEnd || sending.marksEnd;
  step.setAir({
    onAir: { ...onAir, item, endec: airingOf(alert, text, marksEnd, onAir.startedAt) },
  });
  if (text !== endec.text)
    step.log(item, { kind: 'note', reason: `${sending.source} gave its text.`, text: text ?? '' });
}

function confirm(step: Step, handed: Item, { id, alert, text, source }: EndecSending): Item {
  // A unit may date the header anew, and the copies of that one have aired too.
  if (alert.header && !areDuplicates(alert, handed.alert)) {
    const airing = { at: step.now, byEndec: true };
    const facts = { id, identifier: null, source, trust: TRUST.radio, receivedAt: step.now };
    step.record({
      ...facts,
      alert,
      lineage: plainLineage(alert),
      isOpen: false,
      attempts: 1,
      airing,
    });
  }
  const item = { ...handed, alert: withCopy(alert, handed.alert, text) };
  step.log(item, { kind: 'confirmed', reason: `${source} reports that it is sending it.` });
  return item;
}

function receive(step: Step, { id, source, alert, text }: EndecSending): Item {
  const subject = { id, identifier: null, source, alert };
  step.log(subject, {
    kind: 'received',
    result: 'accepted',
    sender: alert.header?.station.trim(),
    reason: 'The ENDEC reports that it is sending it.',
    text: text ?? alert.texts[0]?.text,
  });
  const copy = copyOf(step, alert);
  const item = {
    ...subject,
    alert: withCopy(alert, wordedCopy(copy), text),
    trust: TRUST.radio,
    receivedAt: step.now,
    priority: alert.priority,
    startsAt: null,
    overrideAt: step.now,
    holds: [],
    notices: [],
    sentBy: null,
  };
  recordSending(step, item, alert, copy);
  return item;
}

function hasJustAired({ state, now }: Step, alert: Alert): boolean {
  return (alert.header ? state.facts.named(copyName(alert.header)) : []).some(
    ({ airing, stop, alert: other }) =>
      airing &&
      !stop &&
      now - airing.at < SAME_ACTIVATION_MS &&
      other &&
      areDuplicates(other, alert),
  );
}

function follow(step: Step, sending: EndecSending): void {
  const { alert, text, marksEnd, confirms } = sending;
  const { onAir, handed } = step.state.air;
  if (confirms && handed !== undefined) step.setAir({ handed: undefined });
  if (onAir?.endec && isSameActivation(onAir, alert, step.now)) {
    learnMore(step, onAir, onAir.endec, sending);
    // The port with no header told of it first, so it has a number of its own already.
    const ours = confirms && step.state.waiting.get(handed);
    if (!ours) return;
    step.setAiring(ours, 'endec');
    step.conclude(ours, {
      kind: 'duplicate',
      reason: 'The ENDEC reported sending the same alert.',
    });
    return;
  }
  // A port that marks ends is never behind its own mark, so that one closed the alert before.
  const isStillNational = marksEnd && alert.events[0] === 'EAN';
  if (hasJustAired(step, alert) && !confirms && alert.header && !onAir && !isStillNational) {
    const reason = `${sending.source} told again of the alert that has just ended.`;
    const entry = { kind: 'note', header: formatHeader(alert.header), reason } as const;
    step.emit({ type: 'log', entry });
    return;
  }

  endEndecAiring(step, 'next');
  const ours = confirms && step.state.waiting.get(handed);
  const item = ours ? confirm(step, ours, sending) : receive(step, sending);
  const words = item.alert.texts.map((each) => each.text).join('\n');
  step.log(item, { kind: 'air-start', text: words, by: item.sentBy ?? undefined });
  step.setAiring(item, 'endec');
  if (step.state.air.onAir) {
    airEnd(step, item, 'aired', ENDINGS.busy);
    return;
  }
  const endec = airingOf(item.alert, text, marksEnd, step.now);
  step.setAir({
    onAir: { item, startedAt: step.now, stopping: null, heard: true, endec },
  });
  if (step.state.shuttingDown) leaveEndec(step);
}

export function applyEndecEvent(step: Step, event: EndecEvent): void {
  if (event.type === 'endec-sending') follow(step, event);
  else if (event.type === 'endec-ended') endEndecAiring(step, event.by ?? 'mark');
  else takeBack(step, event.reason);
}
