import { expect, test } from 'vitest';
import { formatHeader, parseHeader } from '../../src-main/same/header.ts';
import { judgeRadio } from '../../src-main/translate/radio.ts';
import { RULE_CONTEXT } from '../support/cap.ts';

const NOW = '2013-05-20T19:56:00Z';

function heard(fields = {}, ruleContext = {}) {
  const { event = 'TOR', issued = '1401956', station = 'KOUN/NWS', now = NOW, ...rest } = fields;
  const { header } = parseHeader(`ZCZC-WXR-${event}-040109+0030-${issued}-${station}-`);
  const hearing = { header, quality: 'matched', recording: null, ...rest };
  return judgeRadio(hearing, { ...RULE_CONTEXT, ...ruleContext }, Date.parse(now));
}

test('a valid header is relayed unchanged but for our station ID', () => {
  const { alert, particulars } = heard();
  expect(formatHeader(alert.header)).toBe('ZCZC-WXR-TOR-040109+0030-1401956-KXYZ/FM -');
  expect(alert).toMatchObject({ origin: 'radio', holds: [], sentAt: Date.parse(NOW) });
  expect(particulars.sender).toBe('KOUN/NWS');
});

test.for([
  ['1402011', 'accepted'],
  ['1402012', 'rejected'],
  ['1401927', 'accepted'],
  ['1401926', 'ignored'],
  ['0001956', 'rejected'],
  ['3671956', 'rejected'],
  ['1402456', 'rejected'],
  ['1401960', 'rejected'],
])('a header dated %s is %s at 1401956, an EAN too', ([issued, result]) => {
  expect(heard({ issued }).result).toBe(result);
  expect(heard({ issued, event: 'EAN' }).result).toBe(result);
});

test('the 2011 national test, played in a 2014 show, is not relayed', () => {
  const verdict = heard({ event: 'EAN', issued: '3131903', now: '2014-10-24T12:00:00Z' });
  expect(verdict).toMatchObject({ result: 'rejected', reason: expect.stringMatching(/ahead/) });
});

test('the nearest year is taken on either side of New Year', () => {
  const late = heard({ issued: '3662350', now: '2025-01-01T00:05:00Z' });
  const early = heard({ issued: '0010005', now: '2024-12-31T23:55:00Z' });
  expect(late.alert.sentAt).toBe(Date.parse('2024-12-31T23:50:00Z'));
  expect(early.alert.sentAt).toBe(Date.parse('2025-01-01T00:05:00Z'));
});

test.for([
  [{ quality: 'recovered' }, /pieced together/],
  [{ isInside: true }, /inside another/],
  [{ station: 'KXYZ/FM' }, /this station's ID/],
])('%j is held', ([fields, reason]) => {
  expect(heard(fields).alert.holds[0].reason).toMatch(reason);
});

test('each language that has a required sentence gets it, behind one voice', () => {
  const recording = { kind: 'relay', path: 'voice.wav' };
  const { alert } = heard({ recording }, { languages: ['ko-KR', 'es-US', 'en-US', 'es-MX'] });
  expect(alert.texts.map(({ language }) => language)).toEqual(['es-US', 'en-US']);
  expect(alert.texts[1].text).toMatch(/^The National Weather Service has issued a Tornado Warning/);
  expect(alert.audio.voices).toEqual([{ language: 'es-US', recording, speech: alert.texts }]);
  expect(heard({}, { languages: ['ko-KR'] }).alert.texts[0].language).toBe('en-US');
});

test('only an EAN has no time limit, and a weekly test is codes only', () => {
  expect(heard({ event: 'EAN' }).alert).toMatchObject({
    duty: 'at-once',
    audio: { unlimited: true },
  });
  expect(heard({ event: 'NPT' }).alert).toMatchObject({
    duty: 'at-once',
    audio: { unlimited: false },
  });
  expect(heard({ event: 'RWT' }).alert.audio.voices).toEqual([]);
});

test('a station in Canada only logs what it hears', () => {
  expect(heard({}, { country: 'CA' }).result).toBe('ignored');
});
