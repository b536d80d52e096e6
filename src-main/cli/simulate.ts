import { createInterface } from 'node:readline';
import { describeLink, type LinkSettings, linkSettings } from '../../drivers/kit/links/settings.ts';
import { DRIVERS } from '../../drivers/registry.ts';
import { collapse, quote } from '../text/words.ts';
import { Failure, WRONG_USAGE } from './failure.ts';

interface SimulateOptions {
  readonly listen: number;
  readonly connect?: number;
  readonly udp?: number;
  readonly serial?: string;
  readonly baud: number;
}

function linkFrom({ listen, connect, udp, serial, baud }: SimulateOptions): LinkSettings {
  if (serial) return linkSettings.parse({ type: 'serial', path: serial, baudRate: baud });
  if (udp) return linkSettings.parse({ type: 'udp', localPort: udp });
  return linkSettings.parse({
    type: connect ? 'tcp' : 'tcp-server',
    host: '127.0.0.1',
    port: connect ?? listen,
  });
}

export async function simulate(device: string, options: SimulateOptions): Promise<void> {
  const driver = DRIVERS.get(device.trim().toLowerCase());
  if (!driver) {
    throw new Failure(
      WRONG_USAGE,
      `No device is called ${quote(device)}. There are: ${[...DRIVERS.keys()].join(', ')}.`,
    );
  }
  const link = linkFrom(options);
  const signalled = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  const simulator = driver.simulate(link, (line) => console.log(collapse(line)));
  console.error(
    `Simulating: ${driver.title}, on ${link.type} ${describeLink(link)}. Ctrl-C stops it.`,
  );
  if (simulator.help) console.error(`Type one of: ${simulator.help}`);
  const typed = createInterface({ input: process.stdin }).on('line', (line) => {
    if (line.trim() && !simulator.command?.(line.trim()))
      console.error(`This simulator does not know ${quote(line)}.`);
  });
  await signalled;
  typed.close();
  await simulator.stop();
}
