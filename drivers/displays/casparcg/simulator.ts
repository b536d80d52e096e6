// A CasparCG server with one channel. It opens a page only if that is on this computer.
import type { Driver, Simulator } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { simulateViewer } from '../crawl-page/simulator.ts';

const COMMAND = /^(PLAY|CLEAR) (\d+)(?:-\d+)?(?: \[html\] (\S+))?$/i;

export const simulateCaspar: Driver['simulate'] = (settings, say) => {
  let viewer: Simulator | undefined;

  function load(address: string): void {
    void viewer?.stop();
    const url = URL.parse(address);
    viewer =
      url?.hostname === '127.0.0.1'
        ? simulateViewer({ type: 'tcp', host: url.hostname, port: Number(url.port || 80) }, say)
        : undefined;
  }

  function answer(line: string): string {
    const [, verb, channel, address = ''] = COMMAND.exec(line) ?? [];
    say(line);
    if (!verb) return `400 ERROR\r\n${line}`;
    if (channel !== '1') return `401 ${verb} ERROR`;
    load(address);
    return `202 ${verb} OK`;
  }

  const link = new Link(settings, {
    onLine: (line) => void link.write(Buffer.from(`${answer(line)}\r\n`)),
  });
  return {
    help: 'clear',
    command(line) {
      if (line.toLowerCase() !== 'clear') return false;
      load('');
      return true;
    },
    async stop() {
      await link.close();
      await viewer?.stop();
    },
  };
};
