import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitText } from '../../src-main/translate/fit-text.ts';
import { placeWords } from '../../src-main/translate/place-words.ts';
import { judgeRadio } from '../../src-main/translate/radio.ts';
import { periodWords } from '../../src-main/translate/time-words.ts';
import { RULE_CONTEXT, verdictOn } from '../support/cap.ts';

const textsOf = (fields, ruleContext) => verdictOn(fields, ruleContext).alert.texts;
const languagesOf = (...args) => textsOf(...args).map(({ language }) => language);
const blocks = (...languages) => ({
  infos: languages.map((language) => ({ language, description: `In ${language}.` })),
});

describe('the required sentence', () => {
  test("comes first in English, Spanish and French, in the station's time zone", () => {
    const texts = textsOf(
      { ...blocks('en-US', 'es-US', 'fr'), senderName: 'NWS Norman' },
      { timeZone: 'America/New_York' },
    );
    expect(texts.map(({ text }) => text)).toEqual([
      'The National Weather Service has issued a Tornado Warning for Oklahoma County, Oklahoma, from 3:56 PM until 4:26 PM EDT on May 20, 2013. Message from NWS Norman. In en-US.',
      'El Servicio Nacional de Meteorología ha emitido un Aviso de Tornado para el condado de Oklahoma, Oklahoma, desde las 3:56 PM hasta las 4:26 PM EDT del 20 de mayo de 2013. Mensaje de NWS Norman. In es-US.',
      "Le Service météorologique national a émis un avertissement de tornade pour le comté d'Oklahoma, Oklahoma, de 15 h 56 jusqu'à 16 h 26 EDT le 20 mai 2013. Message de NWS Norman. In fr.",
    ]);
  });

  test('comes before EASText, which stands for all the rest', () => {
    const [{ text }] = textsOf({
      senderName: 'NWS',
      instruction: 'Hide.',
      parameters: [['eastext', ' Go\n\tnow. ']],
    });
    expect(text).toMatch(/^The National Weather Service .* 2013\. Go now\.$/);
  });

  test.for([
    ['EAN', 'PEP', 'The United States Government has issued a National Emergency Message for'],
    ['NPT', 'PEP', 'a Nationwide Test of the Emergency Alert System for'],
    ['SQW', 'WXR', 'an Unrecognized Warning for'],
    ['EAT', 'PEP', 'an Unrecognized Message for'],
  ])('names %s', ([event, originator, words]) => {
    expect(textsOf({ event, originator })[0].text).toContain(words);
  });

  test.for([
    [['000000'], 'en', 'the United States'],
    [['040000', '040109'], 'en', 'all of Oklahoma'],
    [
      ['022071', '051760', '051059'],
      'en',
      'Orleans Parish, Louisiana; the City of Richmond and Fairfax County, Virginia',
    ],
    [
      ['011001', '002020', '072127'],
      'en',
      'the District of Columbia; Anchorage, Alaska; San Juan, Puerto Rico',
    ],
    [['135013'], 'es', 'el noroeste del condado de Doña Ana, Nuevo México'],
    [['092740', '092741'], 'en', 'waters of Lake Michigan'],
    [['077450'], 'fr', 'des eaux du golfe du Mexique'],
    [['040999'], 'en', 'location 040999, Oklahoma'],
  ])('names the places %j', ([codes, language, words]) => {
    expect(placeWords(codes, language)).toBe(words);
  });

  test("of a national test heard off the air is in the FCC's own words", () => {
    const { header, sentAt } = verdictOn({ event: 'NPT', locations: ['000000'] }).alert;
    const { texts } = judgeRadio(
      { header, quality: 'matched', recording: null },
      RULE_CONTEXT,
      sentAt,
    ).alert;
    expect(texts[0].text).toMatch(
      /^This is a nationwide test .* covering the United States from 7:56 PM until 8:26 PM .* by the public\.$/,
    );
  });

  test('takes names from an imported list', () => {
    expect(placeWords(['073530'], 'en', new Map([['73530', 'Chesapeake Bay']]))).toBe(
      'Chesapeake Bay',
    );
  });

  test('gives both dates over midnight, and both zones when the clocks change', () => {
    const words = periodWords(
      Date.parse('2026-11-01T04:30Z'),
      Date.parse('2026-11-01T07:30Z'),
      'America/Chicago',
      'en',
    );
    expect(words).toBe(
      'from 11:30 PM CDT on October 31, 2026 until 1:30 AM CST on November 1, 2026',
    );
  });
});

describe('1,800 characters', () => {
  const words = (letter) =>
    fc
      .array(fc.integer({ min: 1, max: 14 }), { maxLength: 400, size: 'max' })
      .map((sizes) => sizes.map((size) => letter.repeat(size)).join(' '));

  test('text is cut between words, marked, fairly shared, and only when it must be', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 1500 }),
        words('d'),
        words('i'),
        (size, description, instruction) => {
          const lead = 'L'.repeat(size);
          const text = fitText(lead, description, instruction);
          const whole = [lead, description, instruction].filter(Boolean).join(' ');
          expect(text.length).toBeLessThanOrEqual(1800);
          if (whole.length <= 1800) return text === whole;
          expect(text.length).toBeGreaterThan(1800 - 20);
          for (const [part, pattern] of [
            [description, /d[d *]*/],
            [instruction, /i[i *]*/],
          ]) {
            const kept = pattern.exec(text)?.[0].trim() ?? '';
            if (kept === part) continue;
            expect(kept.endsWith('***') && part.startsWith(`${kept.slice(0, -3)} `)).toBe(true);
            expect(kept.length).toBeGreaterThan((1800 - size) / 2 - 20);
          }
        },
      ),
      { numRuns: 500 },
    );
  });

  test('one endless word is cut without splitting a character', () => {
    const text = fitText('L', '🌪'.repeat(2000), '');
    expect([text.length <= 1800, text.isWellFormed(), text.endsWith('***')]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe('languages', () => {
  test.for([
    [['en-US', 'es-US', 'en-US', 'vi'], null, ['en-US', 'es-US', 'vi']],
    [
      ['en-US', 'es-US'],
      ['es-US', 'en-US'],
      ['es-US', 'en-US'],
    ],
    [['en-US', 'es-MX', 'es-us'], ['es-US'], ['es-us']],
    [['en-US', 'es'], ['es-US'], ['es']],
    [['vi', 'en-US'], ['es-US'], ['en-US']],
    [['vi'], ['en-US'], ['vi']],
  ])('a message in %j at a station for %j airs in %j', ([given, languages, aired]) => {
    expect(languagesOf(blocks(...given), { languages })).toEqual(aired);
  });

  test('a Spanish block that repeats the English is replaced by its wireless text', () => {
    const spanish = { language: 'es-US', parameters: [['CMAMlongtext', 'Refúgiese ahora.']] };
    const texts = textsOf({ infos: [{}, spanish] });
    expect(texts.map(({ text }) => text.split('2013. ')[1])).toEqual([
      'Take cover.',
      'Refúgiese ahora.',
    ]);
  });

  test('with no wireless text, a Spanish station still says the description once, in English', () => {
    const texts = textsOf({ infos: [{}, { language: 'es-US' }] }, { languages: ['es-US'] });
    expect(texts.map(({ language, text }) => [language, text.includes('Take cover.')])).toEqual([
      ['es-US', false],
      ['en-US', true],
    ]);
  });

  test('an English voice reads the required sentence of a language that has none, and is the fallback', () => {
    const { voices, fallback } = verdictOn(blocks('en-US', 'vi'), { languages: ['vi'] }).alert
      .audio;
    expect(voices[0].speech.map(({ language }) => language)).toEqual(['en-US', 'vi']);
    expect([voices[0].speech[1].text, fallback.language]).toEqual(['In vi.', 'en-US']);
  });
});
