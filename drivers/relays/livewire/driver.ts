import { z } from 'zod';
import { quote } from '../../../src-main/text/words.ts';
import type { Driver } from '../../contract.ts';
import { Exchange, Refusal } from '../../kit/exchange.ts';
import { createLineReader } from '../../kit/lines.ts';
import { linkSettings } from '../../kit/links/settings.ts';
import type { Box, BoxPort } from '../box.ts';
import { GpioDevice } from '../device.ts';
import { gpioSettings } from '../settings.ts';
import { BANKS, type Kind, kindOf, parsePins, pinCommand } from './codec.ts';
import { simulateLivewire } from './simulator.ts';

const settings = z.strictObject({
  type: z.literal('livewire'),
  link: linkSettings,
  password: z
    .string()
    .regex(/^[ -~]*$/, 'should be plain ASCII on one line')
    .optional()
    .describe("The node's password, if it has one."),
  kind: z
    .enum(['auto', 'node', 'pc-driver'])
    .default('auto')
    .describe(
      "On Axia's PC driver, GPI and GPO change places. Auto goes by the name that it gives.",
    ),
  ...gpioSettings(
    z
      .string()
      .regex(/^[1-9]\d{0,2}\.[1-5]$/, 'should be a port and a pin, such as "2.5"')
      .describe('The port and the pin, such as 2.5.'),
  ),
});

function openLivewire(wire: BoxPort, { password, kind, inputs }: z.output<typeof settings>): Box {
  /** Each answer is the error that came before it, if any. */
  const exchange = new Exchange<string | null>();
  const readLines = createLineReader();
  const closed = new Map<string, boolean>();
  let banks: (typeof BANKS)[Kind] = BANKS.node;
  let greeting: Promise<string | null> | undefined;
  let isListening = false;
  let error: string | null = null;

  // A command that works has no answer, so VER follows it and marks where an error would be.
  function ask(commands: readonly string[]): Promise<string | null> {
    return exchange.ask(() => wire.send([...commands, 'VER', ''].join('\r\n')));
  }

  async function greet(): Promise<string | null> {
    const refusal = await ask([password ? `LOGIN ${password}` : 'LOGIN']);
    isListening = inputs.length > 0;
    return isListening ? ((await ask([`ADD ${banks.inputs}`])) ?? refusal) : refusal;
  }

  /** No pin is named until the first answer to VER has told which bank is which. */
  async function tell(commands: () => string[]): Promise<void> {
    const isFirst = !greeting;
    greeting ??= greet();
    const greeted = await greeting;
    const refusal = await ask(commands());
    const cause = (isFirst ? greeted : null) ?? refusal;
    if (cause) throw new Refusal(quote(cause));
  }

  return {
    receive(bytes) {
      for (const message of readLines(bytes)) {
        if (isListening) for (const pin of parsePins(banks.inputs, message)) closed.set(...pin);
        if (message.startsWith('ERROR')) error ??= message;
        if (!message.startsWith('VER')) continue;
        banks = BANKS[kind === 'auto' ? kindOf(message) : kind];
        exchange.hear(error);
        error = null;
      }
    },
    set: (line, isClosed) => tell(() => [pinCommand(banks.outputs, String(line), isClosed)]),
    async read(line) {
      const isClosed = closed.get(String(line));
      if (isClosed === undefined) throw new Refusal('it lists no such port');
      return isClosed;
    },
    check: () => tell(() => []),
  };
}

export const livewire: Driver<typeof settings> = {
  title: 'Livewire GPIO',
  settings,
  simulate: simulateLivewire,
  start: (options, context) =>
    new GpioDevice(options, context, {
      link: options.link,
      open: (wire) => openLivewire(wire, options),
    }),
};
