import { expect, test } from 'vitest';
import { easPlusReceiver } from '../../drivers/easplus/receiver/driver.ts';
import { Link } from '../../drivers/kit/links/link.ts';
import { present } from '../../src-main/easplus/present.ts';
import { openConsole } from '../support/browser.ts';
import { capTime, capXml, MINUTE, SENT } from '../support/cap.ts';
import { cable, drive, freePort, simulated } from '../support/devices.ts';
import { until } from '../support/tocsin.ts';
import { capOf, INSIDE, OUTSIDE, POLYGON, received, wireOf, withPolygon } from './codec.ts';

const NOW = Date.parse(SENT);
const HOME = { category: 'domestic', language: 'en-US', position: INSIDE };
const area = { polygons: [POLYGON] };

function failing(fields, receiver, now = NOW) {
  const { checks } = present(
    received(wireOf(capOf({ area, ...fields }))),
    { ...HOME, ...receiver },
    now,
  );
  return checks
    .filter(({ passes }) => !passes)
    .map(({ name }) => name)
    .join();
}

test.for([
  [{}, {}, ''],
  [{}, { position: OUTSIDE, place: '040109' }, 'Area'],
  [{}, { position: undefined, place: '048113' }, 'Area'],
  [{}, { position: undefined }, ''],
  [{ area: { ...area, altitude: '0', ceiling: '1000' } }, { altitude: 400 }, 'Area'],
  [{}, { category: 'highway-signs' }, 'Category'],
  [{ info: { audience: 'Vehicle' } }, {}, 'Category'],
  [{ info: { audience: 'Vehicle' } }, { category: 'first-responders' }, ''],
  [{ status: 'Exercise' }, {}, 'Mode,Category'],
  [{ status: 'Test', event: 'RMT' }, {}, 'Mode'],
  [{ status: 'Exercise' }, { category: 'first-responders' }, ''],
  [{ event: 'RRE', area: { polygons: ['36,-98'] } }, { category: 'first-responders' }, ''],
  [{}, { doNotDisturb: true }, ''],
  [{ event: 'FFA' }, { doNotDisturb: true }, 'Priority'],
  [{ msgType: 'Cancel' }, {}, 'Time'],
])('%j on the receiver %j fails the checks "%s"', ([fields, receiver, names]) => {
  expect(failing(fields, receiver)).toBe(names);
});

test('an expired message does not present, and a damaged polygon selects everybody', () => {
  expect(failing({}, {}, NOW + 30 * MINUTE)).toBe('Time');
  const damaged = wireOf(capOf({ area })).replace(/N35\.25 \(.{4}/, 'N11.11 (1111');
  expect(present(received(damaged), { ...HOME, position: OUTSIDE }, NOW).presents).toBe(true);
});

test('a receiver takes its own language, or else English, or else language 1', () => {
  const chosen = (languages, language) => {
    const wire = wireOf(capOf({ infos: languages.map((each) => ({ language: each })) }));
    return present(received(wire), { ...HOME, language }, NOW).wording.language;
  };
  expect(chosen(['en-US', 'es-US'], 'es')).toBe('es-US');
  expect(chosen(['es-US', 'en-US'], 'de')).toBe('en-US');
  expect(chosen(['fr-CA', 'es-US'], 'de')).toBe('fr-CA');
});

test('the page shows whether and how a message presents, and nothing private from its link', async (context) => {
  const [{ near, far }, port] = [await cable(context, 'tcp'), await freePort()];
  const station = simulated(context, easPlusReceiver, far);
  const { becomes } = drive(context, { type: 'easplus-receiver', port, link: near });
  await becomes('ok');
  const page = await openConsole(context, `http://127.0.0.1:${port}/`);
  const says = (words) => page.getByRole('status').filter({ hasText: words }).waitFor();
  await says('No message yet');
  station.simulator.command('send 040109');
  await says('Presents: Practice/Demo Warning');
  await page.getByLabel('Language').fill('es');
  await page.getByText('Esto es una demostración').waitFor();

  await station.simulator.stop();
  const link = new Link(far, {});
  context.onTestFinished(() => link.close());
  await until(() => link.isOpen, 'the link');
  await link.write(
    Buffer.from(wireOf(capOf({ status: 'Exercise', sent: capTime(Date.now()) })), 'latin1'),
  );
  await page.getByLabel('Category').selectOption('first-responders');
  await says('Does not present: Practice/Demo Warning');
  await page.getByLabel('Category').selectOption('vehicle');
  await says('Presents: Practice/Demo Warning');

  const buffer = Buffer.from(withPolygon(capXml({ description: '<b>Take cover.</b>' })));
  await page
    .getByLabel('Message file')
    .setInputFiles({ name: 'a.xml', mimeType: 'text/xml', buffer });
  await page.getByLabel('Latitude').fill('35,34');
  await says('needs both');
  await page.getByLabel('Longitude').fill('-97.49');
  await says('Presents: Tornado Warning');
  expect(await page.locator('#screen.alert').textContent()).toContain('<b>Take cover.</b>');
  await page.getByLabel('Longitude').fill('-97.2');
  await says('Does not present: Tornado Warning');
  await page.getByText('The position is outside its polygon.').waitFor();
  expect(page.problems).toEqual([]);
});
