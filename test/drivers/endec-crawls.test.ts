import { expect, test } from 'vitest';
import { CrawlHistory } from '../../src-main/devices/endec/crawl-history.ts';
import { MINUTE } from '../support/cap.ts';

/** How each telling stands, with a restart before every one. */
function tell(...tellings) {
  const rows = new Map();
  return tellings.map(([minute, text]) =>
    new CrawlHistory({
      runner: { isPractice: false },
      reader: { state: () => structuredClone(rows) },
      writer: { write: ([{ key, value }]) => rows.set(key, value) },
      now: () => minute * MINUTE,
    }).tell(text),
  );
}

const WEEK = 7 * 24 * 60;

test("a crawl is a repeat while it keeps coming, and next week's test is not", () => {
  const weekly = 'A Required Weekly Test (KXYZ/FM)';
  expect(
    tell([0, weekly], [1, 'Other'], [14, weekly.toUpperCase()], [28, weekly], [WEEK, weekly]),
  ).toEqual(['new', 'new', 'repeat', 'repeat', 'told-long-ago']);
});

test('words with a time in them are a repeat for hours, but not on the next day', () => {
  const warning = (until) => `A Tornado Warning until ${until} AM`;
  expect(
    tell(
      [0, warning('3:08')],
      [5, warning('3:38')],
      [60, warning('3:08')],
      [1440, warning('3:08')],
    ),
  ).toEqual(['new', 'new', 'repeat', 'told-long-ago']);
});
