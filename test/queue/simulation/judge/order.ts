// What goes first, and what may cut an activation short.
import { isRequired } from './holds.ts';
import { lendersTo } from './may-air.ts';
import { isAhead, priorityOf } from './message.ts';
import { owedAt } from './must-air.ts';
import { check, YES } from './truth.ts';

const NATIONAL_RANKS = { EAN: -1, NPT: 0 };

/** Lower goes first. Under EAS+, Immediate urgency and a severity of Severe each take a step off. */
function rankOf(message, { easPlus }) {
  const { event, form, urgency, endsBy, ended, severity } = message;
  if (event in NATIONAL_RANKS) return NATIONAL_RANKS[event];
  if (!easPlus || form !== 'cap') return priorityOf(message);
  const isImmediate = urgency === 'Immediate' && !(ended.length > 0 && endsBy === 'Past');
  return Math.max(1, priorityOf(message) - Number(isImmediate) - Number(severity >= 2));
}

/** Under EAS+, an inherited priority may be adjusted by the heir's own urgency and severity. */
function bestRank(record, message) {
  const ranks = lendersTo(record, message).flatMap((lender) => [
    rankOf(lender, record.settings),
    rankOf({ ...message, event: lender.event }, record.settings),
  ]);
  return Math.min(...ranks);
}

function worstRank(record, message) {
  return Math.max(
    ...message.kin.map((each) =>
      rankOf({ ...each, event: message.event, isImmediate: message.isImmediate }, record.settings),
    ),
  );
}

const overdue = (record) =>
  [...record.messages.values()].filter(
    (each) => each.expiresAt > record.now && owedAt(record, each) <= record.now,
  );

/** Returns how many it was seen to go ahead of. */
export function checkOrder(record, message) {
  const rivals = overdue(record).filter(({ kin }) => kin !== message.kin);
  const rank = bestRank(record, message);
  const firstAt = Math.min(...message.kin.map(({ receivedAt }) => receivedAt));
  for (const rival of rivals) {
    const rivalRank = worstRank(record, rival);
    // Of two EANs the later may win, and EAS+ may rank two national tests.
    const isByArrival =
      message.event !== 'EAN' && !(message.event === 'NPT' && record.settings.easPlus);
    const cameFirst =
      isByArrival &&
      rival.kin.every((each) => each.receivedAt < firstAt && !isAhead(each, each.receivedAt));
    const goesFirst = rivalRank < rank || (rivalRank === rank && cameFirst);
    check(!goesFirst, `Order: #${message.id} airs before #${rival.id}.`);
  }
  return rivals.length;
}

export function checkNational(record, onAir) {
  if (onAir.event === 'EAN') return;
  for (const message of record.messages.values()) {
    const waits = message.event === 'EAN' && owedAt(record, message) <= record.now;
    check(!waits, `Rule 3: the National Emergency Message #${message.id} waits for #${onAir.id}.`);
  }
}

/** Only an EAN interrupts or, if EAS+ pre-emption is on, an alert two priorities more urgent. */
export function mayBeCutShort(record, onAir) {
  const mayPreempt = record.settings.easPlus?.preempt && isRequired(record, onAir) !== YES;
  return [...record.messages.values()].some((other) => {
    if (other === onAir || !other.isAccepted || other.expiresAt <= record.now) return false;
    if (other.entries.some(({ outcome }) => outcome)) return false;
    if (other.event === 'EAN') return true;
    return mayPreempt && worstRank(record, onAir) - bestRank(record, other) >= 2;
  });
}
