// Random passwords, in the shapes that people and password managers make them.
import fc from 'fast-check';

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
const MIXED = LOWER + LOWER.toUpperCase() + DIGITS;
const [C, V] = ['bcdfghjkmnpqrstvwxz', 'aeiouy'];

const run = (alphabet, length) => Array(length).fill(alphabet);

/** The alphabet of each place. */
const SHAPES = {
  '15 small letters': run(LOWER, 15),
  '15 letters and digits': run(MIXED, 15),
  '20 letters, digits and signs': run(`${MIXED}!@#$%^&*`, 20),
  'four groups': [3, 4, 4, 4].flatMap((length) => ['-', ...run(MIXED, length)]).slice(1),
  'six syllables': [C, V, C, C, V, C, '-', C, V, C, C, V, DIGITS, '-', C, V, C, C, V, C],
};

export function randomPasswords(count) {
  const sample = (places) => {
    const characters = places.map((alphabet) => fc.constantFrom(...alphabet));
    const options = { numRuns: count, unbiased: true, seed: 1135 };
    return fc.sample(fc.tuple(...characters), options).map((each) => each.join(''));
  };
  return Object.entries(SHAPES).map(([name, places]) => [name, sample(places)]);
}
