import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import {
  configure,
  loadConfiguration,
  SettingsError,
} from '../../../src-main/station/settings/load.ts';
import { readJson } from '../../../src-main/text/json.ts';
import { scratch } from '../../support/scratch.ts';

const CLEAN = `{
  "station": {"id": "KXYZ/FM", "timeZone": "America/Chicago", "country": "US",
              "areas": ["040109"], "languages": ["en-US", "es-US"]},
  "forward": [{"events": ["TOR"], "mode": "timed", "delaySeconds": 30}],
  "sources": [{"type": "folder", "path": "bandeja de señales", "trust": "unsigned"}],
  "audio": {"output": "none", "weeklyTestVoice": true}
}`;

function load(context, content) {
  const file = join(scratch(context), 'station.json');
  writeFileSync(file, content);
  return loadConfiguration(file);
}

test.for([
  ['a byte-order mark and Windows line ends', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
  ['Windows-1252', iconv.encode(CLEAN, 'cp1252')],
  [
    'comments and trailing commas',
    CLEAN.replace('{', '{ // ours\n"_note": "x",').replace('true}', 'true,},'),
  ],
  ['stray spaces', CLEAN.replace(/"([^"]+)"/g, '" $1 "').replace('\n  ', '\n\u00a0\u00a0')],
  [
    'other letter case',
    CLEAN.replace('timeZone', 'TIMEZONE')
      .replace('America/Chicago', 'america/chicago')
      .replace('"US"', '"us"')
      .replace('es-US', 'ES_us')
      .replace('timed', 'Timed')
      .replace('folder', 'Folder')
      .replace('unsigned', 'Unsigned')
      .replace('KXYZ', 'kxyz'),
  ],
  [
    'quoted numbers, and one value for a list',
    CLEAN.replace('30', '"30"').replace('true', '"True"').replace('["040109"]', '"040109"'),
  ],
])('settings with %s read the same as clean ones', ([, content], context) => {
  expect(load(context, content).settings).toEqual(load(context, CLEAN).settings);
});

test.for(
  [
    [
      '"timed"',
      '"soon"',
      'forward[0].mode should be one of "auto", "timed", "manual", "log", not "soon".',
    ],
    [
      '"040109"',
      '"40109"',
      'station.areas[0] should be a SAME location code of six digits, such as "040109", not "40109".',
    ],
    ['"040109"', '40109', 'station.areas[0] should be text in quotes, not 40109.'],
    ['"040109"', '040109', 'line 3: a comma is missing, or a code that starts with 0 needs quotes'],
    [
      'America/Chicago',
      'CST',
      'station.timeZone should be a time zone such as "America/Chicago", not "CST".',
    ],
    ['KXYZ/FM', 'KXYZ/FM HD2', 'station.id should be one to eight'],
    ['"areas"', '"aeras"', 'station.aeras is not a setting.'],
    ['"folder"', '"ftp"', 'sources[0].type should be one of "folder"'],
    ['30', '-1', 'forward[0].delaySeconds should be at least 0, not -1.'],
    ['"country"', '"ID"', 'line 2: "ID" is given twice'],
    ['bandeja', 'C:\\Alerts', 'line 5: a backslash must be doubled'],
    [CLEAN, '', 'it is empty'],
    [CLEAN, '['.repeat(100_000), 'nested more than 32 levels'],
    ['"country": "US"', '"placeList": "codes.txt"', 'station.placeList'],
  ].map(([from, to, message]) => [message, CLEAN.replace(from, () => to)]),
)('an error says: %s', ([message, content], context) => {
  expect(() => load(context, content)).toThrow(message);
});

test('every key has a default, and none of them airs a warning unasked', () => {
  const { station, forward, sources } = configure({}, '.').settings;
  expect(station).toMatchObject({ id: 'TOCSIN', country: 'US', areas: [], languages: ['en-US'] });
  expect(forward.map(({ mode }) => mode)).toEqual(['log', 'manual']);
  expect(sources).toMatchObject([{ type: 'folder', path: 'inbox' }]);
});

test('any JSON gives settings or a settings error', () => {
  const section = fc.constantFrom('station', 'forward', 'sources', 'audio', 'devices', '__proto__');
  fc.assert(
    fc.property(fc.dictionary(section, fc.jsonValue({ maxDepth: 3 })), (value) => {
      try {
        return configure(value, '.').settings.station.id.length > 0;
      } catch (error) {
        return error instanceof SettingsError;
      }
    }),
  );
});

test.for([
  { type: 'post', token: 20262026 },
  { type: 'feed', url: 'ftp://user:20262026@127.0.0.1/' },
])('an error never repeats a secret: %j', (source) => {
  const load = () => configure({ sources: [source] }, '.');
  expect(load).toThrow(/sources\[0\]\.(token|url)/);
  expect(load).not.toThrow('20262026');
});

test('a no-break space is a space between values, and is kept inside one', () => {
  const text = '{\u00a0"a\\"":\u00a0"Attention\u00a0!"}';
  expect(readJson(text).value).toEqual({ 'a"': 'Attention\u00a0!' });
});
