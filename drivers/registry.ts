// Every kind of device. Adding one takes its import and one line here.
import { z } from 'zod';
import { httpHook } from './automation/automation-http/driver.ts';
import { tcpHook } from './automation/automation-tcp/driver.ts';
import { rivendell } from './automation/rivendell/driver.ts';
import { vdcp } from './automation/vdcp/driver.ts';
import { scte18 } from './cable/scte18/driver.ts';
import { scte162 } from './cable/scte162/driver.ts';
import type { Device, Driver, DriverContext } from './contract.ts';
import { alphaSign } from './displays/alpha-sign/driver.ts';
import { casparCg } from './displays/casparcg/driver.ts';
import { crawlPage } from './displays/crawl-page/driver.ts';
import { genericCg } from './displays/generic-cg/driver.ts';
import { templateCg } from './displays/template-cg/driver.ts';
import { easPlusOutput } from './easplus/output/driver.ts';
import { easPlusReceiver } from './easplus/receiver/driver.ts';
import { endecFeed } from './endecs/endec-feed/driver.ts';
import { sageEndec } from './endecs/sage-endec/driver.ts';
import { tft911 } from './endecs/tft-911/driver.ts';
import { rdsAscii } from './rds/rds-ascii/driver.ts';
import { rdsUecp } from './rds/rds-uecp/driver.ts';
import { linuxGpio } from './relays/linux-gpio/driver.ts';
import { livewire } from './relays/livewire/driver.ts';
import { modbus } from './relays/modbus/driver.ts';
import { modemLines } from './relays/modem-lines/driver.ts';
import { numato } from './relays/numato/driver.ts';
import { src16 } from './relays/src-16/driver.ts';

// biome-ignore format: one driver a line
const LIST = [
  sageEndec,
  tft911,
  endecFeed,
  genericCg,
  templateCg,
  alphaSign,
  crawlPage,
  casparCg,
  modemLines,
  linuxGpio,
  numato,
  src16,
  modbus,
  livewire,
  rdsUecp,
  rdsAscii,
  rivendell,
  tcpHook,
  httpHook,
  vdcp,
  scte18,
  scte162,
  easPlusOutput,
easPlusReceiver,
] as const;

type Schema = (typeof LIST)[number]['settings'];

export const DRIVERS: ReadonlyMap<string, Driver> = new Map(
  LIST.map((driver) => [driver.settings.shape.type.value, driver]),
);

export const deviceSettings = z.discriminatedUnion(
  'type',
  LIST.map((driver) => driver.settings) as [Schema, ...Schema[]],
);

export type DeviceSettings = z.output<typeof deviceSettings>;

/** A device with no name goes by its type, numbered from the second on. */
export function deviceNames(devices: readonly DeviceSettings[]): string[] {
  const uses = new Map<string, number>();
  return devices.map(({ type, name = type }) => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name} ${use}`;
  });
}

function closesEndecContact(device: DeviceSettings): boolean {
  return 'outputs' in device && device.outputs.some(({ signal }) => signal.startsWith('endec-'));
}

export function readsEndec(device: DeviceSettings): boolean {
  return DRIVERS.get(device.type)?.meetsEndec?.(device) ?? false;
}

export function hasAirRelay(settings: DeviceSettings): boolean {
  return 'leadMs' in settings && settings.outputs.some(({ signal }) => signal === 'air');
}

export function isBesideEndec(devices: readonly DeviceSettings[]): boolean {
  return devices.some((device) => readsEndec(device) || closesEndecContact(device));
}

export function startDevice(settings: DeviceSettings, context: DriverContext): Device {
  const driver = DRIVERS.get(settings.type);
  if (!driver) throw new Error(`there is no driver for ${settings.type}`);
  return driver.start(settings, context);
}
