import { DateTime } from 'luxon';
import { test } from 'vitest';
import { configure } from '../../src-main/station/settings/load.ts';
import { startStation } from '../../src-main/station/start.ts';
import { noteSounds, openConsole, pressByKeyboard, typeByKeyboard } from '../support/browser.ts';
import { capTime, capXml } from '../support/cap.ts';
import { newStation, SETTINGS, until } from '../support/tocsin.ts';

test("an operator finds last month's alert, reads its original, and plays it as aired", async (context) => {
  const station = newStation(context);
  const { dataDir } = station;
  const now = () => Date.now() - 35 * 86_400_000;
  const earlier = await startStation({
    dataDir,
    settingsFile: '',
    configuration: configure(SETTINGS, dataDir),
    practice: false,
    now,
  });
  station.drop(
    'old.xml',
    capXml({ event: 'RWT', sent: capTime(now()), description: 'Sent from Peñasco.' }),
  );
  await station.logged({ kind: 'air-end' });
  for (let i = 0; i < 300; i++) earlier.append({ kind: 'note', reason: `Remark ${i}` });
  await earlier.stop();

  await station.start();
  const page = await openConsole(context, station.address);
  await noteSounds(page);
  await pressByKeyboard(page, 'Log');
  await page.getByText('Remark 299').waitFor();
  await page.getByLabel('Until').fill(DateTime.now().minus({ days: 30 }).toISODate());
  await typeByKeyboard(page, 'Search', 'penas', 'searchbox');
  await until(async () => (await page.locator('tbody tr').count()) === 2, 'the two entries');
  await pressByKeyboard(page, 'Required Weekly Test');
  await pressByKeyboard(page, 'Original message');
  await page.getByText('<identifier>test-1</identifier>').waitFor();
  context
    .expect(await page.locator('.timeline .kind').allInnerTexts())
    .toEqual(['Received', 'Queued', 'Began', 'Doubtful']);
  await pressByKeyboard(page, 'Play it as aired');
  await pressByKeyboard(page, 'Play it');
  context
    .expect((await until(() => page.evaluate(() => window.played[0]), 'the audio')).seconds)
    .toBeGreaterThan(9);
});
