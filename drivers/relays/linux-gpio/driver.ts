import { z } from 'zod';
import type { Driver } from '../../contract.ts';
import { linkSettings, portNumber } from '../../kit/links/settings.ts';
import { GpioDevice } from '../device.ts';
import { openNumato } from '../numato/box.ts';
import { numatoSimulator } from '../numato/simulator.ts';
import { gpioSettings } from '../settings.ts';
import { SAFE } from '../signals.ts';
import { holderConnector } from './connector.ts';

const DECIMAL = 10;

const settings = z.strictObject({
  type: z.literal('linux-gpio'),
  chip: z.string().min(1).default('/dev/gpiochip0').describe("The chip's character device."),
  simulatorPort: portNumber
    .optional()
    .describe('For practice: use the simulator on this port of this computer, and not the chip.'),
  ...gpioSettings(
    z.int().min(0).max(1023).describe('Its offset on the chip, as gpioinfo lists it.'),
  ),
});

export const linuxGpio: Driver<typeof settings> = {
  title: 'Linux GPIO chip',
  settings,
  simulate: numatoSimulator(DECIMAL),
  start(options, context) {
    const { chip, simulatorPort: port, inputs, outputs } = options;
    const both = inputs.find((input) => outputs.some(({ line }) => line === input.line));
    if (both) throw new Error(`line ${both.line} is both an input and an output`);
    const holder = holderConnector({
      chip,
      inputs: inputs.map(({ line }) => line),
      outputs: outputs.map(({ line, signal, invert }) => [line, SAFE.has(signal) !== invert]),
    });
    return new GpioDevice(options, context, {
      // With the holder as its connector, the link's settings only give it a name.
      link: linkSettings.parse(
        port ? { type: 'tcp', host: '127.0.0.1', port } : { type: 'serial', path: chip },
      ),
      connector: port ? undefined : holder,
      open: (wire) => openNumato(wire, DECIMAL),
    });
  },
};
