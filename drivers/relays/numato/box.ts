import { Exchange, Refusal } from '../../kit/exchange.ts';
import { createLineReader } from '../../kit/lines.ts';
import type { Box, BoxPort } from '../box.ts';
import { type Command, formatCommand, PROMPT, parseLevel } from './codec.ts';

export function openNumato(wire: BoxPort, radix: number): Box {
  const exchange = new Exchange<string>();
  const readReplies = createLineReader(PROMPT);
  // The first command ends whatever half of one an earlier link left in the module.
  let start = '\r';

  function ask(command: Command): Promise<string> {
    const text = formatCommand(command, radix);
    const bytes = `${start}${text}\r`;
    start = '';
    return exchange.ask(
      () => wire.send(bytes),
      (reply) => reply.includes(text),
    );
  }

  return {
    receive(bytes) {
      for (const reply of readReplies(bytes)) exchange.hear(reply);
    },
    async set(line, isClosed) {
      await ask({ type: 'set', line: Number(line), isClosed });
    },
    async read(line) {
      const level = parseLevel(await ask({ type: 'read', line: Number(line) }));
      if (level === null) throw new Refusal('it gave no level');
      return level;
    },
  };
}
