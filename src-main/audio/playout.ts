// Airs activations through the sound card, one at a time.
import { oneAtATime } from '../system/wait.ts';
import type { Activation, Part } from './activation.ts';
import { CardSupervisor } from './card/card-supervisor.ts';
import type { AudioRenderer } from './renderer.ts';
import { opening } from './sequencer.ts';
import type { AudioSettings } from './settings.ts';
import { silence } from './signal/samples.ts';
import { type Broadcast, type Transmission, transmit } from './transmission.ts';

export type { Transmission } from './transmission.ts';

export interface PlayoutOptions {
  readonly renderer: AudioRenderer;
  readonly settings: AudioSettings;
  /** Called at the start and at each change. Null means that the card works. */
  onHealth(fault: string | null): void;
}

export interface PlayOptions {
  /** The WAV file for the audio exactly as aired. Its folder is made if need be. Null keeps none. */
  readonly recordTo: string | null;
  /** Silence before the first tone, for the air relay. */
  readonly leadMs?: number;
  /** Called when each part really starts. */
  onPart?(part: Part): void;
}

export interface Playout {
  play(activation: Activation, options: PlayOptions): Transmission;
  /** Closes an activation that a restart or a lost card left open. It cannot be stopped. */
  sendEndOfMessage(options: PlayOptions): Transmission;
  /** Takes effect after any transmission under way, and resolves once the output was tried. */
  setOutput(output: string): Promise<void>;
  /** Stops any transmission, and waits for its end-of-message. */
  close(): Promise<void>;
}

/** A missing card is a fault that is reported and retried, never a rejection. */
export async function openPlayout(options: PlayoutOptions): Promise<Playout> {
  const { renderer, settings } = options;
  const closing = new AbortController();
  const neverStopped = new AbortController().signal;
  let health: string | null | undefined;
  let supervisor = new CardSupervisor(settings.output, reportHealth);
  const inTurn = oneAtATime();
  let isClosed = false;

  function reportHealth(fault: string | null): void {
    if (fault === health) return;
    health = fault;
    // Outside the supervisor's loop, which a listener that throws must not end.
    queueMicrotask(() => options.onHealth(fault));
  }

  function send(segments: Broadcast['segments'], play: PlayOptions, stopped: AbortSignal) {
    return inTurn(() => {
      const broadcast: Broadcast = {
        card: isClosed ? Promise.resolve('The playout has been closed.') : supervisor.card(),
        segments,
        endOfMessage: renderer.endOfMessage,
        recordTo: play.recordTo,
        leadMs: play.leadMs ?? 0,
        onPart: (part) => play.onPart?.(part),
      };
      return transmit(broadcast, stopped);
    });
  }

  await supervisor.settled();
  await Promise.resolve();
  return {
    play(activation, play) {
      const stop = new AbortController();
      const stopped = isClosed ? stop.signal : AbortSignal.any([stop.signal, closing.signal]);
      const done = send((run) => renderer.sequence(activation, run), play, stopped);
      return { stop: () => stop.abort(), done };
    },

    sendEndOfMessage(play) {
      const segments: Broadcast['segments'] = async function* (run) {
        yield { samples: silence(run.leadSeconds), isLead: true };
        yield opening('end-of-message', renderer.endOfMessage);
      };
      return { stop() {}, done: send(segments, play, neverStopped) };
    },

    setOutput: (output) =>
      inTurn(async () => {
        if (isClosed) return;
        await supervisor.close();
        supervisor = new CardSupervisor(output, reportHealth);
        await supervisor.settled();
      }),

    close() {
      closing.abort();
      return inTurn(() => {
        isClosed = true;
        return supervisor.close();
      });
    },
  };
}
