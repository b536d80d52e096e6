import { createSocket } from 'node:dgram';
import type { Driver } from '../../contract.ts';
import { BREAK_COMMAND } from '../messages.ts';

/** Shows each macro and obeys UO. The user types "go" to give the break. */
export const simulateRivendell: Driver['simulate'] = (link, say) => {
  if (link.type !== 'udp') {
    say('Rivendell takes its macros over UDP. Choose a UDP port.');
    return { stop: async () => {} };
  }
  const [listener, sender] = [createSocket('udp4'), createSocket('udp4')];
  let tocsin: { readonly port: number; readonly address: string } | null = null;
  for (const socket of [listener, sender])
    socket.on('error', (error) => say(`No link: ${error.message}`));
  listener.bind(link.localPort, link.host).on('message', (bytes, { address }) => {
    const [, to, port, text = ''] = /^UO (\S+) (\d{1,5}) (.+)!$/.exec(`${bytes}`) ?? [];
    // A simulator sends only to whoever spoke to it.
    if (to !== address || Number(port) < 1 || Number(port) > 65_535) return say(`Macro: ${bytes}`);
    tocsin = { port: Number(port), address };
    sender.send(text, tocsin.port, address);
  });
  let closing: Promise<void> | undefined;
  return {
    command(line) {
      if (!/^go$/i.test(line)) return false;
      if (tocsin) sender.send(BREAK_COMMAND, tocsin.port, tocsin.address);
      return true;
    },
    stop: () => (closing ??= new Promise((done) => listener.close(() => sender.close(done)))),
  };
};
