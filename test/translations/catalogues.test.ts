import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  LOCALES,
  readCatalogue,
  readTranslations,
  updateCatalogue,
} from '../../scripts/translations/catalogue.ts';
import { catalogueProblems } from '../../scripts/translations/check.ts';
import { extractMessages } from '../../scripts/translations/extract.ts';
import { needs, ROOT } from '../support/needs.ts';
import { scratch } from '../support/scratch.ts';

const MESSAGES = extractMessages();
const FRENCH = join(ROOT, 'locales', 'fr.po');
const REMOVE = { context: 'console', english: 'Remove {name}', notes: ['Log screen'] };
const HELP = { context: 'setting', english: 'It may hold {text}.', notes: [] };

function folderWith(context, po) {
  const folder = scratch(context);
  writeFileSync(join(folder, 'fr.po'), po);
  return folder;
}

const entry = (msgstr, lead = '') =>
  `#. Log screen\n${lead}msgid "Remove {name}"\nmsgstr "${msgstr}"\n\n`;

test.for(LOCALES)('all that is shown is translated in %s, and nothing is left over', (locale) => {
  expect(catalogueProblems(locale, readCatalogue(locale), MESSAGES)).toEqual([]);
});

test.for([
  ['missing', '', /is missing\. Run "npm run translations"/],
  ['empty', entry(' '), /has no translation\. Write one/],
  ['fuzzy', entry('Retirer {name}', '#, fuzzy\n'), /fuzzy.*remove the mark/],
  ['commented out', '#~ msgid "Remove {name}"\n#~ msgstr "Retirer {name}"\n', /is missing/],
  ['short of its placeholder', entry('Retirer'), /\{name\}, but its translation has none\. Copy/],
  ['with a translated placeholder', entry('Retirer {nom}'), /its translation has \{nom\}/],
  ['with one placeholder more', entry('{name} {time}'), /its translation has \{name\} \{time\}/],
  ['with a date format', entry('{name, date}'), /braces cannot be read/],
  ['a plural with no "other"', entry('{name, plural, one {un}}'), /braces cannot be read/],
  ['with an open brace', entry('Retirer {name'), /braces cannot be read/],
])('a translation that is %s fails, and English stands in', ([, po, problem], context) => {
  const folder = folderWith(context, po);
  expect(catalogueProblems('fr', readCatalogue('fr', folder), [REMOVE])).toEqual([
    expect.stringMatching(new RegExp(`^locales/fr.po: "Remove \\{name\\}".*${problem.source}`)),
  ]);
  expect(readTranslations('fr', folder)).toEqual({});
});

test.for([
  ['is no longer shown. Run "npm run translations"', entry('Retirer {name}'), []],
  ['has an outdated note. Run', entry('Retirer {name}'), [{ ...REMOVE, notes: ['Maps'] }]],
  ['stands twice. Delete one', entry('Retirer {name}') + entry('Ôter {name}'), [REMOVE]],
  [
    'has the placeholders {text}, but its translation has {texte}',
    'msgctxt "setting"\nmsgid "It may hold {text}."\nmsgstr "Peut contenir {texte}."\n',
    [HELP],
  ],
])('an entry fails that %s', ([problem, po, messages], context) => {
  const entries = readCatalogue('fr', folderWith(context, po));
  expect(catalogueProblems('fr', entries, messages)).toEqual([expect.stringContaining(problem)]);
});

test.for(['Retirer "{name}"', 'Retirer\n{name}'])(
  'a line that cannot be read is named, and never half read: %j',
  (msgstr, context) => {
    const folder = folderWith(context, entry(msgstr));
    expect(() => readCatalogue('fr', folder)).toThrow(/fr\.po, line 3, cannot be read/);
  },
);

test('a translator may use a plural where the English has none', (context) => {
  const folder = folderWith(context, entry('{name, plural, one {Ôter {name}} other {Ôter les #}}'));
  expect(catalogueProblems('fr', readCatalogue('fr', folder), [REMOVE])).toEqual([]);
});

test("an update adds and removes messages, and keeps the translator's work", async (context) => {
  const header = 'msgid ""\nmsgstr ""\n"Last-Translator: Translator\\n"\n\n';
  const gone = 'msgid "Gone"\nmsgstr "Parti"\n';
  const folder = folderWith(
    context,
    header + entry('Ôter {name}', '# À revoir\n#, fuzzy\n') + gone,
  );
  await updateCatalogue('fr', [{ ...REMOVE, notes: ['Maps'] }, HELP], folder);
  expect(readCatalogue('fr', folder)).toMatchObject([
    { notes: ['Maps'], translation: 'Ôter {name}', comments: ['À revoir'], flags: ['fuzzy'] },
    { ...HELP, translation: '' },
  ]);
  expect(readFileSync(join(folder, 'fr.po'), 'utf8')).toContain('Last-Translator: Translator');
});

test.for([
  ['with a BOM and CRLF', (po) => `\uFEFF${po.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', (po) => Buffer.from(`\uFEFF${po}`, 'utf16le')],
  ['wrapped and sorted by gettext', () => execFileSync('msgcat', ['-w', '40', '-s', FRENCH])],
  ['indented by gettext', () => execFileSync('msgcat', ['--indent', FRENCH])],
])('a catalogue saved %s reads the same', async ([how, save], context) => {
  if (how.endsWith('gettext')) needs(context, 'msgcat');
  const folder = folderWith(context, save(readFileSync(FRENCH, 'utf8')));
  const problemsIn = (...where) => catalogueProblems('fr', readCatalogue('fr', ...where), MESSAGES);
  expect(problemsIn(folder)).toEqual(problemsIn());
  expect(readTranslations('fr', folder)).toEqual(readTranslations('fr'));
  await updateCatalogue('fr', MESSAGES, folder);
  expect(readCatalogue('fr', folder)).toEqual(readCatalogue('fr'));
});

test.for(LOCALES)('gettext compiles the catalogue of %s', (locale, context) => {
  needs(context, 'msgfmt');
  const options = ['--check', '-o', '-', join(ROOT, 'locales', `${locale}.po`)];
  const compiled = execFileSync('msgfmt', options, { stdio: 'pipe' });
  // The third word of an MO file counts its entries, with the header.
  expect(compiled.readUInt32LE(8)).toBe(MESSAGES.length + 1);
});
