import { test } from 'vitest';
import { clockedStation, decoderFeed } from '../desk/clocked-station.ts';
import {
  noteSounds,
  openConsole,
  press,
  pressByKeyboard,
  stateIs,
  tabTo,
  typeByKeyboard,
} from '../support/browser.ts';
import { newStation, PASSWORD, until } from '../support/tocsin.ts';

test('the monthly test is two keys, and a double click neither skips its question nor sends it twice', async (context) => {
  const station = await newStation(context).start();
  const page = await openConsole(context, station.address);
  await page.getByText('not yet').first().waitFor();
  await page.getByRole('button', { name: 'Monthly test' }).dblclick();
  const header = await page
    .getByRole('dialog')
    .getByText(/^ZCZC-EAS-RMT/)
    .innerText();
  context.expect(station.log({ kind: 'received' })).toEqual([]);
  await page.getByRole('button', { name: 'Send the test' }).dblclick();
  await stateIs(page, 'On air');
  context
    .expect(station.log({ kind: 'received' }))
    .toMatchObject([{ header: context.expect.stringContaining(header.slice(0, 32)) }]);
});

test('a real warning is refused for a wrong name, then sent and corrected, by keyboard', async (context) => {
  const { expect } = context;
  const station = await newStation(context).start();
  await station.as('Night shift');
  const page = await openConsole(context, station.address);
  await pressByKeyboard(page, 'Sign in');
  await typeByKeyboard(page, 'Name', 'night shift');
  await typeByKeyboard(page, 'Password', `${PASSWORD}\n`);
  await page.getByRole('button', { name: 'Sign out Night shift' }).waitFor();

  await pressByKeyboard(page, 'Real warning');
  await page.getByRole('option', { name: 'Fire Warning' }).waitFor({ state: 'attached' });
  await typeByKeyboard(page, 'Event', 'Fire', 'combobox');
  await pressByKeyboard(page, 'Remove Oklahoma County, Oklahoma');
  await typeByKeyboard(page, 'Places', 'canadian okla\n');
  await typeByKeyboard(page, 'Text in en-US', 'Leave now.');
  await pressByKeyboard(page, 'Review the real warning…');
  await typeByKeyboard(page, 'Type "Fire Warning" to confirm', 'Fire');
  await pressByKeyboard(page, 'Warn the public now');
  await page.getByText("not the event's name").first().waitFor();
  expect([
    station.log({ kind: 'refused' }).length,
    station.log({ kind: 'received' }).length,
  ]).toEqual([1, 0]);

  await typeByKeyboard(page, 'Type "Fire Warning" to confirm', 'fire warning');
  await pressByKeyboard(page, 'Warn the public now');
  expect(await station.logged({ kind: 'air-start' })).toMatchObject({
    by: 'Night shift',
    header: expect.stringContaining('FRW-040027-040017+0100'),
  });
  await page.getByRole('region', { name: 'On air' }).waitFor();
  await pressByKeyboard(page, 'It was false…');
  await pressByKeyboard(page, 'Air the correction now');
  await pressByKeyboard(page, 'Open the report');
  await page.getByText('FCCOPS@fcc.gov').waitFor();
  await tabTo(page, 'link', 'Open it as an e-mail');
  await station.logged({ kind: 'air-start', event: 'CEM' });
});

test('a test takes its places from the map and its voice from the microphone', async (context) => {
  const station = await newStation(context).start();
  const page = await openConsole(context, station.address);
  await press(page, 'Tests');
  await noteSounds(page);
  await page.getByLabel('Test', { exact: true }).selectOption('Required Monthly Test');
  await page.locator('[data-code="040017"]').click();
  await page.getByText(/^ZCZC-EAS-RMT-040109-040027-040017\+0100/).waitFor();
  await press(page, 'Microphone');
  await page.waitForTimeout(3000);
  await press(page, 'Stop recording');
  await page.getByText('Voice: your recording').waitFor();
  await press(page, 'Listen');
  // The text would take half a minute to read.
  const { seconds } = await until(() => page.evaluate(() => window.played[0]), 'the preview');
  context.expect(seconds).toBeLessThan(12);
  context.expect(page.problems).toEqual([]);
});

test('beside an ENDEC a false alert is recorded, its cause outlasts the dialog, and Abandon says why not', async (context) => {
  const unit = await decoderFeed(context);
  const desk = await clockedStation(context, { devices: unit.devices });
  const page = await openConsole(context, desk.address);
  await unit.sends('CDW');
  await press(page, 'It was false…');
  await page.getByText('Tocsin cannot send a correction.').waitFor();
  await press(page, 'Record it as false');
  await press(page, 'Open the report');
  await page.getByRole('dialog').getByText('No correction was sent: correct it').waitFor();
  await page.getByLabel('Cause').fill('A drill was sent as live.');
  await page.keyboard.press('Escape');
  context.expect((await desk.logged('false-alert', 2)).cause).toBe('A drill was sent as live.');

  await page.reload();
  await press(page, 'Open the report');
  const report = page.getByLabel('The whole report');
  await until(async () => /^Station.*Cause: A drill/s.test(await report.inputValue()), 'the cause');
  await press(page, 'Go back');
  await press(page, 'Real warning');
  await page.getByText('so Abandon Facility cannot be used').waitFor();
  context.expect(await page.getByRole('button', { name: 'Abandon Facility…' }).count()).toBe(0);
});
