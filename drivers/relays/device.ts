// The GPIO core: what the outputs and inputs mean, on any box.
import { setTimeout as sleep } from 'node:timers/promises';
import { within } from '../../src-main/system/wait.ts';
import { Breaks } from '../automation/breaks.ts';
import type { Device, DriverContext, EndecContact, StationState } from '../contract.ts';
import { type Crawl, crawlsOf } from '../displays/crawl-page/codec.ts';
import { Rotation } from '../displays/rotation.ts';
import { ConfirmedHealth } from '../kit/health.ts';
import { Link } from '../kit/links/link.ts';
import { AirRecord } from './air-record.ts';
import { AirRelay } from './air-relay.ts';
import type { BackEnd, BoxPort } from './box.ts';
import type { Settling } from './debounce.ts';
import { ANY_COMMAND, Session } from './session.ts';
import { type GpioSettings, type Input, type Line, SIGNALS, type Signal } from './settings.ts';
import { SAFE, signalsOf } from './signals.ts';

const HEARTBEAT_MS = 1000;
const TEST_MS = 1000;
const STOP_MS = 2000;
const ENDEC_CONTACTS = ['weekly-test', 'forward', 'abort', 'hold-off'] as const;

export class GpioDevice implements Device {
  readonly leadMs: number;
  readonly contacts: readonly EndecContact[];
  readonly #settings: GpioSettings;
  readonly #context: DriverContext;
  readonly #health: ConfirmedHealth;
  readonly #link: Link;
  readonly #relay: AirRelay;
  readonly #record: AirRecord;
  readonly #breaks: Breaks;
  /** Runs in step with the crawl page, which may outlast the audio. */
  readonly #crawl: Rotation<Crawl>;
  readonly #heartbeat: NodeJS.Timeout;
  readonly #active = new Set<Input>();
  #session: Session | null = null;
  #state: StationState | null = null;
  #signals = SAFE;
  #relayTimer: NodeJS.Timeout | undefined;
  #isCrawling = false;
  #isBeating = false;
  #isTesting = false;
  #isStopped = false;

  constructor(settings: GpioSettings, context: DriverContext, backEnd: BackEnd) {
    if (settings.outputs.length + settings.inputs.length === 0)
      throw new Error('it has no outputs and no inputs');
    const outputs = settings.outputs.toSorted(
      (a, b) => SIGNALS.indexOf(a.signal) - SIGNALS.indexOf(b.signal),
    );
    this.#settings = { ...settings, outputs };
    this.#context = context;
    const hasAirRelay = this.#linesOf('air').length > 0;
    this.leadMs = hasAirRelay ? settings.leadMs : 0;
    this.contacts = ENDEC_CONTACTS.filter((name) => this.#linesOf(`endec-${name}`).length > 0);
    this.#relay = new AirRelay(settings);
    this.#record = new AirRecord(this.#linesOf('air'));
    this.#breaks = new Breaks(context, settings);
    this.#crawl = new Rotation(
      (alert) => crawlsOf(alert, settings.charactersPerSecond),
      (crawl) => {
        this.#isCrawling = crawl !== null;
        this.#update();
      },
    );
    this.#askForHoldOff();
    this.#health = new ConfirmedHealth(context.report);
    this.#link = new Link(
      backEnd.link,
      {
        report: this.#health.ofLink,
        capture: (link) => context.capture(link, backEnd.counterBytes),
        loss: hasAirRelay
          ? 'The air relay cannot be moved: switch alerts to air, and back, by hand.'
          : 'Its contacts do nothing.',
        onOpen: () => this.#open(backEnd),
        onData: (bytes) => this.#session?.box.receive?.(bytes),
        onClose: () => {
          this.#session?.end();
          this.#session = null;
          this.#record.broke(context.now());
          this.#breaks.setAlive(false);
        },
      },
      backEnd.connector,
    );
    this.#heartbeat = setInterval(() => {
      this.#isBeating = !this.#isBeating;
      this.#update();
    }, HEARTBEAT_MS);
  }

  apply(state: StationState): void {
    if (this.#isStopped) return;
    this.#state = state;
    this.#update();
    if (this.#linesOf('crawl-key').length > 0) this.#crawl.apply(state);
    this.#breaks.apply(state);
  }

  heldAirRelay(firstToneAt: number): boolean {
    return this.#health.isProven && this.#record.heldSince(firstToneAt);
  }

  /** Only the pending lamp moves: every other output could change what is on air, or call someone. */
  async test(): Promise<string> {
    const session = this.#session;
    const lamps = this.#linesOf('pending');
    this.#isTesting = true;
    this.#update();
    await session?.flush();
    await sleep(TEST_MS);
    this.#isTesting = false;
    this.#update();
    await session?.flush();
    if (!session || session !== this.#session || !this.#health.isProven)
      throw new Error('Its link is down.');
    const active = [...this.#active].map(({ line, action }) => `${line} (${action})`);
    const moved =
      lamps.length > 0
        ? `Output ${lamps.join(' and ')} (pending) should have changed for a second.`
        : 'It answers. No output was moved, since only "pending" is safe to try.';
    return `${moved} Active inputs: ${active.join(', ') || 'none'}.`;
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#crawl.stop();
    clearInterval(this.#heartbeat);
    clearTimeout(this.#relayTimer);
    this.#signals = SAFE;
    if (this.#session) await within(STOP_MS, this.#session.flush());
    await this.#link.close();
  }

  #linesOf(wanted: Signal): Line[] {
    return this.#settings.outputs.filter(({ signal }) => signal === wanted).map(({ line }) => line);
  }

  #update(): void {
    if (!this.#state || this.#isStopped) return;
    const now = this.#context.now();
    const signals = signalsOf(this.#state, this.#context.station.languages);
    const { isClosed, changesAt } = this.#relay.at(now, this.#state);
    if (isClosed) signals.add('air');
    if (this.#isCrawling) signals.add('crawl-key');
    if (this.#isBeating) signals.add('heartbeat');
    if (this.#isTesting && !signals.delete('pending')) signals.add('pending');
    this.#signals = signals;
    clearTimeout(this.#relayTimer);
    if (changesAt !== null) this.#relayTimer = setTimeout(() => this.#update(), changesAt - now);
    void this.#session?.send();
  }

  #open(backEnd: BackEnd): void {
    const wire: BoxPort = {
      lines: this.#link.lines,
      send: async (bytes) => {
        const isSent = this.#session === session && (await this.#link.write(Buffer.from(bytes)));
        if (!isSent) throw new Error('it has stopped taking data');
      },
    };
    const session: Session = new Session(backEnd.open(wire), this.#settings, {
      wanted: () =>
        new Map(
          this.#settings.outputs.map(({ line, signal, invert }) => [
            line,
            this.#signals.has(signal) !== invert,
          ]),
        ),
      onSet: (line, isClosed) => {
        const output = this.#settings.outputs.find((each) => each.line === line);
        this.#record.moved(line, isClosed !== output?.invert, this.#context.now());
      },
      onInput: (input, isActive, settling) => this.#obey(input, isActive, settling),
      onAnswer: (subject, refusal) => {
        this.#breaks.setAlive(true);
        if (refusal === null) return this.#health.answered(subject);
        const mayBeAir = (line: Line) => [`output ${line}`, ANY_COMMAND].includes(subject);
        if (this.#linesOf('air').some(mayBeAir)) this.#record.broke(this.#context.now());
        const message = `It refused ${subject} (${refusal}), so that contact does nothing. Check its settings.`;
        this.#health.answered(subject, { state: 'fault', message });
      },
      onFailure: (cause) => this.#link.reopen(cause),
    });
    this.#session = session;
  }

  #obey(input: Input, isActive: boolean, settling: Settling): void {
    if (this.#isStopped) return;
    if (isActive) this.#active.add(input);
    else this.#active.delete(input);
    if (input.action === 'hold-off') {
      this.#askForHoldOff();
    } else if (input.action === 'endec-on-air') {
      this.#context.tellEndec(isActive ? { type: 'began' } : { type: 'ended', by: 'contact' });
    } else if (isActive && settling === 'changed') {
      if (input.action === 'break') this.#breaks.take();
      else this.#context.request(input.action);
    }
  }

  /** With a break input, alerts always wait for it. */
  #askForHoldOff(): void {
    this.#breaks.setWanted(
      this.#settings.inputs.some(
        (input) =>
          input.action === 'break' || (input.action === 'hold-off' && this.#active.has(input)),
      ),
    );
  }
}
