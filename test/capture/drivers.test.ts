import { test } from 'vitest';
import { Link } from '../../drivers/kit/links/link.ts';
import { DRIVERS } from '../../drivers/registry.ts';
import { cable, drive, freePort, simulated } from '../support/devices.ts';
import { until } from '../support/tocsin.ts';
import { bytesIn } from './recordings.ts';

const relay = (line) => ({ outputs: [{ line, signal: 'air' }] });

/** The settings of each type, and where its links are in them. Any other has one `link`. */
function unusual(link, port) {
  return {
    'tft-911': [{ link, remote: { link } }, 'link', 'remote.link'],
    'crawl-page': [{ port }],
    casparcg: [{ port: link.port, page: { port } }, null],
    'modem-lines': [{ link: { type: 'serial', path: 'no-such-port' }, ...relay('rts') }, 'link'],
    'linux-gpio': [{ simulatorPort: link.port, ...relay(1) }, null],
    numato: [{ link, ...relay(1) }, 'link'],
    'src-16': [{ link, ...relay(1) }, 'link'],
    modbus: [{ link, ...relay(1) }, 'link'],
    livewire: [{ link, ...relay('1.1') }, 'link'],
    'rds-uecp': [{ link, normalProgrammeType: 1 }, 'link'],
    'rds-ascii': [{ link, normalProgrammeType: 1 }, 'link'],
    rivendell: [{ host: link.host, port: link.port, localPort: port }, null],
    'automation-http': [{ url: `http://${link.host}:${link.port}/` }, null],
    scte162: [{ port, cableInput: link }, 'cableInput'],
    easplus: [{ link, pidLink: link }, 'link', 'pidLink'],
    'easplus-receiver': [{ port, link }, 'link'],
  };
}

test.concurrent.for([...DRIVERS.keys()])('%s captures each of its links', async (type, context) => {
  const { near: link } = await cable(context, 'tcp');
  const [settings, ...paths] = unusual(link, await freePort())[type] ?? [{ link }, 'link'];
  const { capture } = drive(context, { type, ...settings });
  context.expect(capture.save().links.map(({ setting }) => setting)).toEqual(paths);
  await until(() => capture.save().links.every(({ entries }) => entries.length > 0), 'an attempt');
});

test.concurrent('a password that a node repeats is in neither its capture nor its health', async (context) => {
  const { near, far } = await cable(context, 'tcp');
  const node = new Link(far, { onData: (bytes) => node.write(Buffer.from(`ERROR 1000 ${bytes}`)) });
  context.onTestFinished(() => node.close());
  const settings = { type: 'livewire', link: near, password: 'open sesame', ...relay('1.1') };
  const { told, capture } = drive(context, settings);
  await until(() => told.health.some(({ message }) => message.includes('LOGIN •••')), 'a refusal');
  context.expect(bytesIn(capture)).toContain('LOGIN •••\r\nVER\r\nERROR 1000 LOGIN •••\r\n');
  context.expect(JSON.stringify([capture.save(), told.health])).not.toContain('sesame');
});

test.concurrent("an HTTP hook's capture has the bodies, and neither its token nor its path", async (context) => {
  const { near, far } = await cable(context, 'tcp');
  simulated(context, DRIVERS.get('automation-http'), far);
  const url = `http://${near.host}:${near.port}/Xy77k?key=Xy77k`;
  const { becomes, capture } = drive(context, { type: 'automation-http', url, token: 'Xy77k' });
  await becomes('ok');
  context.expect(bytesIn(capture)).toMatch(/POST \{.*"state":"idle".*\}200 \{"air":false\}/);
  context.expect(JSON.stringify(capture.save())).not.toContain('Xy77k');
});
