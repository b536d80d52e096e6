// Each kind of monitor as a source of bytes.
import { CAPTURE_RATE } from '../audio/card/capture-protocol.ts';
import { InputDevice } from '../audio/card/input-device.ts';
import { runCommand } from '../audio/command-input.ts';
import { netCause } from '../net/failure.ts';
import type { Network } from '../net/network.ts';
import { openAudioStream } from '../net/stream-client.ts';
import { quote } from '../text/words.ts';
import type { MonitorSettings } from './settings.ts';

export interface Input {
  /** For the panel and the log, so with no password, path or argument. */
  readonly description: string;
  /** What to do when it is lost. */
  readonly advice: string;
  readonly rawRate: number | null;
  /** Throws the reason when it ends. */
  open(signal: AbortSignal): AsyncIterable<Uint8Array>;
}

async function* readStream(home: URL, network: Network, signal: AbortSignal) {
  try {
    yield* (await openAudioStream(home, { home, network, signal })).body.pieces();
  } catch (error) {
    throw new Error(netCause(error));
  }
  throw new Error('the server ended the stream');
}

export interface InputHost {
  readonly monitors: readonly MonitorSettings[];
  readonly network: Network;
  /** Where a command runs. */
  readonly baseDir: string;
}

/** Monitors on one device share its process. */
export function inputMaker({
  monitors,
  network,
  baseDir,
}: InputHost): (settings: MonitorSettings) => Input {
  const cards = monitors.filter((each) => each.type === 'card');
  const devices = new Map<string, InputDevice>();

  function deviceNamed(name: string): InputDevice {
    const key = name.toLowerCase();
    const used = cards.filter(({ device }) => device.toLowerCase() === key);
    const channels = Math.max(...used.map(({ channel }) => channel));
    const device = devices.get(key) ?? new InputDevice(name, channels);
    devices.set(key, device);
    return device;
  }

  return (settings) => {
    switch (settings.type) {
      case 'card':
        return {
          description: `channel ${settings.channel} of ${quote(settings.device)}`,
          advice: 'Check the sound card and the name of the device.',
          rawRate: CAPTURE_RATE,
          open: (signal) => deviceNamed(settings.device).read(settings.channel, signal),
        };
      case 'stream':
        return {
          description: `the stream at ${new URL(settings.url).host}`,
          advice: "Check the stream's address and the network.",
          rawRate: null,
          open: (signal) => readStream(new URL(settings.url), network, signal),
        };
      case 'command':
        return {
          description: `the output of ${quote(settings.command[0] ?? '')}`,
          advice: 'Check the command and its receiver.',
          rawRate: settings.rate,
          open: (signal) => runCommand(settings.command, baseDir, signal),
        };
    }
  };
}
