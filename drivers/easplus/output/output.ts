// An EAS+ output: sends what airs, the Cancels of it, and if asked what is private.
import { type CapMessage, sameWord } from '../../../src-main/cap/message.ts';
import { encodeAlert } from '../../../src-main/easplus/encode.ts';
import { adjustedPriority, plusEvent } from '../../../src-main/easplus/events.ts';
import { encodeFile } from '../../../src-main/easplus/file/broadcast.ts';
import type { Outgoing } from '../../../src-main/easplus/frame.ts';
import { capForHeader } from '../../../src-main/easplus/from-header.ts';
import { plainHeader } from '../../../src-main/easplus/header.ts';
import { modeOf } from '../../../src-main/easplus/modes.ts';
import { selectsPlace } from '../../../src-main/easplus/places.ts';
import type {
  AiringAlert,
  Device,
  DeviceAlert,
  DriverContext,
  StationState,
} from '../../contract.ts';
import { jointHealth } from '../../kit/links/joint-health.ts';
import { watchOutbox } from './files.ts';
import { type Carrier, LinkCarrier } from './link-carrier.ts';
import { PidSignal } from './pid.ts';
import type { OutputSettings } from './settings.ts';
import { ToneCarrier } from './tone-carrier.ts';
import { AlternateChannel, LanguageChannel } from './voices.ts';

/** Ahead of priority 1 by enough to break it off. */
const NATIONAL_PRIORITY = -1;
const CANCEL_PRIORITY = 1;
/** Added to the priority, so that what is private waits for the public's alerts, and files for both. */
const PRIVATE_STEP = 11;
const FILE_STEP = 22;
const MAX_REMEMBERED = 1000;

function priorityOf({ header }: Outgoing): number {
  return adjustedPriority(plusEvent(header.event).priority, header);
}

export class EasPlusOutput implements Device {
  readonly parallelLanguages: readonly string[];
  readonly #settings: OutputSettings;
  readonly #context: DriverContext;
  readonly #carriers: Carrier[] = [];
  readonly #channels: LanguageChannel[];
  readonly #alternate: AlternateChannel | null;
  readonly #pid: PidSignal | null;
  readonly #stopped = new AbortController();
  readonly #watching: Promise<void> | null;
  /** What has been passed on, so that two stations that feed each other do not do so for ever. */
  readonly #passedOn = new Set<string>();
  #state: Pick<StationState, 'onAir' | 'inForce'> = { onAir: null, inForce: [] };
  #airing: { readonly key: string; readonly messages: readonly Outgoing[] } | null = null;

  constructor(settings: OutputSettings, context: DriverContext) {
    const { link, dataOutput, alternateOutput, channels, pidLink, outbox, askSeconds } = settings;
    const reporter = jointHealth(context.report);
    const open = (output: string) => context.openAudio(output, reporter());
    const note = (text: string) => context.note(text);
    const watch = () => ({ report: reporter(), capture: context.capture });
    this.#settings = settings;
    this.#context = context;
    this.parallelLanguages = channels.map(({ language }) => language);
    if (link) this.#carriers.push(new LinkCarrier(link, { askSeconds, note, ...watch() }));
    if (dataOutput) this.#carriers.push(new ToneCarrier(open(dataOutput), context.station.id));
    this.#channels = channels.map(
      ({ language, output }) => new LanguageChannel(language, open(output), context),
    );
    this.#alternate = alternateOutput
      ? new AlternateChannel(open(alternateOutput), context, () => this.#signalPids())
      : null;
    this.#pid = pidLink ? new PidSignal(pidLink, settings, watch()) : null;
    const sender = { send: this.#sendFile.bind(this), note, report: reporter() };
    this.#watching = outbox
      ? watchOutbox(context.resolvePath(outbox), sender, this.#stopped.signal)
      : null;
  }

  apply({ onAir, inForce }: StationState): void {
    this.#state = { onAir, inForce };
    const key = `${onAir?.id} ${onAir?.startedAt}`;
    if (!onAir) this.#airing = null;
    else if (!onAir.stopping && key !== this.#airing?.key)
      this.#airing = { key, messages: this.#sendAlert(onAir) };
    for (const channel of this.#channels) channel.apply(onAir, this.#airing?.messages[0]);
    this.#alternate?.setFree(onAir === null);
    this.#signalPids();
  }

  overhear(cap: CapMessage, id: number, withdrawn: readonly DeviceAlert[]): void {
    const mode = modeOf(cap);
    if (typeof mode === 'string') return;
    const isCancel = sameWord(cap.msgType, 'Cancel');
    const endsOurs = isCancel && withdrawn.length > 0;
    // A Cancel that withdraws nothing here must not borrow this station's voice to do so elsewhere.
    if (!endsOurs && !(mode.isPrivate && this.#settings.privateMessages)) return;
    if (!endsOurs && mode.status === 'Actual' && sameWord(cap.scope, 'Public')) return;

    const { now, station } = this.#context;
    const { areas = [] } = station;
    const encoded = this.#encode(cap, withdrawn[0]?.header?.locations ?? areas);
    const key = [cap.sender, cap.identifier, cap.sent].join();
    if (!encoded.ok || this.#passedOn.has(key)) return;
    const isOurs = ({ header }: Outgoing) =>
      endsOurs || areas.length === 0 || areas.some((area) => selectsPlace(header.locations, area));
    const isWanted = () => now() < encoded.expiresAt;
    if (!isWanted() || !encoded.messages.some(isOurs)) return;
    this.#passedOn.add(key);
    for (const old of [...this.#passedOn].slice(0, -MAX_REMEMBERED)) this.#passedOn.delete(old);
    for (const message of encoded.messages) {
      const priority = endsOurs ? CANCEL_PRIORITY : PRIVATE_STEP + priorityOf(message);
      void this.#send(message, priority, isWanted, id);
    }
    if (!isCancel && encoded.messages[0]) this.#alternate?.add(encoded.messages[0]);
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    const parts = [...this.#carriers, ...this.#channels, this.#alternate, this.#pid];
    await Promise.all([...parts.map((part) => part?.close()), this.#watching]);
  }

  #encode(cap: CapMessage, locations: readonly string[] = []) {
    const { id, languages } = this.#context.station;
    return encodeAlert(cap, {
      stationId: id,
      languages: [...this.parallelLanguages, ...languages],
      split: this.#settings.split,
      locations,
    });
  }

  #sendAlert({ id, header, cap, sentAt, ownWords }: AiringAlert): readonly Outgoing[] {
    const message = cap ?? (header && capForHeader(header, sentAt, ownWords));
    const encoded = message && this.#encode(message);
    if (!encoded?.ok) {
      const reason = encoded?.reason ?? 'It has no SAME header that EAS+ can carry.';
      this.#context.note(`It was not sent as EAS+. ${reason}`, id);
      return [];
    }
    // What was aborted, withdrawn or has expired since is not sent late.
    const isWanted = () => {
      const { onAir, inForce } = this.#state;
      return (onAir?.id === id && !onAir.stopping) || inForce.some((each) => each.id === id);
    };
    for (const each of encoded.messages) {
      const priority = each.header.event === 'EAN' ? NATIONAL_PRIORITY : priorityOf(each);
      void this.#send(each, priority, isWanted, id);
    }
    return encoded.messages;
  }

  async #sendFile(name: string, bytes: Uint8Array): Promise<boolean | string> {
    const { station, now } = this.#context;
    const { codeRate } = this.#settings;
    const message = encodeFile(name, bytes, {
      stationId: station.id,
      locations: (station.areas ?? []).filter((code) => code.length === 6),
      codeRate: codeRate === 'none' ? null : codeRate,
      now: now(),
    });
    if (typeof message === 'string') return message;
    return this.#send(message, FILE_STEP + priorityOf(message), () => true);
  }

  /** Resolves to whether it went out on every carrier. */
  async #send(message: Outgoing, priority: number, isWanted: () => boolean, id?: number) {
    const mode = message.header.isPrivate ? ' in private mode' : '';
    const sendOn = async (carrier: Carrier) => {
      const isSent = await new Promise<boolean>((onEnd) =>
        carrier.send(message, { priority, isWanted, onEnd }),
      );
      const fate = isSent ? 'was sent' : 'was not sent in full';
      this.#context.note(
        `EAS+ ${plainHeader(message.header)} ${fate}${mode} on ${carrier.name}.`,
        id,
      );
      return isSent;
    };
    return (await Promise.all(this.#carriers.map(sendOn))).every(Boolean);
  }

  #signalPids(): void {
    if (this.#stopped.signal.aborted) return;
    const { onAir } = this.#state;
    const [message] = this.#airing?.messages ?? [];
    const alert = onAir && { priority: message ? priorityOf(message) : onAir.priority };
    this.#pid?.want({ alert, isPrivate: this.#alternate?.isPlaying ?? false });
  }
}
