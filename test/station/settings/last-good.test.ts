import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copyPath, loadOrLastGood } from '../../../src-main/station/settings/last-good.ts';
import { scratch } from '../../support/scratch.ts';

const GOOD = { station: { id: 'KXYZ/FM' } };

function load(context, content, copy = JSON.stringify(GOOD)) {
  const dataDir = scratch(context);
  const file = join(dataDir, 'station.json');
  writeFileSync(copyPath(dataDir), copy);
  if (content === null) rmSync(file, { force: true });
  else writeFileSync(file, content);
  return loadOrLastGood(file, dataDir);
}

test.for([
  ['empty', '', /it is empty/],
  ['zeros, as after a power cut', Buffer.alloc(4096), /it is empty/],
  ['noise', Buffer.from([0xa5, 0x13, 0xff, 0x7b]), /line 1/],
  ['wrong', '{"forward": "all"}', /forward/],
  ['gone', null, /no such file/],
])('a settings file that is %s gives way to the copy', ([, content, cause], context) => {
  const { settings, standsInBecause } = load(context, content);
  expect([settings.station.id, standsInBecause]).toEqual(['KXYZ/FM', expect.stringMatching(cause)]);
});

test('a lost trust file or place list keeps no station off the air, and is still required', (context) => {
  const text = JSON.stringify({
    station: { placeList: 'places.txt' },
    sources: [{ type: 'folder', trust: 'ca.pem' }],
  });
  const { settings, standsInBecause } = load(context, text, text);
  expect([settings.sources[0].trust, standsInBecause]).toEqual([
    'ca.pem',
    expect.stringContaining('ca.pem'),
  ]);
});

test("if the copy is damaged too, the error is the file's", (context) => {
  expect(() => load(context, '', '{')).toThrow(/station\.json cannot be read: it is empty/);
});
