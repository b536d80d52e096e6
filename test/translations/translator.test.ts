import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTranslator } from '../../src-renderer/i18n/translator.ts';

const HELP = String.raw`Peut contenir '{text}', {wav} et \x02.`;

const { t, translateEngineText } = createTranslator('fr', {
  console: {
    'Report the {event} by {time}.': "Signalez l'{event} d'ici '{time}'.",
    'The {event}': "L''{event}",
    '{count} alerts': "{count, plural, one {# alerte} other {# alertes}} à l'antenne",
    From: 'Du',
  },
  setting: { 'It may hold {text}.': HELP, From: 'De' },
});

test('an apostrophe is an apostrophe, also before a placeholder or doubled as ICU has it', () => {
  expect(t('Report the {event} by {time}.', { event: 'alerte', time: '9:00' })).toBe(
    "Signalez l'alerte d'ici '9:00'.",
  );
  expect(t('The {event}', { event: 'alerte' })).toBe("L'alerte");
});

test('text from an alert stays text, in a translation and in English', () => {
  const pieces = fc.constantFrom(
    '{',
    '}',
    "'",
    "''",
    '#',
    '{event}',
    '$&',
    '\\u0041',
    '\\x41',
    'é',
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (event) => {
      expect(t('The {event}', { event })).toBe(`L'${event}`);
      expect(t("Tocsin's '{event}'", { event })).toBe(`Tocsin's '${event}'`);
    }),
  );
});

test('a number is written as it is, unless the translator asks for a plural', () => {
  expect(t('Queue: {count}', { count: 0 })).toBe('Queue: 0');
  expect(t('Queue: {count}', { count: 12000 })).toBe('Queue: 12000');
  expect(t('{count} alerts', { count: 1 })).toBe("1 alerte à l'antenne");
  expect(t('{count} alerts', { count: 2 })).toBe("2 alertes à l'antenne");
});

test("a setting's help keeps its braces, and its words are apart from the console's", () => {
  expect(translateEngineText('setting', 'It may hold {text}.')).toBe(HELP);
  expect([t('From'), translateEngineText('setting', 'From')]).toEqual(['Du', 'De']);
  for (const unknown of ['Not {known}', 'constructor'])
    expect(translateEngineText('setting', unknown)).toBe(unknown);
});
