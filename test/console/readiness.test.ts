import AxeBuilder from '@axe-core/playwright';
import { test } from 'vitest';
import { DRIVERS } from '../../drivers/registry.ts';
import { openConsole, press, stateIs } from '../support/browser.ts';
import { cable, simulated } from '../support/devices.ts';
import { newStation } from '../support/tocsin.ts';

test('a reason leads to its settings, and the panel is ready only while it is accepted', async (context) => {
  const { expect } = context;
  const { near, far } = await cable(context, 'tcp');
  simulated(context, DRIVERS.get('sage-endec'), far);
  const station = await newStation(context, {
    forward: [{ mode: 'manual' }, { events: ['SVR'], mode: 'auto' }],
    devices: [{ type: 'sage-endec', link: near }],
  }).start();
  const page = await openConsole(context, station.address);
  const rule = page.getByRole('listitem', { name: 'Forwarding rule 2' });
  const readyLamp = () =>
    page.locator('.lamps li').first().getByRole('img').getAttribute('aria-label');
  await stateIs(page, 'Check Forwarding rule 2');
  expect([await readyLamp(), await page.getByText('All is well').count()]).toEqual(['dark', 0]);
  expect((await new AxeBuilder({ page }).include('.reasons').analyze()).violations).toEqual([]);

  await press(rule, 'Open its settings');
  await page.getByText('What would happen to this alert?').waitFor();
  await press(rule, 'Accept…');
  await page.getByRole('dialog').getByRole('textbox').fill('It is kept for the storm season.');
  await press(page, 'Add it to the log');
  await stateIs(page, 'Ready');
  await press(page, 'Front panel');
  await page.getByText('Ready, with accepted shortcomings').waitFor();
  await rule.getByText('It is kept for the storm season.').waitFor();
  expect(await readyLamp()).toBe('lit');

  await press(rule, 'Take back…');
  await press(page, 'Take it back');
  await stateIs(page, 'Check');
  expect(page.problems).toEqual([]);
});
