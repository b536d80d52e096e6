// The console's language, and its words in it.
import { createTranslator, LANGUAGES, type Translations } from './translator.ts';

const CATALOGUES = import.meta.glob<Translations>('../../locales/*.po', {
  eager: true,
  import: 'default',
});

const chosen = localStorage.getItem('language') ?? navigator.language.slice(0, 2);
export const language = Object.hasOwn(LANGUAGES, chosen) ? chosen : 'en';

export function setLanguage(next: string): void {
  localStorage.setItem('language', next);
  location.reload();
}

export const { t, translateEngineText } = createTranslator(
  language,
  CATALOGUES[`../../locales/${language}.po`] ?? {},
);
