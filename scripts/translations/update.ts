// `npm run translations`: brings the catalogues up to date, and lists what is left to translate.
import { causeOf } from '../../src-main/text/words.ts';
import { LOCALES, readCatalogue, updateCatalogue } from './catalogue.ts';
import { catalogueProblems, keyOf } from './check.ts';
import { extractMessages } from './extract.ts';

try {
  const messages = extractMessages();
  const used = new Set(messages.map(keyOf));
  for (const locale of LOCALES) {
    const stale = readCatalogue(locale).filter((entry) => !used.has(keyOf(entry)));
    await updateCatalogue(locale, messages);
    for (const { english, translation } of stale)
      console.log(`locales/${locale}.po: removed "${english}", which was "${translation}".`);
    const problems = catalogueProblems(locale, readCatalogue(locale), messages);
    for (const problem of problems) console.log(problem);
    console.log(`locales/${locale}.po: ${messages.length} messages, ${problems.length} to do.`);
  }
} catch (error) {
  console.error(causeOf(error));
  process.exitCode = 1;
}
