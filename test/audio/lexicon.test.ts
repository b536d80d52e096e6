import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pronouncer } from '../../src-main/audio/lexicon/pronounce.ts';
import { phonemes } from '../../src-main/audio/worker/espeak.ts';
import { CORPUS, needs } from '../support/needs.ts';

const pronounce = pronouncer([]);

/** The sounds alone, without stress or the breaks between words. */
const sounds = async (text, language) => (await phonemes(text, language)).replace(/[\s_ˈˌ]/g, '');

test.for([
  ['en', 'GUSTS TO 60 MPH', 'gusts to sixty miles per hour'],
  ['en', 'on I-35 and I-635', 'on interstate thirty five and interstate six thirty five'],
  ['en', 'CALL 911 NOW', 'call nine one one now'],
  ['en', 'AT 254 PM CDT', 'at two fifty four PM central daylight time'],
  ['en', 'until 10:05 p.m.', 'until ten oh five PM'],
  ['en', 'on May 20, 2013', 'on May twentieth, twenty thirteen'],
  ['en', '(405) 555-0123', 'four zero five, five five five, zero one two three'],
  ['en', 'https://www.ready.gov/floods', 'ready dot gov slash floods'],
  ['en', 'Moore, OK', 'Moore, Oklahoma'],
  ['en', 'IT IS FOR US', 'it is for us'],
  ['en', '-10°F', 'minus ten degrees Fahrenheit'],
  ['es', 'llame al 911, 20 mph', 'llame al nueve uno uno, veinte millas por hora'],
  ['es', '1,000 pies', 'mil pies'],
  ['fr', 'à 1 h 30', 'à une heure trente'],
  ['fr', '30 km/h', "trente kilomètres à l'heure"],
])('%s: the voice says %j as %j', async ([language, written, said]) => {
  expect(await sounds(pronounce(written, language), language)).toBe(await sounds(said, language));
});

test.for([
  [
    'en',
    '...WIND ADVISORY... * WHAT...Snow. * WHEN...Now.',
    'Wind advisory. What: Snow. When: Now.',
  ],
  ['en', 'cigarettes...and matches. ### Stay in. && $$', 'Cigarettes, and matches. Stay in.'],
  ['en', 'STAY IN. AVOID A CAR, OR A TENT, IN WIND.', 'Stay in. Avoid a car, or a tent, in wind.'],
  [
    'en',
    'Portland, OR and Gary, IN. SALEM, OR.',
    'Portland, Oregon and Gary, Indiana. Salem, Oregon.',
  ],
  ['en', 'Show a photo ID at 6 am', 'Show a photo I-D at 6 A-M'],
  ['en', 'BCstorm@canada.ca or #NLwx', 'B-C storm at canada dot C-A or hashtag N-L W-X'],
  ['en', 'calling 5 1 1 or 511mn.org', 'Calling 5 1 1 or 5 1 1 M-N dot org'],
  ['en', '555-0123, 500-1000 feet, 911 acres', '5 5 5, 0 1 2 3, 500 to 1000 feet, 911 acres'],
  ['en', '1 ft, 2 ft. of snow, 1½ inches', '1 foot, 2 feet of snow, 1 and a half inches'],
  [
    'en',
    '5 N Main St. in St. Paul near Ft. Snelling',
    '5 north Main Street in Saint Paul near Fort Snelling',
  ],
  ['en', 'plate ABC1234 on 21ST AVE', 'Plate A-B-C, 1 2 3 4 on 21st Avenue'],
  ['en', '5 MILES SSW OF KXYZ/FM', '5 miles south southwest of K-X-Y-Z, F-M'],
  ['en', 'Until 4 p.m. Stay in.', 'Until 4 P-M. Stay in.'],
  ['es', 'la 1:05 PM CDT, SALGA DE LA ZONA', 'La una y 5 P-M hora del centro, salga de la zona'],
  ['fr', 'IL EST 14 h 00 HAE', "Il est 14 heures heure avancée de l'Est"],
  ['fr', 'le mot-clic #BCMeteo', 'Le mot-clic B-C meteo'],
  ['vi', 'Bão...đến', 'Bão, đến'],
])('%s: %j becomes %j', ([language, written, said]) => {
  expect(pronounce(written, language)).toBe(said);
});

test("a station's entries outrank the built-in rules, in their own language", () => {
  const own = pronouncer([
    { text: 'Miami', say: 'My am uh', language: 'en' },
    { text: 'I-35', say: 'eye 35' },
    { text: 'C++ (x)', say: '<b>code</b>' },
  ]);
  expect(own('MIAMI, OK on I-35, not Miamisburg', 'en-US')).toBe(
    'My am uh, Oklahoma on eye 35, not Miamisburg',
  );
  expect(own('Miami, I-35', 'es-US')).toBe('Miami, eye 35');
  expect(own('c++ (x)', 'en')).toBe('B code b');
});

test('whatever the text, nothing is left that an engine or a shell would obey', () => {
  const bits = fc.constantFrom(
    ...'<speak> [[ ]] "\\ (quit) $(x) `x` -o --x &lt; \u0001 ＜ 9 A . @'.split(' '),
  );
  const text = fc.array(fc.oneof(bits, fc.string({ unit: 'binary' }), fc.constant(' ')));
  fc.assert(
    fc.property(text, fc.constantFrom('en', 'es', 'fr', 'zh'), (pieces, language) => {
      const said = pronounce(pieces.join(''), language);
      expect(said).toMatch(/^[\p{L}\p{M}\p{N} .,;:?!'。、।-]*$/u);
      expect(said).not.toMatch(/(^| )-/);
    }),
    { numRuns: 500 },
  );
});

test('real alerts lose no word and keep no abbreviation or layout', async (context) => {
  needs(context, 'corpus');
  const folder = join(CORPUS, 'cap');
  const texts = readdirSync(folder)
    .filter((name) => /^(nws|ipaws)-/.test(name))
    .flatMap((name) => [
      ...readFileSync(join(folder, name), 'utf8').matchAll(/<(?:description|instruction)>([^<]+)/g),
    ]);
  expect(texts.length).toBeGreaterThan(10);
  for (const [, text] of texts) {
    const said = pronounce(text, 'en');
    expect(said).not.toMatch(/\bmph\b|\b[ECMP][SD]T\b|\.\.|[A-Z]{2}/);
    for (const word of text.toLowerCase().match(/[a-z]{5,}/g) ?? []) {
      expect(said.toLowerCase()).toContain(word);
    }
    expect(await sounds(said, 'en')).not.toMatch(/æstɚɹɪsk|ɛmpiːeɪtʃ/);
  }
});
