// Between the queue and the devices that read or command an ENDEC. A station has one unit, which
// may be wired by several ports and contacts.
import type { EndecContact, EndecReport } from '../../../drivers/contract.ts';
import type { EndecPort } from '../../air/endec-port.ts';
import { nationalFromEndec } from '../../queue/endec.ts';
import type { Item } from '../../queue/item.ts';
import type { Alert } from '../../translate/alert.ts';
import { endecAlert } from '../../translate/endec.ts';
import { EndecContacts } from './contacts.ts';
import { CrawlHistory } from './crawl-history.ts';
import { HandOver } from './hand-over.ts';
import { takeInHeard } from './heard.ts';
import { EndecMonitors, monitorName } from './monitors.ts';
import { type CrawlMeaning, nationalMeaning } from './national-crawl.ts';
import {
  COMMANDS,
  clearFault,
  confirmMs,
  type EndecParts,
  isWeeklyTest,
  raiseFault,
  type Sending,
} from './parts.ts';

/** Far more than a unit can hear or air. Past it, a device must not fill the log. */
const MAX_REPORTS_A_MINUTE = {
  sending: 60,
  began: 120,
  ended: 120,
  heard: 120,
  'heard-end': 120,
  unreadable: 30,
};
const END_AFTER_ABORT_MS = 10_000;
const CONTACT_LAG_MS = 5000;
const ASIDE =
  'The ENDEC sent these words during the National Emergency Message, whose crawl stays on air.';

/** As it came, but for its line ends, and with control characters spelled out. */
function legible(text: string): string {
  const spelled = (letter: string) => `\\x${letter.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const lines = text.split(/[\r\n]+/).filter(Boolean);
  return lines.map((line) => line.replace(/\p{Cc}/gu, spelled)).join('\n');
}

export interface EndecStatus {
  /** Tocsin airs nothing by itself. */
  readonly beside: boolean;
  /** The inputs that a relay is wired to. */
  readonly contacts: readonly EndecContact[];
  readonly holdOff: boolean;
  /** The command whose header has not come back yet. */
  readonly awaiting: 'weekly-test' | 'forward' | 'alert' | null;
}

export class EndecBridge implements EndecPort {
  readonly #parts: EndecParts;
  readonly #contacts: EndecContacts;
  readonly #handOver: HandOver;
  readonly #monitors: EndecMonitors;
  readonly #crawls: CrawlHistory;
  readonly #counts = new Map<string, { since: number; count: number }>();
  #endTimer: NodeJS.Timeout | undefined;
  /** The unit has ended a national message, and has sent nothing new since. */
  #hasEndedNational = false;
  /** Its crawl, if that came again after it had ended. */
  #lastNationalRepeat: { sending: Sending; source: string; at: number } | null = null;

  constructor(parts: EndecParts) {
    this.#parts = parts;
    this.#contacts = new EndecContacts(parts);
    this.#handOver = new HandOver(parts, this.#contacts);
    this.#monitors = new EndecMonitors(parts);
    this.#crawls = new CrawlHistory(parts);
  }

  get closedContacts(): EndecContact[] {
    return this.#contacts.closed;
  }

  /** Null if no device meets an ENDEC. */
  get status(): EndecStatus | null {
    const { policy, air } = this.#parts.runner.state;
    const { wired, closed, awaited } = this.#contacts;
    const beside = policy.besideEndec ?? false;
    if (!beside && wired.length === 0 && confirmMs(this.#parts) === null) return null;
    const awaiting = air.handed === undefined ? awaited : 'alert';
    return { beside, contacts: wired, holdOff: closed.includes('hold-off'), awaiting };
  }

  /** Null if it was done, or else why not. `on` is for hold-off. */
  press(contact: EndecContact, by: string, on = true): string | null {
    const { runner, writer } = this.#parts;
    const { onAir } = runner.state.air;
    const note = (reason: string) => writer.append({ kind: 'note', by, reason });
    if (contact === 'abort' && onAir?.endec)
      return runner.command({ type: 'abort', id: onAir.item.id, by });
    if (contact === 'hold-off' && !on) {
      this.#contacts.open(contact);
      note("The ENDEC's hold-off input was released.");
      return null;
    }
    const isStart = contact === 'weekly-test' || contact === 'forward';
    const refusal = this.#contacts.refusal(contact) ?? (isStart ? this.#whyBusy() : null);
    if (refusal) return refusal;

    if (contact === 'abort') this.#contacts.forget();
    const isBlind = isStart && !this.#contacts.expectHeader(contact, by);
    const done = contact === 'hold-off' ? 'closed, for 15 minutes at most' : 'pulsed';
    const doubt = isBlind ? ' No device reads its feed, so this cannot be confirmed.' : '';
    note(`The ENDEC's ${contact} input was ${done}.${doubt}`);
    this.#contacts.close(contact);
    return null;
  }

  tell(report: EndecReport, source: string): void {
    if (this.#isFlooding(report, source)) return;
    if (report.type === 'sending') {
      this.#follow(report, source);
    } else if (report.type === 'heard') {
      const monitor = monitorName(source, report.monitor);
      this.#monitors.hear(report, monitor);
      takeInHeard(report, monitor, this.#parts);
    } else if (report.type === 'heard-end') {
      if (this.#monitors.hearEnd(report, monitorName(source, report.monitor))) this.#end('monitor');
    } else if (report.type === 'began') {
      this.#begin();
    } else if (report.type === 'ended') {
      this.#end(report.by);
    } else {
      this.#parts.writer.append({
        kind: 'received',
        result: 'rejected',
        message: this.#parts.runner.nextMessageId(),
        outcome: true,
        reason: report.reason,
        text: legible(report.text),
        source,
      });
    }
  }

  refusal(alert: Alert): string | null {
    const control = this.#handOver.controlFor(alert);
    return typeof control === 'string' ? control : null;
  }

  hand(item: Item): void {
    this.#handOver.hand(item);
  }

  abortRefusal(): string | null {
    if (this.#handOver.isSpeaking || this.#aborter()) return null;
    const refusal = this.#contacts.refusal('abort');
    return refusal && `${refusal} Abort it at the unit.`;
  }

  abort(): void {
    const fail = (cause: string) =>
      raiseFault(this.#parts, `${cause} The alert may still be on air. Abort it at the unit.`);
    this.#handOver.hush();
    if (this.#contacts.refusal('abort') === null) {
      this.#contacts.close('abort');
    } else {
      void this.#aborter()
        ?.abort?.()
        .catch(() => false)
        .then((isSent) => isSent || fail('The command to abort could not be sent.'));
    }
    clearTimeout(this.#endTimer);
    if (this.#parts.runner.state.air.onAir?.endec?.marksEnd) {
      const late = () => fail('No end-of-message came back after the abort.');
      this.#endTimer = setTimeout(late, END_AFTER_ABORT_MS);
    }
  }

  async stop(): Promise<void> {
    clearTimeout(this.#endTimer);
    this.#contacts.stop();
    await this.#handOver.stop();
    this.#parts.health.remove('device', COMMANDS);
  }

  #aborter() {
    return [...this.#parts.devices.values()].find(({ device }) => device.endec?.abort)?.device
      .endec;
  }

  #whyBusy(): string | null {
    if (this.#parts.runner.state.air.onAir) return 'An alert is on air. Try again afterwards.';
    return this.status?.awaiting ? 'The ENDEC has not yet answered the last command.' : null;
  }

  #end(by: 'contact' | 'monitor' | undefined): void {
    const { runner } = this.#parts;
    clearTimeout(this.#endTimer);
    if (nationalFromEndec(runner.state)) this.#hasEndedNational = true;
    runner.dispatch({ type: 'endec-ended', by });
  }

  /** A unit sends its crawl as it closes its on-air contact, and either may be noticed first. */
  #begin(): void {
    const last = this.#lastNationalRepeat;
    const isAgain = last && performance.now() - last.at < CONTACT_LAG_MS;
    this.#hasEndedNational = false;
    if (isAgain) this.#follow(last.sending, last.source);
  }

  #meaningOf(sending: Sending, alert: Alert): CrawlMeaning {
    const { header, text } = sending;
    if (header || !text) return 'airing';
    const crawl = { text, event: alert.events[0], standing: this.#crawls.tell(text) };
    const { state } = this.#parts.runner;
    const national = nationalMeaning(crawl, state, this.#hasEndedNational);
    if (national) return national;
    const isTestAwaited =
      this.#contacts.awaited === 'weekly-test' ||
      state.waiting.get(state.air.handed)?.alert.events[0] === 'RWT';
    const isRepeat = crawl.standing === 'repeat' && !(isTestAwaited && isWeeklyTest(sending));
    return isRepeat ? 'repeat' : 'airing';
  }

  #follow(sending: Sending, source: string): void {
    const { ruleContext, runner, writer, now } = this.#parts;
    const alert = endecAlert(sending, ruleContext(), now());
    const meaning = this.#meaningOf(sending, alert);
    const text = sending.text ?? '';
    if (meaning === 'aside') writer.append({ kind: 'note', source, reason: ASIDE, text });
    if (meaning === 'repeat') this.#crawls.noteRepeat(text, source);
    const isLate = this.#hasEndedNational && meaning === 'repeat' && alert.events[0] === 'EAN';
    this.#lastNationalRepeat = isLate ? { sending, source, at: performance.now() } : null;
    if (meaning !== 'airing') return;
    this.#hasEndedNational = false;
    // A second port that tells of what is on air is no answer, and no sign of recovery.
    if (!runner.state.air.onAir?.endec) clearFault(this.#parts);
    this.#contacts.see(sending, source);
    const confirms = this.#handOver.see(sending);
    runner.followEndec({
      type: 'endec-sending',
      id: runner.nextMessageId(),
      source,
      alert,
      text: sending.text,
      marksEnd: sending.marksEnd,
      confirms,
    });
  }

  #isFlooding({ type }: EndecReport, source: string): boolean {
    const key = `${type} ${source}`;
    const now = performance.now();
    const known = this.#counts.get(key);
    const tally = known && now - known.since < 60_000 ? known : { since: now, count: 0 };
    this.#counts.set(key, tally);
    const excess = ++tally.count - MAX_REPORTS_A_MINUTE[type];
    if (excess === 1) {
      const reason = `It sends more "${type}" reports than an ENDEC can. The rest of this minute's are not logged. Check what is on its port.`;
      this.#parts.writer.append({ kind: 'fault', result: 'warning', source, reason });
    }
    return excess > 0;
  }
}
