import { CAPTURE_RATE } from '../../audio/card/capture-protocol.ts';
import { InputDevice } from '../../audio/card/input-device.ts';
import { runCommand } from '../../audio/command-input.ts';
import { readRaw } from '../../audio/file-stream/raw.ts';
import { type Frame, framesIn } from '../../easplus/framer.ts';
import { Demodulator } from '../../easplus/modem/afsk.ts';
import { Assembler } from '../../easplus/modem/packets.ts';
import { pause } from '../../system/wait.ts';
import { causeOf } from '../../text/words.ts';
import type { SourceContext } from '../source.ts';
import { describeInput, type ToneInput } from './settings.ts';

const RETRY_MS = 2000;
/** An input that delivers nothing for this long is lost. */
const LOST_MS = 15_000;
/** With no packet for this long, what is missing will not come. */
const GIVE_UP_SECONDS = 30;

export interface ToneListener extends Pick<SourceContext, 'report' | 'resolvePath'> {
  onFrame(frame: Frame): void;
  /** Some of a message's packets were heard, and the rest never were. */
  onLoss(): void;
}

async function listenOnce(audio: ToneInput, listener: ToneListener, signal: AbortSignal) {
  const lost = new AbortController();
  const over = AbortSignal.any([signal, lost.signal]);
  const rate = audio.type === 'card' ? CAPTURE_RATE : audio.rate;
  const bytes =
    audio.type === 'card'
      ? new InputDevice(audio.device, audio.channel).read(audio.channel, over)
      : runCommand(audio.command, listener.resolvePath('.'), over);
  const [demodulator, assembler] = [new Demodulator(rate), new Assembler()];
  const watchdog = setTimeout(() => lost.abort(), LOST_MS);
  let quietSeconds = 0;
  let isHeard = false;
  try {
    for await (const { channels } of readRaw(bytes, rate)) {
      const [samples = new Int16Array()] = channels;
      if (!isHeard)
        listener.report({ state: 'ok', message: `Hearing ${describeInput({ audio })}` });
      isHeard = true;
      watchdog.refresh();
      const packets = demodulator.push(samples);
      quietSeconds = packets.length > 0 ? 0 : quietSeconds + samples.length / rate;
      if (quietSeconds > GIVE_UP_SECONDS && assembler.giveUp() > 0) listener.onLoss();
      const messages = packets.flatMap((packet) => assembler.add(packet) ?? []);
      for (const frame of messages.flatMap(framesIn)) listener.onFrame(frame);
    }
    return 'it ended';
  } catch (error) {
    return lost.signal.aborted ? 'it delivers no audio' : causeOf(error);
  } finally {
    clearTimeout(watchdog);
    lost.abort();
    if (assembler.giveUp() > 0) listener.onLoss();
  }
}

export async function listenForTones(
  audio: ToneInput,
  listener: ToneListener,
  signal: AbortSignal,
) {
  while (!signal.aborted) {
    const cause = await listenOnce(audio, listener, signal);
    if (signal.aborted) return;
    const message = `No audio from ${describeInput({ audio })}: ${cause}. EAS+ messages will be missed. Check the input; Tocsin keeps trying.`;
    listener.report({ state: 'fault', message });
    await pause(RETRY_MS, signal);
  }
}
