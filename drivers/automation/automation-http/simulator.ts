import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Driver } from '../../contract.ts';

/** Shows each new status. The user types "go" to give the break in the next answer. */
export const simulateHttpHook: Driver['simulate'] = (link, say) => {
  if (link.type !== 'tcp-server') {
    say('An HTTP hook listens on a TCP port. Choose one.');
    return { stop: async () => {} };
  }
  let last = '';
  let air = false;
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => last);
    if (body !== last) say(`Told: ${body}`);
    last = body;
    response.setHeader('content-type', 'application/json').end(JSON.stringify({ air }));
    air = false;
  });
  server.on('error', (error) => say(`No link: ${error.message}`)).listen(link.port, link.host);
  return {
    command(line) {
      if (!/^go$/i.test(line)) return false;
      air = true;
      return true;
    },
    stop: () => new Promise((done) => server.close(() => done()).closeAllConnections()),
  };
};
