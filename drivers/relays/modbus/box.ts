import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Exchange, Refusal } from '../../kit/exchange.ts';
import type { Box, BoxPort } from '../box.ts';
import type { Framing } from './codec.ts';
import { modbusSerial } from './library.ts';

type Outcome = { readonly level: boolean } | { readonly error: Error };

export interface Bus {
  readonly unit: number;
  readonly framing: Framing;
  /** The silence that must come before a request. */
  readonly gapMs: number;
}

export function openModbus(wire: BoxPort, { unit, framing, gapMs }: Bus): Box {
  const exchange = new Exchange<Outcome>();
  const fail = (error: Error) => exchange.hear({ error });
  // The library's own ports neither reopen nor find an adapter again, so the link stands in.
  const port = Object.assign(new EventEmitter(), {
    isOpen: true,
    open: (done: () => void) => done(),
    write: (request: Buffer) => void wire.send(framing.wrap(request)).catch(fail),
  });
  const client = new (modbusSerial())(port);
  client.open(() => {});
  client.setID(unit);

  async function ask(request: () => Promise<boolean>): Promise<boolean> {
    const outcome = await exchange.ask(async () => {
      if (gapMs > 0) await sleep(gapMs);
      request().then((level) => exchange.hear({ level }), fail);
    });
    if ('level' in outcome) return outcome.level;
    throw 'modbusCode' in outcome.error ? new Refusal(outcome.error.message) : outcome.error;
  }

  return {
    receive(bytes) {
      const frame = framing.unwrap(bytes);
      if (frame) port.emit('data', frame);
    },
    async set(line, isClosed) {
      await ask(async () => (await client.writeCoil(Number(line), isClosed)).state);
    },
    read: (line) =>
      ask(async () => (await client.readDiscreteInputs(Number(line), 1)).data[0] === true),
  };
}
