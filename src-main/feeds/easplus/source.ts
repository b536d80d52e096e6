// Takes EAS+ from a link or from audio, and hands on the CAP message that each stands for.
import { readFrames } from '../../../drivers/easplus/link.ts';
import type { Link } from '../../../drivers/kit/links/link.ts';
import { sameWord } from '../../cap/message.ts';
import { refusedDocument } from '../../cap/read.ts';
import { decodeFrame, type Received } from '../../easplus/decode.ts';
import { adjustedPriority, plusEvent } from '../../easplus/events.ts';
import { type Frame, frameBytes } from '../../easplus/framer.ts';
import { plainHeader } from '../../easplus/header.ts';
import { ARE_YOU_OK, acknowledgement, type Monitor, statusReply } from '../../easplus/monitor.ts';
import { rebuildCap } from '../../easplus/rebuild.ts';
import { causeOf } from '../../text/words.ts';
import type { Alert } from '../../translate/alert.ts';
import type { Verdict } from '../../translate/verdict.ts';
import type { NetworkContext, RunningSource } from '../source.ts';
import { keepFile } from './keep-file.ts';
import { describeInput, type EasPlusSourceSettings } from './settings.ts';
import { listenForTones } from './tones.ts';

/** An urgent alert with no words waits this long at most for a monitor to hear its voice. */
const VOICE_WAIT_MS = 15_000;
/** More than a link can bring while one is being decoded. */
const MAX_FILES_WAITING = 8;
const NO_VOICE =
  'It came by EAS+ as a header alone, without its live audio. The same message from a monitor will take its place.';
const LOST = 'Part of an EAS+ message was heard, but not all of it. Check the level and the noise.';

/** A damaged message is left to an operator, and withdraws nothing. A sound copy replaces it. */
function reviewed(verdict: Verdict, { header, faults }: Received, isCancel: boolean): Verdict {
  const alert = verdict.result === 'accepted' ? verdict.alert : null;
  const isAtOdds = alert !== null && !isCancel && alert.header?.event !== header.event;
  const doubts = [
    ...faults,
    ...(isAtOdds ? ['Its header and its text name different events.'] : []),
  ];
  const lineage = doubts.length > 0 ? null : verdict.lineage;
  if (verdict.result !== 'accepted')
    return { ...verdict, lineage, reason: [verdict.reason, ...doubts].join(' ') };
  const isMute = header.event === 'EAN' && verdict.alert.rebuilt === 'header-only';
  const damage = [...doubts, ...(isMute ? [NO_VOICE] : [])].map(
    (reason) => ({ kind: 'damaged', reason }) as const,
  );
  const holds = [...verdict.alert.holds, ...damage];
  return { ...verdict, lineage, alert: { ...verdict.alert, holds } };
}

export class EasPlusSource implements RunningSource {
  readonly #settings: EasPlusSourceSettings;
  readonly #context: NetworkContext;
  readonly #stopped = new AbortController();
  readonly #link: Link | null;
  readonly #listening: Promise<void> | null;
  readonly #monitor: Monitor | null;
  /** Alerts are taken in order, and never wait for a file. */
  #alerts: Promise<unknown> = Promise.resolve();
  #files: Promise<unknown> = Promise.resolve();
  #filesWaiting = 0;

  constructor(settings: EasPlusSourceSettings, context: NetworkContext) {
    const { link, audio, monitorId } = settings;
    const { report, resolvePath, station } = context;
    const onFrame = (frame: Frame) => this.#take(frame);
    const place = station.areas.find((code) => code.length === 6) ?? '000000';
    this.#settings = settings;
    this.#context = context;
    this.#monitor = monitorId ? { place, id: monitorId, stationId: station.id } : null;
    this.#link = link
      ? readFrames(link, {
          report,
          capture: context.capture,
          loss: 'EAS+ messages will be missed.',
          onFrame,
          onStray: (line) => {
            if (line !== ARE_YOU_OK || !this.#monitor) return;
            this.#answer(statusReply(this.#monitor, context.now(), performance.now()));
          },
        })
      : null;
    const listener = { report, resolvePath, onFrame, onLoss: () => this.#refuse(LOST, null) };
    this.#listening = audio ? listenForTones(audio, listener, this.#stopped.signal) : null;
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    await Promise.all([this.#link?.close(), this.#listening]);
    await Promise.all([this.#alerts, this.#files]);
  }

  get #from(): string {
    return `EAS+ on ${describeInput(this.#settings)}`;
  }

  #answer(text: string): void {
    void this.#link?.write(Buffer.from(text, 'latin1'));
  }

  #refuse(reason: string, bytes: Uint8Array | null): void {
    const delivery = { from: this.#from, bytes, document: refusedDocument(reason) };
    this.#alerts = this.#alerts.then(() => this.#context.deliver(delivery));
  }

  #take(frame: Frame): void {
    const bytes = frameBytes(frame);
    try {
      const decoded = decodeFrame(frame);
      if (!decoded.ok) {
        this.#refuse(decoded.reason, bytes);
        return;
      }
      const { message } = decoded;
      if (message.header.kind === 'file') this.#takeFile(message);
      else this.#takeAlert(message, bytes);
      if (this.#monitor) this.#answer(acknowledgement(message, this.#context.now(), this.#monitor));
    } catch (error) {
      this.#refuse(`Tocsin failed while reading it: ${causeOf(error)}.`, bytes);
    }
  }

  #takeAlert(received: Received, bytes: Uint8Array): void {
    const now = this.#context.now();
    const message = rebuildCap(received, now);
    const waitMs = this.#settings.waitSeconds * 1000;
    const priority = adjustedPriority(plusEvent(received.header.event).priority, received.header);
    const delivery = {
      from: this.#from,
      bytes,
      document: { root: 'alert', readings: [{ ok: true, message, xml: '' } as const] },
      review: (verdict: Verdict) =>
        reviewed(verdict, received, sameWord(message.msgType, 'Cancel')),
      notBefore({ rebuilt }: Alert) {
        if (priority > 1) return now + waitMs;
        return rebuilt === 'header-only' ? now + Math.min(waitMs, VOICE_WAIT_MS) : undefined;
      },
    };
    this.#alerts = this.#alerts.then(() => this.#context.deliver(delivery));
  }

  #takeFile(message: Received): void {
    const { note, resolvePath } = this.#context;
    const { files } = this.#settings;
    const what = `The CAP Broadcast ${plainHeader(message.header)}`;
    if (!files || this.#filesWaiting >= MAX_FILES_WAITING) {
      note(
        `${what} was not kept: ${files ? 'too many came at once' : 'no folder is set for files'}.`,
      );
      return;
    }
    this.#filesWaiting++;
    this.#files = this.#files.then(async () => {
      const kept = await keepFile(message, resolvePath(files));
      this.#filesWaiting--;
      note(
        'path' in kept
          ? `${what} is stored as ${kept.path}`
          : `${what} was not kept. ${kept.reason}`,
      );
    });
  }
}
