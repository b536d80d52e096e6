// A real station for the fault tests, and how to tell that it aired when its log cannot say.
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { numato } from '../../drivers/relays/numato/driver.ts';
import { freshXml } from '../support/cap.ts';
import { freePort, simulated } from '../support/devices.ts';
import { meddled } from '../support/meddling.ts';
import { newStation, until } from '../support/tocsin.ts';

export const QUICK = meddled({ pace: 8 });

let places = 0;

/** A weekly test unless `fields` say otherwise, with a header of its own. */
export function alertXml(identifier, fields = {}) {
  const locations = ['040109', `0${41_000 + ++places}`];
  return freshXml({ identifier, event: 'RWT', locations, ...fields });
}

/** Not yet started. `airings(n)` waits until its air relay has closed and opened n times. */
export async function stationWithRelay(context, settings = {}) {
  const port = await freePort();
  const box = simulated(context, numato, linkSettings.parse({ type: 'tcp-server', port }));
  const link = { type: 'tcp', host: '127.0.0.1', port };
  const devices = [{ type: 'numato', link, outputs: [{ line: 0, signal: 'air' }], tailMs: 0 }];
  const count = () => box.lines.join().match(/closed,Relay 0 open/g)?.length ?? 0;
  const airings = (times) => until(() => count() >= times, `${times} activations`);
  return Object.assign(newStation(context, { devices, ...settings }), { airings });
}

/** Waits for a part to be in a state on the panel, or with null to be well, and gives its words. */
export async function panel(station, name, state) {
  let health;
  const look = async () => {
    ({ health } = await station.view());
    const part = health.find((each) => each.name === name && each.state !== 'ok');
    return state === null ? !part : part?.state === state && part.message;
  };
  return until(look, () => `${name} to be ${state} in ${JSON.stringify(health)}`);
}

export function aired(station) {
  return station.log({ kind: 'air-end', result: 'aired' }).map(({ identifier }) => identifier);
}

export async function waiting(station) {
  return (await station.view()).waiting.map(({ identifier }) => identifier);
}
