import { listSerialPorts, ownNumberOf } from '../../drivers/kit/links/serial.ts';
import { causeOf } from '../text/words.ts';
import { Failure, INPUT_FAILED } from './failure.ts';

export async function ports(options: { readonly json?: boolean }): Promise<void> {
  const found = await listSerialPorts().catch((error) => {
    throw new Failure(INPUT_FAILED, `The serial ports cannot be listed: ${causeOf(error)}.`);
  });
  if (found.length === 0) console.error('This computer has no serial ports.');
  for (const port of found) {
    const { path, manufacturer = null, serialNumber = null } = port;
    const own = ownNumberOf(port, found);
    const link = { type: 'serial', ...(own ? { serialNumber: own } : { path }) };
    const number =
      serialNumber && `serial number ${own ?? `${serialNumber} (shared, so use the path)`}`;
    const words = [path, manufacturer, number];
    console.log(
      options.json
        ? JSON.stringify({ path, manufacturer, serialNumber, link })
        : words.filter(Boolean).join('  '),
    );
  }
  const advice =
    "Set a link's serialNumber rather than its path, which can change after a restart.";
  if (!options.json && found.some((port) => ownNumberOf(port, found))) console.error(advice);
}
