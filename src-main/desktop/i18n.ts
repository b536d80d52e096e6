// The shell's words in the computer's language. The build makes their files from locales/*.po.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { CONSOLE_DIR } from '../system/resources.ts';

let translations: Readonly<Record<string, string>> | undefined;

function readTranslations(locale: string): Record<string, string> {
  const [language] = locale.split('-');
  try {
    return JSON.parse(readFileSync(join(CONSOLE_DIR, 'desktop', `${language}.json`), 'utf8'));
  } catch {
    // English, or a language that has no catalogue.
    return {};
  }
}

/** Only once the app is ready, which is when it knows its locale. `english` must be a literal. */
export function t(english: string): string {
  translations ??= readTranslations(app.getLocale());
  return translations[english] ?? english;
}
