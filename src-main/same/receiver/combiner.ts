// Decides which bursts belong together, so that each header and end-of-message counts once.
import { BURSTS } from '../signal.ts';
import type { BurstEvent, HeaderEvent, ReceiverEvent } from './events.ts';
import { addUp, differenceEvidence, hardText, lengthOf, type SoftText } from './soft-text.ts';
import { type HeardBurst, unreadIn } from './unread.ts';
import { judge } from './verdict.ts';

/** The rule says one second between bursts. */
const MAX_GAP_SECONDS = 2;
/** No header is shorter, so a shorter burst of unknown kind is not a damaged one. */
const MIN_HEADER_LENGTH = 35;
/** The log of the odds at which two bursts are taken to say different things. */
const DIFFERENT = 7;
/** A burst with no more wrong characters than this is a damaged copy, not another header. */
const MAX_DAMAGED_CHARACTERS = 3;

/** An encoder that never pauses is reported after this many bursts. */
const MAX_RUN = 4 * BURSTS;

export class Combiner {
  private pending: HeardBurst[] = [];
  /** Every burst since the last pause, and the headers that were read from them. */
  private run: HeardBurst[] = [];
  private headers: HeaderEvent[] = [];
  private reported: HeaderEvent | null = null;
  private eom: { count: number; at: number; endsAt: number } | null = null;

  add(burst: BurstEvent, soft: SoftText, length: number): ReceiverEvent[] {
    const events = this.waitUntil(burst.at);
    if (burst.kind === 'eom') return [...events, ...this.close(), burst, ...this.addEom(burst)];
    events.push(burst);
    if (burst.kind === 'unknown' && length < MIN_HEADER_LENGTH) return events;
    this.eom = null;
    const { at, endsAt } = burst;
    const isHeader = burst.kind === 'header';
    const heard = { at, endsAt, soft, length: Math.min(length, lengthOf(soft)), isHeader };
    this.pending.push(heard);
    this.run.push(heard);
    if (this.pending.length === BURSTS) events.push(...this.resolveThree());
    if (this.run.length >= MAX_RUN) events.push(...this.closeRun());
    return events;
  }

  /** No further burst began before `time`. */
  waitUntil(time: number): ReceiverEvent[] {
    const last = this.run.at(-1);
    if (!last) return [];
    // After one burst, the second may be lost and the third still come.
    const lostBurst = this.pending.length === 1 ? last.endsAt - last.at + MAX_GAP_SECONDS : 0;
    return time > last.endsAt + MAX_GAP_SECONDS + lostBurst ? this.close() : [];
  }

  close(): ReceiverEvent[] {
    return [...this.resolveRest(), ...this.closeRun()];
  }

  private closeRun(): ReceiverEvent[] {
    const headers = this.headers.splice(0);
    const settled = this.run.splice(0, this.run.length - this.pending.length);
    const isRead = (burst: HeardBurst) => headers.some(({ text }) => isCopy(burst, text));
    return unreadIn(settled, headers, isRead);
  }

  private resolveRest(): ReceiverEvent[] {
    const bursts = this.pending.splice(0);
    const [first, second] = bursts;
    if (!first) return [];
    if (!second || !differ([first], second)) return this.report(bursts);
    // One of two near copies is damaged, and nothing says which.
    const text = judge([first])?.text ?? judge([second])?.text;
    if (text && judge([first]) && judge([second]) && isCopy(second, text)) return [];
    return [...this.report([first]), ...this.report([second])];
  }

  private resolveThree(): ReceiverEvent[] {
    const bursts = this.pending.splice(0);
    const [first, second, third] = bursts;
    if (!first || !second || !third) return [];
    const firstTwo = !differ([first], second);
    const lastTwo = !differ([second], third);
    const firstApart = lastTwo && differ([second, third], first);
    const thirdApart = firstTwo && differ([first, second], third);

    if (firstApart && !(thirdApart && firstTwo)) {
      // The new header's own third burst may still come.
      this.pending = [second, third];
      const next = judge(this.pending);
      if (next) return isCopy(first, next.text) ? [] : this.report([first]);
      if (!judge(bursts)) return this.report([first]);
      this.pending = [];
    } else if (thirdApart) {
      const all = judge(bursts);
      const isDamaged = all !== null && isCopy(third, all.text) && isCopy(first, all.text);
      const pair = judge([first, second]);
      // A damaged third burst still has its say in whether the other two are a match.
      const events = this.announce(isDamaged && (!pair || pair.text === all.text) ? all : pair);
      this.pending = [third];
      return events;
    } else if (!firstTwo && !lastTwo) {
      const all = judge(bursts);
      const copies = bursts.filter((burst) => all && isCopy(burst, all.text));
      if (copies.length === BURSTS) return this.announce(all);
      if (!differ([first], third)) return this.report([first, third]);
      this.pending = [second, third];
      return this.report([first]);
    }
    return this.report(bursts);
  }

  private report(bursts: readonly HeardBurst[]): ReceiverEvent[] {
    const [first] = bursts;
    const { reported } = this;
    if (first && reported && bursts.length === 1) {
      const follows = first.at < reported.endsAt + 2 * MAX_GAP_SECONDS;
      if (follows && isCopy(first, reported.text)) {
        this.headers.push(reported);
        return [];
      }
    }
    return this.announce(judge(bursts));
  }

  private announce(header: HeaderEvent | null): ReceiverEvent[] {
    if (!header) return [];
    this.reported = header;
    this.headers.push(header);
    return [header];
  }

  private addEom({ at, endsAt }: BurstEvent): ReceiverEvent[] {
    const { eom } = this;
    this.reported = null;
    if (eom && eom.count < BURSTS && at < eom.at + BURSTS * MAX_GAP_SECONDS) {
      eom.count++;
      return [];
    }
    this.eom = { count: 1, at, endsAt };
    return [{ type: 'eom', at, endsAt }];
  }
}

function differ(group: readonly HeardBurst[], burst: HeardBurst): boolean {
  const length = Math.min(burst.length, Math.max(...group.map((member) => member.length)));
  const soft = addUp(group.map((member) => member.soft));
  return differenceEvidence(soft, burst.soft, length) > DIFFERENT;
}

function isCopy(burst: HeardBurst, text: string): boolean {
  const heard = judge([burst])?.text ?? hardText(burst.soft);
  const wrong = [...text].filter((letter, index) => letter !== heard[index]);
  return wrong.length <= MAX_DAMAGED_CHARACTERS;
}
