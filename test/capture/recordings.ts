// Captures made on the spot, from the simulators and the corpus. None is from hardware.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { IDLE } from '../../drivers/contract.ts';
import { Link } from '../../drivers/kit/links/link.ts';
import { DRIVERS } from '../../drivers/registry.ts';
import { cable, drive, freePort, onAirState, simulated } from '../support/devices.ts';
import { CORPUS, needs } from '../support/needs.ts';
import { until } from '../support/tocsin.ts';

/** As a file would give it back. */
function saved(capture) {
  return JSON.parse(JSON.stringify(capture.save()));
}

export function bytesIn(capture) {
  const entries = capture.save().links.flatMap((link) => link.entries);
  return entries.map(({ data, answer }) => data + (answer?.data ?? '')).join('');
}

function waitingState() {
  const { onAir } = onAirState({ event: 'TOA' });
  return { ...IDLE, pending: [{ ...onAir, deadline: Date.now() + 600_000 }] };
}

/** An alert closes the air relay, and then a contact asks for it to be aborted. */
export async function relayBox(context, medium, { line, input, ...settings }, prompt) {
  const { near, far } = await cable(context, medium);
  const { simulator, says } = simulated(context, DRIVERS.get(settings.type), far);
  if (prompt) simulator.command(prompt);
  const { device, told, becomes, capture } = drive(context, {
    ...(settings.type === 'linux-gpio' ? { simulatorPort: near.port } : { link: near }),
    outputs: [{ line, signal: 'air' }],
    inputs: [{ line: input, action: 'abort' }],
    debounceMs: 0,
    ...settings,
  });
  device.apply(IDLE);
  await becomes('ok');
  await device.test();
  device.apply(onAirState());
  await says(/Relay \S+ closed/);
  simulator.command(`input ${input} on`);
  await until(() => told.requests.length > 0, 'the contact');
  await device.stop();
  return saved(capture);
}

export async function crawl(context, type = 'generic-cg', medium = 'serial') {
  const { near, far } = await cable(context, medium);
  const link = new Link(far, {});
  context.onTestFinished(() => link.close());
  const { device, becomes, capture } = drive(context, { type, link: near });
  device.apply(IDLE);
  await becomes('ok');
  device.apply(onAirState());
  await until(() => /tornado/i.test(bytesIn(capture)), 'the crawl');
  await device.stop();
  return saved(capture);
}

export async function automation(context, type) {
  const { near, far } = await cable(context, type === 'vdcp' ? 'tcp' : 'udp');
  const { simulator, says } = simulated(context, DRIVERS.get(type), far);
  const address =
    type === 'vdcp'
      ? { link: near }
      : {
          host: near.host,
          port: near.port,
          localPort: await freePort(),
          waiting: 'LO eas hunter2!',
        };
  const { device, told, becomes, capture } = drive(context, { type, ...address });
  device.apply(IDLE);
  await becomes('ok');
  if (type === 'rivendell') await says(/LB!/);
  device.apply(waitingState());
  await says(/EAS is there|LO eas/);
  simulator.command('go');
  await until(() => told.requests.length > 0, 'the break');
  return saved(capture);
}

/** The TFT is told to send a weekly test on one link, and reports it on the other. */
export async function tftTest(context) {
  const [data, remote] = [await cable(context, 'tcp'), await cable(context, 'tcp')];
  const { simulator, says } = simulated(context, DRIVERS.get('tft-911'), data.far);
  simulator.command(`remote ${remote.far.port}`);
  const { device, told, capture } = drive(context, {
    type: 'tft-911',
    link: data.near,
    stationId: 'TOCSIN',
    remote: { link: remote.near, pauseMs: 0 },
  });
  device.apply(IDLE);
  const { onAir } = onAirState({ event: 'RWT' });
  await says(/Data port connected/);
  await until(() => device.endec.refusal(onAir) === null, 'the remote port');
  await device.endec.originate(onAir, async () => {});
  await until(() => told.endec.some(({ type }) => type === 'ended'), 'its end-of-message');
  return saved(capture);
}

export async function sageFeed(context, format, file) {
  needs(context, 'corpus');
  const { near, far } = await cable(context, 'serial');
  const link = new Link(far, {});
  context.onTestFinished(() => link.close());
  const { device, told, becomes, capture } = drive(context, {
    type: 'sage-endec',
    link: near,
    format,
  });
  await becomes('ok');
  await until(() => link.write(readFileSync(join(CORPUS, 'devices', file))), 'the far end');
  await until(() => told.endec.length > 0, 'a report');
  await device.stop();
  return saved(capture);
}

/** The unit goes away in between, and comes back. */
export async function brokenFeed(context, medium) {
  const { near, far, unplug, plugIn } = await cable(context, medium);
  let link = new Link(far, {});
  context.onTestFinished(() => link.close());
  const settings = { type: 'sage-endec', link: near, format: 'generic-cg' };
  const { told, becomes, capture } = drive(context, settings);
  async function send(text, reports) {
    await becomes('ok');
    await until(() => link.write(Buffer.from(text)), 'the far end');
    await until(() => told.endec.length >= reports, 'a report');
  }
  await send('\x021A tornado warning\x03', 1);
  await link.close();
  await unplug?.();
  await becomes('fault');
  const reopen = async () => {
    link = new Link(far, {});
    await until(() => link.isOpen, 'the far end');
  };
  await (plugIn?.(reopen) ?? reopen());
  await send('\x022A flood watch\x03', 2);
  return saved(capture);
}
