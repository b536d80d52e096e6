import { test } from 'vitest';
import { clockedStation } from '../desk/clocked-station.ts';
import { storeUnjudgedUser } from '../people/old-user.ts';
import { openConsole, press } from '../support/browser.ts';

test('the owner of a weak password is asked, with nothing in the way, and takes a generated one', async (context) => {
  const { expect } = context;
  const old = 'emergencyalertsystem';
  const before = await clockedStation(context);
  await before.stop();
  await storeUnjudgedUser(before.dataDir, { name: 'Night shift', level: 'M', password: old });
  const { address, ask } = await clockedStation(context, {}, before.dataDir);
  const page = await openConsole(context, address);
  await press(page.getByRole('banner'), 'Sign in');
  await page.getByLabel('Name').fill('Night shift');
  await page.getByLabel('Password').fill(old);
  await page.keyboard.press('Enter');
  const request = page.getByText('Your password is easy to guess.');
  await request.waitFor();
  expect(await page.getByRole('dialog').count()).toBe(0);

  await press(page, 'Change it…');
  await page.getByLabel('Present password').fill(old);
  await press(page, 'Generate one');
  const password = await page.getByText(/^\w{4}(-\w{4}){3}$/).innerText();
  await press(page, 'Change it');
  await request.waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Sign out Night shift' }).waitFor();
  expect((await ask('POST', 'session', { name: 'Night shift', password })).status).toBe(200);
});
