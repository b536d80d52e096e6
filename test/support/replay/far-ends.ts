// Plugs a captured device into links of the test's own. Nothing is left aimed at its station.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { pageAddress } from '../../../drivers/displays/crawl-page/server.ts';
import { Link } from '../../../drivers/kit/links/link.ts';
import { cable, freePort } from '../devices.ts';
import { until } from '../tocsin.ts';

const HOST = '127.0.0.1';

async function plug(context, medium, onData) {
  const { near, far, unplug, plugIn } = await cable(context, medium);
  let link = new Link(far, { onData });
  context.onTestFinished(() => link.close());
  // Opening a serial port empties it, so this end is open first.
  const opened = () => until(() => link.isOpen, 'the far end to open');
  if (medium === 'serial' || medium === 'udp') await opened();
  return {
    near,
    async write(bytes) {
      await opened();
      await link.write(bytes);
    },
    async cut() {
      if (medium !== 'serial') return link.reopen('the capture says so');
      await link.close();
      await unplug();
      await plugIn(() => {
        link = new Link(far, { onData });
        return opened();
      });
    },
  };
}

/** Where the driver only listens, the far end must speak first, and so must know its port. */
async function plugUdp(context, toPort, onData) {
  const socket = createSocket('udp4').on('message', onData).bind(0, HOST);
  await once(socket, 'listening');
  context.onTestFinished(() => socket.close());
  return {
    near: { type: 'udp', host: HOST, port: socket.address().port, localPort: toPort },
    write: (bytes) => new Promise((sent) => socket.send(bytes, toPort, HOST, sent)),
    async cut() {},
  };
}

/** For the drivers whose settings give an address in place of a link. */
const BY_ADDRESS = {
  async rivendell(context, settings, onData) {
    const end = await plugUdp(context, await freePort(), onData);
    const { host, port, localPort } = end.near;
    Object.assign(settings, { host, port, localPort });
    const rewrite = (text) =>
      text.replace(/^UO \S+ \d+(?= TOCSIN PING)/, `UO ${host} ${localPort}`);
    return { ...end, rewrite };
  },
  async casparcg(context, settings, onData) {
    const end = await plug(context, 'tcp', onData);
    settings.url = pageAddress(settings.page);
    settings.page = { ...settings.page, host: HOST, port: await freePort() };
    Object.assign(settings, { host: HOST, port: end.near.port });
    return { ...end, rewrite: (text) => text.replace(/https?:[^\s"]+/, settings.url) };
  },
  async 'linux-gpio'(context, settings, onData) {
    const end = await plug(context, 'tcp', onData);
    settings.simulatorPort = end.near.port;
    return end;
  },
};

/** Changes `settings`, and gives an end for each of the capture's links. */
export async function farEnds(context, settings, links, onData) {
  if (['automation-http', 'modem-lines', 'easplus'].includes(settings.type))
    throw new Error(`A capture of ${settings.type} cannot be replayed.`);
  if (settings.type === 'scte162') settings.host = HOST;
  if ('port' in settings) settings.port = await freePort();
  const ends = [];
  for (const [index, { setting }] of links.entries()) {
    const hear = (bytes) => onData(index, bytes);
    if (setting === null) {
      ends.push(await BY_ADDRESS[settings.type](context, settings, hear));
      continue;
    }
    const path = setting.split('.');
    const key = path.pop();
    const owner = path.reduce((within, step) => within[step], settings);
    const { type } = owner[key];
    const end = await (type === 'udp'
      ? plugUdp(context, await freePort(), hear)
      : plug(context, type, hear));
    owner[key] = end.near;
    ends.push(end);
  }
  return ends;
}
