// Prints what it is sent, with control codes in hexadecimal, so that a template can be checked.
import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';

const SILENCE_MS = 100;
const MAX_LINE_BYTES = 16 * 1024;

function visible(character: string): string {
  return `<${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}>`;
}

export const simulateTemplateCg: Driver['simulate'] = (settings, say) => {
  let received = '';
  let timer: NodeJS.Timeout | undefined;
  function print(): void {
    clearTimeout(timer);
    if (received) say(`Received: ${received.replace(/\p{Cc}/gu, visible)}`);
    received = '';
  }
  const link = new Link(settings, {
    onOpen: () => say('Connected'),
    onData(bytes) {
      received += bytes.toString('latin1');
      clearTimeout(timer);
      timer = setTimeout(print, SILENCE_MS);
      if (received.length > MAX_LINE_BYTES) print();
    },
    onClose: print,
  });
  return { stop: () => link.close() };
};
