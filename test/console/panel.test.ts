// The front panel. Each task is done with the keyboard alone, except where a mouse is the point.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { noteSounds, openConsole, press, pressByKeyboard, stateIs } from '../support/browser.ts';
import { capTime, capXml, freshXml } from '../support/cap.ts';
import { newStation, SETTINGS, until } from '../support/tocsin.ts';

const sounds = (page) => page.evaluate(() => window.played);

test('a timed alert chimes, is heard in private, held, sent and aborted', async (context) => {
  const { expect } = context;
  const station = await newStation(context, {
    forward: [{ mode: 'timed', delaySeconds: 600 }],
  }).start();
  const page = await openConsole(context, station.address);
  await stateIs(page, 'Sound');
  await noteSounds(page);
  const markup = '<img src=x onerror="document.title=1"><b>Hail</b>';
  station.drop('storm.xml', freshXml({ event: 'SVR', description: markup }));
  await stateIs(page, 'Alert waiting');
  await page.getByText(markup).waitFor();
  await page.getByText(/Airs by itself in 9:\d\d/).waitFor();
  await page.locator('.map .county.chosen').waitFor();
  await until(async () => (await sounds(page)).length > 0, 'the chime');
  await pressByKeyboard(page, 'Silence');

  await pressByKeyboard(page, 'Listen');
  await until(async () => (await sounds(page)).some(({ seconds }) => seconds > 5), 'the preview');
  await pressByKeyboard(page, 'Hold');
  await page.getByText('Held. An operator stopped its countdown.').waitFor();
  expect(station.log({ kind: 'air-start' })).toEqual([]);
  await pressByKeyboard(page, 'Send');
  await pressByKeyboard(page, 'Send it anyway');
  await stateIs(page, 'On air');
  await page.locator('[aria-current=step]', { hasText: 'Attention signal' }).waitFor();
  await pressByKeyboard(page, 'Abort');
  await pressByKeyboard(page, 'Abort it now');
  await stateIs(page, 'Sound');
  expect(station.log({ outcome: true })).toMatchObject([{ result: 'aborted', by: 'Operator' }]);
  expect(page.problems).toEqual([]);
});

test('with a real sound card on air, the desk is silent until another speaker is chosen', async (context) => {
  const { expect } = context;
  const station = await newStation(context, { audio: { output: 'Fake Audio Output 1' } }).start();
  const page = await openConsole(context, station.address);
  await stateIs(page, 'Fault');
  await noteSounds(page);
  station.drop('storm.xml', freshXml({ event: 'SVR' }));
  await press(page, 'Listen');
  await page.getByText('Choose a desk speaker first').waitFor();
  expect(await sounds(page)).toEqual([]);

  await press(page, 'No chime: choose a speaker');
  await page.getByRole('radio').first().check();
  expect(await page.locator('dialog label').allInnerTexts()).toEqual([
    expect.stringContaining('Fake Audio Output 2'),
  ]);
  expect((await until(async () => (await sounds(page))[0], 'the chime')).speaker).not.toBe('');
});

test('an operator compares two versions of an alert, chooses the other, and dismisses it', async (context) => {
  const sources = ['first', 'second'].map((path) => ({ type: 'folder', path }));
  const station = await newStation(context, { sources }).start();
  const page = await openConsole(context, station.address);
  const fields = { event: 'SVR', sent: capTime(Date.now()) };
  station.drop('a.xml', capXml({ ...fields, description: 'Hail is coming.' }), 'first');
  await station.logged({ kind: 'queued' });
  station.drop(
    'b.xml',
    capXml({ ...fields, identifier: 'b', description: 'Large hail is coming.' }),
    'second',
  );
  await pressByKeyboard(page, 'Compare 2 versions');
  await page.getByRole('listitem', { name: 'first' }).getByText('It came first.').waitFor();
  context
    .expect(
      (await page.getByRole('listitem', { name: 'second' }).locator('mark').allInnerTexts()).join(
        ' ',
      ),
    )
    .toMatch(/^Large\s+hail\s*$/);
  await pressByKeyboard(page, 'Choose this one');
  await page.getByText(/^From second at/).waitFor();
  await pressByKeyboard(page, 'Dismiss');
  await pressByKeyboard(page, 'Dismiss it');
  context
    .expect(await station.logged({ kind: 'dismissed' }))
    .toMatchObject({ source: 'second', identifier: 'b' });
});

test('a practice station says so, and replays an old alert as new', async (context) => {
  const station = await newStation(context, null).start();
  const page = await openConsole(context, station.address);
  await page.getByText('Speakers are off').waitFor();
  const file = { name: 'from-2013.xml', mimeType: 'text/xml', buffer: Buffer.from(capXml()) };
  await page.locator('input[type=file]').setInputFiles(file);
  await stateIs(page, 'On air');
  const { sent, from } = await station.logged({ kind: 'received' });
  context.expect([from, Date.now() - Date.parse(sent) < 120_000]).toEqual(['from-2013.xml', true]);
});

test('an engine that hangs or dies is shown as lost, with nothing stale, until it is back', async (context) => {
  const station = await newStation(context).start();
  const page = await openConsole(context, station.address);
  await stateIs(page, 'Sound');
  station.process.kill('SIGSTOP');
  await page.getByText('No contact with the station').waitFor();
  context.expect(await page.getByText('Readiness').count()).toBe(0);
  await station.stop('SIGKILL');
  writeFileSync(
    join(station.dataDir, 'station.json'),
    JSON.stringify({ ...SETTINGS, station: { id: 'BACK' } }),
  );
  await station.start({ port: new URL(station.address).port });
  await page.getByRole('heading', { name: 'Tocsin BACK' }).waitFor();
  await page.reload();
  await stateIs(page, 'Sound');
});
