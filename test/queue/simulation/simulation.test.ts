import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from './histories.ts';
import { compareOrders } from './shuffle.ts';

function expectAtLeast(counts, floors) {
  const short = Object.entries(floors)
    .filter(([name, floor]) => (counts[name] ?? 0) < floor)
    .map(([name, floor]) => `${name}: ${counts[name] ?? 0} of ${floor}`);
  expect(short).toEqual([]);
}

test('a standalone station keeps the six rules', () => {
  const counts = simulate('standalone', 1000);
  expectAtLeast(counts, {
    activations: 1500,
    'activations that were surely owed': 0.85 * counts.activations,
    'went ahead of another that was due': 200,
    'national messages aired': 300,
    'pre-empted': 10,
    'aired again after a break': 200,
    'aired from the radio': 300,
    'aired in Canada': 300,
    'sent by an operator': 200,
    'aired by an inherited Send': 10,
    'follow-ups aired by an inherited rule': 15,
    'continuations aired for their news': 40,
    'continuations passed over': 60,
    'aired beside an ending for another place': 10,
    'withdrawn by an ending': 120,
    'withdrawn by a Cancel': 70,
    'radio copies withdrawn': 18,
    'copies of what aired': 150,
    'stopped with another version': 50,
    'held by a correction': 2,
    'held: ahead': 40,
    'held: area': 5,
    'held: blocked': 200,
    'held: doubtful': 25,
    'held: ending': 120,
    'held: repeat': 60,
    'outcome: dismissed': 150,
    'outcome: expired': 600,
    'outcome: filtered': 1000,
  });
});

test('they hold under the EAS+ policy, with pre-emption and authorization', () => {
  expectAtLeast(simulate('easplus', 300), {
    activations: 450,
    'pre-empted by a more urgent alert': 2,
    'held: authority': 20,
  });
});

test('they hold beside an ENDEC', () => {
  expectAtLeast(simulate('endec', 300), {
    'sent by an operator': 300,
    'copies of what aired': 200,
    'outcome: air-end': 600,
  });
});

test('the same messages in another order, and across restarts, air the same alerts', () => {
  expectAtLeast(compareOrders(400), { activations: 300 });
});

test('the judge shares no code with the product, or with what drives it', () => {
  const folder = join(import.meta.dirname, 'judge');
  const imports = readdirSync(folder).flatMap((file) =>
    [...readFileSync(join(folder, file), 'utf8').matchAll(/ from '(.+)';/g)].map(
      ([, path]) => path,
    ),
  );
  expect(new Set(imports.filter((path) => !path.startsWith('./')))).toEqual(
    new Set(['../time.ts']),
  );
});
