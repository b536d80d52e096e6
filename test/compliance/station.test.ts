// One real station with a month behind it: its routes, its console and its commands.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openConsole, press } from '../support/browser.ts';
import { scratch } from '../support/scratch.ts';
import { newStation, tocsin } from '../support/tocsin.ts';
import { fourWeeksAgo, sampleLog } from './sample-log.ts';

const station = newStation(null);
let weeks;

beforeAll(async () => {
  const past = await sampleLog(station.dataDir, fourWeeksAgo());
  past.ending = { hasLoss: true };
  await past.originate('RWT');
  weeks = past.weeks().map(({ id }) => id);
  await past.close();
  await station.start();
}, 120_000);

afterAll(() => station.remove());

test('in the console a chief operator gives a cause, signs the week and saves its report', async (context) => {
  const page = await openConsole(context, station.address);
  await page.getByText('The test scheduler is off').waitFor();
  await press(page, 'Review');
  await press(page, weeks[3]);
  await page.getByText('Its signature does not hold.').waitFor();
  expect(await page.getByRole('button', { name: 'Sign the week…' }).isDisabled()).toBe(true);
  const { violations } = await new AxeBuilder({ page }).include('main').analyze();
  expect(violations.map(({ id }) => id)).toEqual([]);

  await press(page, 'Enter the cause…');
  await page.getByRole('dialog').getByRole('textbox').fill('The certificate had run out.');
  await press(page, 'Add it to the log');
  await press(page, 'Sign the week…');
  await page.getByRole('dialog').getByLabel('Name').fill('Chief');
  await press(page, 'Sign it');
  await page.getByText('Signed by Chief').waitFor();
  const saving = page.waitForEvent('download');
  await press(page.getByRole('region', { name: `The week of ${weeks[3]}` }), 'Save as PDF');
  expect(readFileSync(await (await saving).path(), 'latin1')).toMatch(/^%PDF-[\s\S]*%%EOF\n$/);

  await page.setViewportSize({ width: 375, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect(page.problems).toEqual([]);
});

test('the review leads to a doubtful airing, and the log says what did not air', async (context) => {
  const page = await openConsole(context, station.address);
  await press(page, 'Review');
  await press(page, weeks.at(-1));
  await page.getByText('Station down').waitFor();
  await press(page, 'Did it air?');
  await page.getByRole('dialog').getByText('Some of its voice may be missing.').first().waitFor();
  await press(page, 'Close');

  await press(page, 'Log');
  const shows = (choice, expected) =>
    page
      .getByLabel('Show')
      .selectOption({ label: choice })
      .then(() =>
        expect
          .poll(async () => [...new Set(await page.locator('td.kind').allInnerTexts())].sort(), {
            timeout: 60_000,
          })
          .toEqual(expected),
      );
  await shows('What did not air', ['Doubtful', 'Filtered', 'Rejected']);
  await shows('What was received', ['Received', 'Rejected']);
  await shows('What aired', ['Played']);
  expect(page.problems).toEqual([]);
});

test('a settings file that changes behind the station is flagged until someone chooses', async () => {
  const file = join(station.dataDir, 'station.json');
  const warnings = async () =>
    (await station.view()).health.filter(({ name }) => name === 'Settings cross-check');
  writeFileSync(file, readFileSync(file, 'utf8').replace('040109', '040108'));
  expect((await station.ask('GET', '/api/settings/cross-check'))[0].holder).toBe('file');
  await station.stop();
  await station.start();
  expect((await warnings())[0].message).toMatch(/station.copy.json differs.*040108.*040109/);
  await station.ask('POST', '/api/settings/cross-check', { trust: 'copy' });
  expect([await warnings(), (await station.view()).areas[0]]).toEqual([[], '040109']);
  expect(readFileSync(file, 'utf8')).toContain('040109');
});

test('a week is signed once, when it is over and explained, and only by a chief operator', async () => {
  const engineer = await station.as('Engineer');
  const operator = await engineer.as('Operator', 'M');
  const post = (who, what, body) => who.ask('POST', `/api/desk/review/${what}`, body);
  const sign = async (who, week) => (await post(who, 'sign', { week, name: 'Forged' })).status;
  const [week, duty] = [weeks[2], 'from LP-2'];
  const current = (await operator.ask('GET', '/api/review')).weeks[0].id;
  expect([
    await sign(engineer, week),
    await sign(engineer, current),
    await sign(engineer, '2020-01-05'),
  ]).toEqual([409, 409, 404]);
  expect((await post(operator, 'cause', { week, duty: 'from LP-1', text: 'None.' })).status).toBe(
    409,
  );
  await post(operator, 'cause', { week, duty, text: 'The receiver had drifted.' });
  expect([
    await sign(operator, week),
    await sign(engineer, week),
    await sign(engineer, week),
  ]).toEqual([403, 200, 409]);
  expect(station.log({ kind: 'signed', week })).toMatchObject([
    { by: 'Engineer', result: 'deficient' },
  ]);

  const { value, revision } = await engineer.ask('GET', '/api/settings');
  const named = { ...value, compliance: { chiefOperators: ['operator'] } };
  await engineer.ask('PUT', '/api/settings', { value: named, revision });
  expect([await sign(engineer, weeks[1]), await sign(operator, weeks[1])]).toEqual([403, 200]);
});

test('the commands report, back up, restore and verify beside the running station', async (context) => {
  const folder = scratch(context);
  const data = ['--data', station.dataDir];
  const restored = ['--data', join(folder, 'restored')];
  const period = ['--from', weeks[0], '--to', weeks[4]];
  const [report, wrong, backup] = await Promise.all([
    tocsin(['report', ...data, ...period, '--out', join(folder, 'log.CSV')]),
    tocsin(['report', ...data, ...period, '--out', join(folder, 'log.txt')]),
    tocsin(['backup', ...data, '--out', folder]),
  ]);
  expect([report.status, wrong.status, backup.status]).toEqual([0, 2, 0]);
  expect(readFileSync(join(folder, 'log.CSV'), 'utf8')).toContain('Peñasco');
  expect((await tocsin(['restore', backup.stdout.trim(), ...restored])).status).toBe(0);
  const [head] = /\d+:\w{64}/.exec(report.stderr);
  const [whole, other] = await Promise.all(
    [head, `3:${'0'.repeat(16)}`].map((each) =>
      tocsin(['log', ...restored, '--verify', '--head', each]),
    ),
  );
  expect([whole.status, other.status]).toEqual([0, 1]);
  expect(other.stderr).toContain('Entry 3');
});
