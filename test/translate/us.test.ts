import { describe, expect, test } from 'vitest';
import { formatHeader } from '../../src-main/same/header.ts';
import { MINUTE, SENT, verdictOn } from '../support/cap.ts';

const headerOf = (fields, ruleContext) => formatHeader(verdictOn(fields, ruleContext).alert.header);
const counties = (count) =>
  Array.from({ length: count }, (_, i) => `048${String(2 * (count - i) + 1).padStart(3, '0')}`);
const LEGACY = { version: '1.1', codes: [] };

describe('the first step that applies decides', () => {
  test.for([
    [{ identifier: ' ' }, 'rejected', /<identifier>/],
    [{ sender: null, status: 'Test' }, 'rejected', /<sender>/],
    [{ sent: '2013-05-20T14:56:00' }, 'rejected', /zone/],
    [{ status: 'Real' }, 'rejected', /<status> is "Real"/],
    [{ status: 'Test', event: 'tornado' }, 'ignored', /status is Test/],
    [{ status: 'Exercise' }, 'ignored', /status is Exercise/],
    [{ scope: 'Private' }, 'ignored', /scope/],
    [{ msgType: 'Ack' }, 'ignored', /Ack/],
    [{ msgType: 'Cancel' }, 'ignored', /Cancel/],
    [{ infos: [] }, 'ignored', /no info/],
    [{ event: '' }, 'ignored', /no SAME event/],
    [{ event: 'NWS', originator: 'XYZ' }, 'ignored', /no SAME event/],
    [{ event: 'OTH' }, 'ignored', /no SAME event/],
    [{ areas: [[], ['040109']], event: 'tor' }, 'ignored', /first area/],
    [{ event: 'tor' }, 'rejected', /"tor"/],
    [{ locations: ['040109', '40027'] }, 'rejected', /"40027"/],
    [{ originator: 'EAN' }, 'rejected', /"EAN"/],
    [{ expires: 'tomorrow' }, 'rejected', /expires/],
    [{ originator: null, expires: SENT }, 'rejected', /EAS-ORG/],
    [{ expires: null }, 'rejected', /no expires/],
    [{ expires: SENT }, 'ignored', /no later than/],
  ])('%j is %s', ([fields, result, reason]) => {
    expect(verdictOn(fields)).toMatchObject({ result, reason: expect.stringMatching(reason) });
  });

  test('a 2011 National Emergency Message played again in 2014 has expired', () => {
    const verdict = verdictOn(
      { event: 'EAN', originator: 'PEP', sent: '2011-11-09T14:00:00-05:00' },
      { now: Date.parse('2014-10-24T14:00:00Z') },
    );
    expect(verdict).toMatchObject({
      result: 'ignored',
      reason: 'It expired at 2011-11-09 19:30 UTC.',
    });
  });

  test("the draft's Cancel airs only when the settings ask for it", () => {
    expect(verdictOn({ msgType: 'Cancel' }, { airCancels: true }).result).toBe('accepted');
  });
});

describe('the header', () => {
  test('is made from sent, never from effective', () => {
    expect(headerOf({ effective: '2013-05-20T15:20:00-05:00' })).toBe(
      'ZCZC-WXR-TOR-040109+0030-1401956-KXYZ/FM -',
    );
  });

  test('has the first 31 locations of the first area, in their order', () => {
    expect(verdictOn({ areas: [counties(40), ['040109']] }).alert.header.locations).toEqual(
      counties(40).slice(0, 31),
    );
  });

  test('takes the first of repeated parameters, named in any case', () => {
    const parameters = [
      ['eas-org', 'CIV'],
      ['EAS-ORG', 'PEP'],
      ['eas-must-carry', 'False'],
      ['EAS-Must-Carry', 'True'],
    ];
    expect(verdictOn({ originator: null, parameters }).alert).toMatchObject({
      header: { originator: 'CIV' },
      duty: null,
    });
  });

  test('goes by the SAME code, never by the name of the event', () => {
    const { header, texts } = verdictOn({ event: 'FFS', eventName: 'Flash Flood Warning' }).alert;
    expect([header.event, texts[0].text]).toEqual([
      'FFS',
      expect.stringContaining('a Flash Flood Statement for'),
    ]);
  });

  test("does not depend on the station's languages", () => {
    const infos = [{}, { language: 'es-US', locations: ['040027'], originator: 'CIV' }];
    expect(headerOf({ infos }, { languages: ['es-US'] })).toBe(headerOf({ infos }));
  });

  test('of a legacy message has CIV, an hour and our own station ID', () => {
    const fields = {
      ...LEGACY,
      originator: null,
      expires: null,
      scheme: 'fips6',
      parameters: [['EAS-STN-ID', 'KEAX/NWS']],
    };
    expect(headerOf(fields)).toBe('ZCZC-CIV-TOR-040109+0100-1401956-KXYZ/FM -');
    expect(verdictOn(fields).particulars).toMatchObject({
      ruleBook: 'us-legacy',
      senderStationId: 'KEAX/NWS',
    });
  });
});

describe('holds', () => {
  const blocked = {
    description: null,
    parameters: [
      ['BLOCKCHANNEL', 'NWEM'],
      ['blockchannel', 'EAS'],
    ],
  };
  const ours = { areas: ['040109'] };

  test.for([
    ['an alert meant only for telephones', blocked, {}, /BLOCKCHANNEL/],
    ['our county in a later area', { areas: [['048113'], ['040109']] }, ours, /first 31/],
    [
      'our county past the 31st location',
      { locations: [...counties(31), '040109'] },
      ours,
      /first 31/,
    ],
    [
      'a sent time over 15 minutes ahead',
      {},
      { now: Date.parse(SENT) - 15 * MINUTE - 1 },
      /future/,
    ],
  ])('%s is held', ([, fields, ruleContext, hold]) => {
    expect(verdictOn(fields, ruleContext).alert.holds[0].reason).toMatch(hold);
  });

  test('a source may lift the block, and 15 minutes ahead is allowed', () => {
    expect(
      verdictOn(blocked, { ignoreBlockChannel: true, now: Date.parse(SENT) - 15 * MINUTE }).alert
        .holds,
    ).toEqual([]);
  });
});

describe('the audio plan', () => {
  const audio = { resourceDesc: 'EAS Broadcast Content', mimeType: 'audio/x-ipaws-audio-mp3' };
  const recordingOf = (...resources) => verdictOn({ resources }).alert.audio.voices[0].recording;

  test('takes the first broadcast audio, and embedded bytes over an address', () => {
    const others = [
      { ...audio, resourceDesc: 'A broadcast resource', uri: 'a' },
      { ...audio, mimeType: 'video/x-ipaws-video', uri: 'b' },
    ];
    expect(
      recordingOf(...others, { ...audio, uri: 'c', derefUri: 'QUJD' }, { ...audio, uri: 'd' }),
    ).toEqual({ kind: 'embedded', base64: 'QUJD' });
  });

  test('knows the CAP 1.1 names', () => {
    expect(recordingOf({ resourceDesc: 'eas audio', uri: 'a.mp3' })).toMatchObject({
      uri: 'a.mp3',
      streaming: false,
    });
    expect(recordingOf({ resourceDesc: 'EAS Streaming Audio', uri: 'b' })).toMatchObject({
      streaming: true,
    });
  });

  test('of a weekly test is codes only, unless the station asks for more', () => {
    expect(verdictOn({ event: 'RWT' }).alert.audio).toMatchObject({
      attention: 'none',
      voices: [],
    });
    expect(verdictOn({ event: 'RWT' }, { weeklyTestVoice: true }).alert.audio.attention).toBe(
      'two-tone',
    );
  });

  test('is unlimited only for a National Emergency Message', () => {
    expect(['EAN', 'NPT'].map((event) => verdictOn({ event }).alert.audio.unlimited)).toEqual([
      true,
      false,
    ]);
  });
});
