// The practice station's devices: simulators on loopback, driven by the real drivers. They are not
// in its settings, so its ENDEC does not stop Tocsin from airing practice alerts itself.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Simulator } from '../../../drivers/contract.ts';
import { type DeviceSettings, DRIVERS, deviceSettings } from '../../../drivers/registry.ts';
import { listenOn } from '../../net/listen.ts';

const HOST = '127.0.0.1';
const ENDEC = 'Simulated ENDEC';
const RELAYS = 'Simulated relays';

/** By relay number. The `endec-` ones are wired to the simulated ENDEC's inputs. */
const SIGNALS = [
  'air',
  'pending',
  'endec-weekly-test',
  'endec-forward',
  'endec-abort',
  'endec-hold-off',
];

const RACK = [
  { name: ENDEC, type: 'sage-endec', format: 'decoder', confirmSeconds: 10 },
  { name: 'Simulated CG', type: 'generic-cg' },
  { name: RELAYS, type: 'numato', outputs: SIGNALS.map((signal, line) => ({ line, signal })) },
];

/** An event that the practice station's rules leave to the operator, and a test. */
const PROMPTS = { hear: 'hear CEM', send: 'weekly-test' };

export interface RackLine {
  readonly name: string;
  readonly line: string;
}

interface Listener {
  onReady(devices: readonly DeviceSettings[]): void;
  onChange(): void;
}

async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listenOn(server, 0, HOST);
  await once(server.close(), 'close');
  return port;
}

export class SimulatedRack {
  readonly ready: Promise<void>;
  readonly #listener: Listener;
  readonly #simulators = new Map<string, Simulator | undefined>();
  readonly #closed = new Set<string>();
  readonly #lines = new Map(RACK.map(({ name }) => [name, '']));

  constructor(listener: Listener) {
    this.#listener = listener;
    this.ready = this.#start();
  }

  get lines(): RackLine[] {
    return [...this.#lines].map(([name, line]) => ({ name, line }));
  }

  promptEndec(action: keyof typeof PROMPTS): void {
    this.#simulators.get(ENDEC)?.command?.(PROMPTS[action]);
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#simulators.values()].map((simulator) => simulator?.stop()));
  }

  async #start(): Promise<void> {
    const devices: DeviceSettings[] = [];
    for (const device of RACK) {
      const address = { host: HOST, port: await freePort() };
      const say = (line: string) => this.#hear(device.name, line);
      const simulator = DRIVERS.get(device.type)?.simulate({ type: 'tcp-server', ...address }, say);
      this.#simulators.set(device.name, simulator);
      devices.push(deviceSettings.parse({ ...device, link: { type: 'tcp', ...address } }));
      // It is listening by then, so its driver's first attempt is no fault.
      await nextTurn();
    }
    this.#simulators.get(ENDEC)?.command?.('id PRACTICE');
    this.#listener.onReady(devices);
  }

  /** Gives the relays that are now closed, in words. */
  #moveRelay(line: string): string {
    const [, number, state] = /^Relay (\d+) (closed|open)$/.exec(line) ?? [];
    const signal = SIGNALS[Number(number)] ?? '';
    if (state === 'closed') this.#closed.add(signal);
    else this.#closed.delete(signal);
    if (state === 'closed' && signal.startsWith('endec-'))
      this.#simulators.get(ENDEC)?.command?.(signal.replace('endec-', ''));
    return this.#closed.size > 0 ? `Closed: ${[...this.#closed].join(', ')}` : 'All open';
  }

  #hear(name: string, line: string): void {
    this.#lines.set(name, name === RELAYS ? this.#moveRelay(line) : line);
    this.#listener.onChange();
  }
}
