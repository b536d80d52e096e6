// Lingui, set up for catalogues whose key is the English.
import { setupI18n } from '@lingui/core';
import { compileMessageOrThrow } from '@lingui/message-utils/compileMessage';

export const LANGUAGES = { en: 'English', es: 'Español', fr: 'Français' } as const;

/** Where a text is defined. One English word may need a different translation in each. */
export type Context = 'console' | 'desktop' | 'sample' | 'setting';

export type Translations = Readonly<Partial<Record<Context, Record<string, string>>>>;

/** In ICU an apostrophe quotes a brace, so that "l'{event}" would lose its event. Here none does. */
export function compile(message: string) {
  return compileMessageOrThrow(message.replace(/''?/g, "''"));
}

export function createTranslator(locale: string, translations: Translations) {
  const messages = { [locale]: translations.console ?? {} };
  const i18n = setupI18n({ locale, messages }).setMessagesCompiler(compile);
  return {
    /** `english` must be a literal, for `npm run translations` to find it. Values stay text. */
    t: (english: string, values: Readonly<Record<string, string | number>> = {}) =>
      i18n.t(english, values),

    /** For words that the engine defines. They are shown as they are, braces and all. */
    translateEngineText(context: 'sample' | 'setting', english: string): string {
      const texts = translations[context] ?? {};
      return (Object.hasOwn(texts, english) && texts[english]) || english;
    },
  };
}
