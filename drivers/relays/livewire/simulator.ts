import type { Driver } from '../../contract.ts';
import { Link } from '../../kit/links/link.ts';
import { SimulatedBox } from '../simulated-box.ts';
import { BANKS, type Kind, PINS, parsePins } from './codec.ts';

const PORTS = 8;

const DEVICE_NAMES = { node: 'Simulator', 'pc-driver': 'lwwd' };

/** A node with eight ports each way, and no password. Typing "pc-driver" makes it Axia's PC driver. */
export const simulateLivewire: Driver['simulate'] = (settings, say) => {
  const send = (message: string) => void link.write(Buffer.from(`${message}\r\n`));
  let kind: Kind = 'node';
  let isSubscribed = false;

  function sendPort(port: number): void {
    const levels = PINS.map((pin) => (box.input(`${port}.${pin}`) ? 'l' : 'h'));
    if (isSubscribed) send(`${BANKS[kind].inputs} ${port} ${levels.join('')}`);
  }

  function obey(message: string): void {
    const { outputs, inputs } = BANKS[kind];
    const pins = parsePins(outputs, message).filter(([line]) => Number.parseInt(line, 10) <= PORTS);
    if (pins.length > 0) {
      for (const pin of pins) box.setRelay(...pin);
    } else if (message === 'VER') {
      send(`VER LWRP:1.4 DEVN:"${DEVICE_NAMES[kind]}" NSRC:0 NDST:0 NGPI:${PORTS} NGPO:${PORTS}`);
    } else if (message === `ADD ${inputs}`) {
      isSubscribed = true;
      for (let port = 1; port <= PORTS; port++) sendPort(port);
    } else if (!message.startsWith('LOGIN')) {
      send('ERROR 1000 bad command');
    }
  }

  const box = new SimulatedBox(say, (line) => sendPort(Number.parseInt(line, 10)));
  const link = new Link(settings, {
    onLine: obey,
    onClose() {
      isSubscribed = false;
    },
  });
  return {
    help: 'input LINE on|off|pulse, node, pc-driver',
    command(line) {
      if (line !== 'node' && line !== 'pc-driver') return box.command(line);
      kind = line;
      link.reopen('it is another device now');
      return true;
    },
    stop: () => link.close(),
  };
};
