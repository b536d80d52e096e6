import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { genericCg } from '../../drivers/displays/generic-cg/driver.ts';
import {
  openConsole,
  press,
  pressByKeyboard,
  stateIs,
  typeByKeyboard,
} from '../support/browser.ts';
import { cable, simulated } from '../support/devices.ts';
import { newStation, PASSWORD } from '../support/tocsin.ts';

const settingsOf = (station) =>
  JSON.parse(readFileSync(join(station.dataDir, 'station.json'), 'utf8'));

test('the first run leads from a call sign to a first test, by keyboard', async (context) => {
  const { expect } = context;
  const station = await newStation(context, null).start();
  const page = await openConsole(context, station.address, { timezoneId: 'America/Chicago' });
  const next = async (step) => {
    await pressByKeyboard(page, 'Next');
    await page.locator('[aria-current=step]', { hasText: step }).waitFor();
  };
  await pressByKeyboard(page, 'Set up a real station…');
  await pressByKeyboard(page, 'Next');
  await page.getByText('Give the station its call sign.').waitFor();
  await typeByKeyboard(page, 'ID', 'kxyz-fm');
  await next('Places');
  await typeByKeyboard(page, 'Areas', 'cleveland, oklahoma\n');
  await next('What airs');
  await next('Sound');
  await typeByKeyboard(page, 'Output', 'none', 'combobox');
  await next('You');
  await typeByKeyboard(page, 'Name', 'Chief');
  await typeByKeyboard(page, 'Password', PASSWORD);
  await typeByKeyboard(page, 'The password again', PASSWORD);
  await typeByKeyboard(page, /^I understand/, ' ', 'checkbox');
  await pressByKeyboard(page, 'Make it a real station');
  await pressByKeyboard(page, 'Send the first weekly test…');
  await pressByKeyboard(page, 'Send the test');
  await stateIs(page, 'On air');

  const start = await station.logged({ kind: 'air-start' });
  expect(start).toMatchObject({
    by: 'Chief',
    header: expect.stringMatching(/RWT-040027\+0015-\d+-KXYZ\/FM -/),
  });
  expect([start.practice, await page.locator('.band.practice').count()]).toEqual([undefined, 0]);
  expect(settingsOf(station).station).toEqual({
    id: 'kxyz-fm',
    timeZone: 'America/Chicago',
    areas: ['040027'],
  });
});

test('an engineer tries a rule, adds and tests a device, and exports and imports, with no JSON', async (context) => {
  const { expect } = context;
  const { near, far } = await cable(context, 'tcp');
  const { says } = simulated(context, genericCg, far);
  const station = await newStation(context).start();
  const page = await openConsole(context, station.address);
  await press(page, 'Settings');
  await press(page, 'Forwarding rules');
  await page.getByText('It would air at once.').waitFor();
  await page.getByLabel('Mode').first().selectOption('timed');
  await page.getByText('It would air by itself after 2:00.').waitFor();

  await press(page, 'Devices');
  await press(page, 'Add to Devices');
  await page.getByLabel('Type').first().selectOption('generic-cg');
  await page.getByRole('group', { name: 'Link' }).getByLabel('Type').selectOption('tcp');
  await page.getByLabel('Host').fill(near.host);
  await press(page, 'Save and apply');
  await page.getByText('devices[0].link.port should be a number').waitFor();
  await page.getByLabel('Port', { exact: true }).fill(String(near.port));
  await press(page, 'Save and apply');
  await page.getByText(/Connected to 127/).waitFor();
  await press(page, 'Test generic-cg');
  await press(page, 'Test it now');
  await says(/test of the crawl/);

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')]);
  const exported = readFileSync(await download.path(), 'utf8');
  expect(JSON.parse(exported)).toEqual(settingsOf(station));
  const buffer = Buffer.from(`\uFEFF${exported.replace('KXYZ/FM', 'WIMP')}`, 'utf16le');
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'other.json', mimeType: 'text/plain', buffer });
  await page.getByText('Imported.').waitFor();
  await press(page, 'Save and apply');
  await page.getByRole('heading', { name: 'Tocsin WIMP' }).waitFor();
});

test("the form offers this computer's inputs, and its adapters by serial number", async (context) => {
  const station = await newStation(context).start();
  const page = await openConsole(context, station.address);
  const adapters = [{ serialNumber: 'FT2XQ7B', path: 'COM7' }];
  const json = { outputs: ['Air'], inputs: ['Line #8f900ea9'], ports: ['COM7'], adapters };
  await page.route('**/api/settings/hardware', (route) => route.fulfill({ json }));
  const offered = async (name) => {
    const field = page.getByRole('combobox', { name, exact: true });
    const list = page.locator(`[id="${await field.getAttribute('list')}"] option`);
    return list.evaluateAll((all) => all.map(({ value, label }) => `${value} ${label}`.trim()));
  };
  await press(page, 'Settings');
  await press(page, 'Devices');
  await press(page, 'Add to Devices');
  await page.getByLabel('Type').first().selectOption('generic-cg');
  context.expect(await offered('Serial number')).toEqual(['FT2XQ7B COM7']);
  context.expect(await offered('Path')).toEqual(['COM7']);
  await press(page, 'Monitors');
  await press(page, 'Add to Monitors');
  context.expect(await offered('Device')).toEqual(['Line #8f900ea9']);
});
