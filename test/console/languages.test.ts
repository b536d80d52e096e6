import { test } from 'vitest';
import { readTranslations } from '../../scripts/translations/catalogue.ts';
import { openConsole, press } from '../support/browser.ts';
import { newStation } from '../support/tocsin.ts';

test("in French, the engine's samples, labels, choices and help are French too", async (context) => {
  const { expect } = context;
  const station = await newStation(context, null).start();
  const page = await openConsole(context, station.address);
  await page.getByLabel('Language').selectOption('fr');
  await page.getByRole('button', { name: /^Avertissement de tornade/ }).waitFor();
  const { samples } = (await station.view()).practice;
  const { sample } = readTranslations('fr');
  expect(await page.locator('.practice-desk li').allTextContents()).toEqual(
    samples.map(({ title, lesson }) => `${sample[title]} ${sample[lesson]}`),
  );

  await press(page, 'Réglages');
  await press(page, 'Appareils');
  await press(page, 'Ajouter à Appareils');
  const device = page.locator('.item').last();
  await device.getByLabel('Type').first().selectOption('template-cg');
  await device.getByText('Ce qui lance un bandeau. Peut contenir {text}, {language},').waitFor();
  expect(await device.getByLabel('Parité').locator('option').allTextContents()).toEqual([
    'aucun',
    'paire',
    'impaire',
  ]);
  expect(page.problems).toEqual([]);
});
