// Reads and writes locales/*.po.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatter, parsePoFile } from '@lingui/format-po';
import { generateMessageId } from '@lingui/message-utils/generateMessageId';
import { decodeText } from '../../src-main/text/decode.ts';
import { type Context, LANGUAGES, type Translations } from '../../src-renderer/i18n/translator.ts';
import { type Entry, keyOf, type Message, translationProblem } from './check.ts';

const FOLDER = join(import.meta.dirname, '..', '..', 'locales');
const PO_LINE = /^(#.*|((msgctxt|msgid|msgstr)\s+)?"([^"\\]|\\.)*"|)$/;

export const LOCALES = Object.keys(LANGUAGES).filter((locale) => locale !== 'en');

/** The library passes over a line that it cannot read, which would cut a translation short. */
function readPo(path: string): string {
  if (!existsSync(path)) return '';
  const lines = decodeText(readFileSync(path))
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  const bad = lines.findIndex((line) => !PO_LINE.test(line));
  if (bad < 0) return lines.join('\n');
  throw new Error(
    `${path}, line ${bad + 1}, cannot be read. Put its text between straight double quotes, and write \\" for one inside it.`,
  );
}

function entriesOf(po: string): Entry[] {
  return parsePoFile(po).items.map((item) => ({
    context: (item.msgctxt ?? 'console') as Context,
    english: item.msgid,
    notes: item.extractedComments,
    translation: item.msgstr[0] ?? '',
    comments: item.comments,
    flags: Object.keys(item.flags).map((flag) => flag.trim()),
    isObsolete: item.obsolete,
  }));
}

/** Without what a tool has commented out as obsolete. */
export function readCatalogue(locale: string, folder = FOLDER): Entry[] {
  return entriesOf(readPo(join(folder, `${locale}.po`))).filter(({ isObsolete }) => !isObsolete);
}

/** Those that are fit to show. English stands in for the rest. */
export function readTranslations(locale: string, folder = FOLDER): Translations {
  const translations: Partial<Record<Context, Record<string, string>>> = {};
  for (const entry of readCatalogue(locale, folder)) {
    if (translationProblem(entry)) continue;
    const texts = translations[entry.context] ?? {};
    texts[entry.english] = entry.translation;
    translations[entry.context] = texts;
  }
  return translations;
}

/** Leaves it with just these messages. Translations, flags and translators' comments stay. */
export async function updateCatalogue(
  locale: string,
  messages: readonly Message[],
  folder = FOLDER,
) {
  const path = join(folder, `${locale}.po`);
  const existing = readPo(path);
  const old = Map.groupBy(entriesOf(existing), keyOf);
  const catalog = messages.map((message) => {
    const { context, english, notes } = message;
    const twins = old.get(keyOf(message)) ?? [];
    const entry = twins.find((each) => each.translation && !each.isObsolete) ?? twins[0];
    const msgctxt = context === 'console' ? undefined : context;
    return [
      generateMessageId(english, msgctxt),
      {
        message: english,
        context: msgctxt,
        comments: notes,
        translation: entry?.translation ?? '',
        extra: { flags: entry?.flags, translatorComments: entry?.comments },
      },
    ];
  });
  const options = { locale, sourceLocale: 'en', filename: path, existing };
  writeFileSync(path, await formatter().serialize(Object.fromEntries(catalog), options));
}
