// Every screen, at each size and in each language: nothing too wide, and nothing that axe calls serious.
import AxeBuilder from '@axe-core/playwright';
import { test } from 'vitest';
import { readTranslations } from '../../scripts/translations/catalogue.ts';
import { openConsole, press } from '../support/browser.ts';
import { newStation } from '../support/tocsin.ts';

const SIZES = [
  [1280, 720],
  [1920, 1080],
  [375, 700],
];

async function faultsOn(page, axeSize) {
  const faults = [];
  for (const [width, height] of SIZES) {
    await page.setViewportSize({ width, height });
    const tooWide = await page.evaluate(() =>
      [...document.querySelectorAll('html, main, dialog, button')]
        .filter((each) => each.scrollWidth > each.clientWidth + 1)
        .map((each) => each.tagName + each.textContent.slice(0, 30)),
    );
    faults.push(...tooWide.map((name) => `too wide at ${width}: ${name}`));
    if (width !== axeSize) continue;
    const { violations } = await new AxeBuilder({ page }).exclude('.map svg').analyze();
    const serious = violations.filter(
      ({ impact }) => impact === 'serious' || impact === 'critical',
    );
    faults.push(...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`));
  }
  return faults;
}

test.for([
  ['en', 1280],
  ['es', 375],
  ['fr', null],
])(
  'the console fits and can be used in %s',
  { timeout: 240_000 },
  async ([locale, axeSize], context) => {
    const translations = locale === 'en' ? null : readTranslations(locale).console;
    const words = (english) => translations?.[english] ?? english;
    const station = await newStation(context, null).start();
    const page = await openConsole(context, station.address, { locale });
    const look = async (name) =>
      context.expect.soft(await faultsOn(page, axeSize), name).toEqual([]);
    for (const sample of ['3-shelter', '3-shelter', '5-monthly-test', '6-phones-only'])
      await station.request('POST', `/api/practice/samples/${sample}`);
    await page.locator('.map svg').waitFor();
    await look('alerts waiting');
    await station.request('POST', '/api/practice/samples/1-tornado');
    await page.getByRole('region', { name: words('On air') }).waitFor();
    await look('on air');

    await press(page, words('Tests'));
    await page.getByText(words('What Tocsin will send')).waitFor();
    await look('tests');
    await press(page, words('Real warning'));
    await page.getByLabel(words('Event')).selectOption('EVI');
    await page.getByLabel(words('Places')).fill('040109');
    await page.keyboard.press('Enter');
    for (const box of await page.locator('textarea').all()) await box.fill('Leave now.');
    await look('a real warning');
    await press(page, words('Review the real warning…'));
    await look('its question');
    await page.keyboard.press('Escape');

    await press(page, words('Log'));
    await page.locator('button.link').first().waitFor();
    await look('the log');
    await press(page, words('Settings'));
    const pages = page.getByRole('navigation', { name: words('Settings') }).getByRole('button');
    await pages.first().waitFor();
    for (const key of await pages.all()) {
      await key.click();
      const add = page.locator('.settings fieldset.stack > .keys button').first();
      if (await add.count()) await add.click();
      await look(await key.innerText());
    }
    await press(page.getByRole('banner'), words('Set up a real station…'));
    await page.locator('.steps').waitFor();
    await look('the guide');
    context.expect(await page.locator('html').getAttribute('lang')).toBe(locale);
  },
);
