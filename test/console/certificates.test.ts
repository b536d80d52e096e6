import { test } from 'vitest';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { certify, sign, usualParties } from '../support/authority.ts';
import { openConsole, press } from '../support/browser.ts';
import { freshXml } from '../support/cap.ts';
import { running } from '../support/feed-station.ts';
import { needs } from '../support/needs.ts';
import { newStation } from '../support/tocsin.ts';

test.concurrent('an engineer fills the trust store, and a rejected alert comes in without a restart', async (context) => {
  needs(context, 'openssl', 'xmlsec1');
  const { root, agency } = usualParties();
  const ending = certify('/CN=<img src=x>Old', { days: 59 });
  const feed = await running(context, new FeedSimulator('ipaws'));
  feed.publish(sign(freshXml({ event: 'SVR' }), agency));
  const sources = [{ type: 'ipaws', url: feed.url, pollSeconds: 1 }, { type: 'folder' }];
  const station = await newStation(context, { sources }).start();
  const page = await openConsole(context, station.address);
  await page.getByText('It has no trusted certificate').first().waitFor();
  await station.logged({ result: 'rejected', event: 'SVR' });

  await press(page, 'Settings');
  await press(page, 'Certificates');
  await page.getByText('Nothing is trusted yet').waitFor();
  const file = (name, content) => ({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(content),
  });
  await page
    .locator('input[type=file]')
    .setInputFiles([
      file('notes.txt', 'Ask FEMA.'),
      file('root.cer', root.certificate.raw),
      file('old.pem', ending.pem),
    ]);
  await page.getByText('notes.txt: Nothing was added').waitFor();
  await page.getByRole('row', { name: /Expires soon.*<img src=x>Old/ }).waitFor();
  await station.logged({ kind: 'queued', event: 'SVR' });
  await station.logged({ kind: 'fault', source: 'Certificates', result: 'warning' });

  await press(page, 'Remove Test Root');
  await press(page, 'Go back');
  await press(page, 'Remove <img src=x>Old');
  await press(page, 'Remove it');
  await page.getByText('Removed <img src=x>Old').waitFor();
  context
    .expect(station.log({ kind: 'trust' }))
    .toMatchObject([
      { result: 'added', title: 'Test Root', source: 'IPAWS', by: 'Operator' },
      { result: 'added' },
      { result: 'removed', title: '<img src=x>Old', by: 'Operator' },
    ]);
  context.expect(page.problems).toEqual([context.expect.stringContaining('400')]);
});

test.concurrent('a practice station shows healthy feeds, and its samples travel through each', async (context) => {
  const station = await newStation(context, null).start();
  const page = await openConsole(context, station.address);
  const send = async (feed, title) => {
    await page.getByLabel('Samples arrive').selectOption(feed.toLowerCase());
    await page.locator('.practice-desk').getByRole('button', { name: title }).first().click();
    return station.logged({ kind: 'received', source: `Simulated ${feed}` });
  };
  const { samples } = (await station.view()).practice;
  const title = (name) => new RegExp(`^${samples.find((each) => each.name.endsWith(name)).title}`);
  const shelter = await send('IPAWS', title('shelter'));
  await send('NWS', title('cancel'));
  await station.logged({ kind: 'cancelled', identifier: shelter.identifier });
  context.expect(await send('NAAD', title('monthly-test'))).toMatchObject({ result: 'accepted' });

  const { health } = await station.view();
  const feeds = health.filter(
    ({ group, name }) => group === 'source' && name.startsWith('Simulated'),
  );
  context.expect(feeds.map(({ state }) => state)).toEqual(['ok', 'ok', 'ok']);
  context.expect(await station.stop()).toBe(0);
});
