import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { SimulatedBox } from '../simulated-box.ts';
import { parseCommand } from './codec.ts';

export function numatoSimulator(radix: number): Driver['simulate'] {
  return (settings, say) => {
    const box = new SimulatedBox(say);
    const link = new Link(settings, {
      onLine(text) {
        const command = parseCommand(text, radix);
        if (command?.type === 'set') box.setRelay(command.line, command.isClosed);
        const answer = command?.type === 'read' ? `${Number(box.input(command.line))}\n\r` : '';
        void link.write(Buffer.from(`${text}\n\r${answer}>`));
      },
    });
    return { command: box.command, stop: () => link.close() };
  };
}
