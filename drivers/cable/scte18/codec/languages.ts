// Language tags, and the ISO 639-2 codes that cable uses for them.
import { baseLanguage } from '../../../../src-main/same/language.ts';

const CODES = new Map(
  Object.entries({
    ar: 'ara',
    de: 'ger',
    en: 'eng',
    es: 'spa',
    fa: 'per',
    fr: 'fre',
    hi: 'hin',
    ht: 'hat',
    it: 'ita',
    ja: 'jpn',
    ko: 'kor',
    pl: 'pol',
    pt: 'por',
    ru: 'rus',
    sm: 'smo',
    so: 'som',
    tl: 'tgl',
    vi: 'vie',
    zh: 'chi',
  }),
);

const UNDETERMINED = 'und';

export function cableLanguage(tag: string): string {
  const base = baseLanguage(tag);
  return CODES.get(base) ?? (/^[a-z]{3}$/.test(base) ? base : UNDETERMINED);
}

export function languageTag(code: string): string {
  const lower = code.toLowerCase();
  const [tag] = [...CODES].find(([, each]) => each === lower) ?? [];
  return tag ?? (/^[a-z]{3}$/.test(lower) ? lower : UNDETERMINED);
}
