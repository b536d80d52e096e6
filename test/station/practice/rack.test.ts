import { expect, test } from 'vitest';
import { openConsole, press, stateIs } from '../../support/browser.ts';
import { newStation } from '../../support/tocsin.ts';

test("the panel's keys work the practice station's ENDEC, and its own alerts still air", async (context) => {
  const station = await newStation(context, null).start();
  const page = await openConsole(context, station.address);
  const rack = page.getByRole('region', { name: 'Practice: simulated devices' });
  await rack.getByText('All open').waitFor();
  await press(rack, 'The ENDEC hears an alert');
  await stateIs(page, 'Alert waiting');
  await press(page, 'Forward…');
  await press(page, 'Forward it now');
  await page.getByText('The ENDEC is airing it.').waitFor();
  await rack.getByText(/Crawl \(warning\).*Civil Emergency/).waitFor();
  expect((await station.view()).waiting).toEqual([]);

  await station.request('POST', '/api/practice/samples/8-national');
  await rack.getByText(/Closed: air/).waitFor();
  expect((await station.view()).onAir).toMatchObject({ event: 'EAN', byEndec: false });
  expect([station.log({ kind: 'fault' }), page.problems]).toEqual([[], []]);
  expect(await station.stop()).toBe(0);
});
