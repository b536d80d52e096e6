// Each kind of monitor as a source of bytes.
import { InputDevice } from '../../../audio/capture/input-device.ts';
import { CAPTURE_RATE } from '../../../audio/capture/protocol.ts';
import type { Configuration } from '../../../settings/load.ts';
import { quote } from '../../../text/words.ts';
import { netCause } from '../../net/failure.ts';
import { Network } from '../../net/network.ts';
import { openAudioStream } from '../../net/stream-client.ts';
import type { MonitorSettings } from '../settings.ts';
import { runCommand } from './command.ts';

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

/** Monitors on one device share its process. */
export function inputMaker(configuration: Configuration): (settings: MonitorSettings) => Input {
  const cards = configuration.settings.monitors.filter((each) => each.type === 'card');
  const devices = new Map<string, InputDevice>();
  const network = new Network(configuration);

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
          open: (signal) => runCommand(settings.command, configuration.baseDir, signal),
        };
    }
  };
}
