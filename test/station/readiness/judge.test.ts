import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forwardingFor } from '../../../src-main/queue/forwarding.ts';
import { forwardSettings } from '../../../src-main/queue/settings.ts';
import { ReadinessChanges } from '../../../src-main/station/readiness/changes.ts';
import { judgeReadiness } from '../../../src-main/station/readiness/judge.ts';
import { ruleReasons } from '../../../src-main/station/readiness/rules.ts';
import { configure } from '../../../src-main/station/settings/load.ts';
import { scratch } from '../../support/scratch.ts';
import '../../support/seed.ts';

const card = (channel, more) => ({ type: 'card', device: 'Tuners', channel, ...more });
const stream = (url) => ({ type: 'stream', url });
const command = (...words) => ({ type: 'command', command: words });
const link = { type: 'tcp', host: '127.0.0.1', port: 4001 };
const inUs = (...areas) => ({ station: { timeZone: 'America/Chicago', areas } });
const inCanada = (...areas) => ({
  station: { country: 'CA', areas },
  sources: [{ type: 'naad' }],
  monitors: [],
});
/** Each rule as "EVENTS[ ORIGINATORS]:mode", with commas inside a list. */
const rules = (...lines) => ({
  forward: lines.map((line) => {
    const [what, mode] = line.split(':');
    const [events, originators] = what.split(' ').map((list) => list.split(',').filter(Boolean));
    return { events, ...(originators && { originators }), mode };
  }),
});
const around = (latitude, longitude, reach = 0.3) => ({
  coverage: [
    {
      name: 'Day',
      polygon: [-1, 1]
        .flatMap((side) =>
          [side, -side].map((end) => [latitude + side * reach, longitude + end * reach]),
        )
        .join(' '),
    },
  ],
});

const WHOLE = { ...inUs('040109'), sources: [{ type: 'ipaws' }], monitors: [card(1), card(2)] };
const BESIDE = {
  sources: [],
  monitors: [],
  audio: { output: 'none' },
  devices: [{ type: 'sage-endec', name: 'Sage', link }],
};
const QUIET = {
  now: 0,
  practice: false,
  isRunning: false,
  parts: [],
  rejecting: [],
  endecTestAt: null,
  waivers: [],
};

function judge(settings, observed, folder = '.') {
  return judgeReadiness(configure({ ...WHOLE, ...settings }, folder), { ...QUIET, ...observed });
}

const codes = (...given) =>
  judge(...given)
    .reasons.map(({ code }) => code)
    .join(' ');

describe('the settings', () => {
  test.for([
    ['a US station that has all it needs', {}],
    ['a Canadian station with NAAD and no monitors', inCanada('3537', '24')],
    ['a station beside an ENDEC, with nothing of its own', { ...BESIDE, ...rules('*:log') }],
    [
      'two sources and an own-air monitor',
      { monitors: [card(1), card(2), card(3, { role: 'own-air' })] },
    ],
    [
      'two mounts of one server',
      { monitors: [stream('http://a.test/1'), stream('http://a.test/2')] },
    ],
    [
      'one program on two frequencies',
      { monitors: [command('fm', '89.1'), command('fm', '91.7')] },
    ],
    ['a narrow rule before a wide one', rules('TOR WXR:auto', 'TOR:manual', '*:log')],
    ['a rule of which only a part is taken', rules('TOR:auto', 'TOR,SVR:manual')],
    ['a rule after a wildcard for other originators', rules('* WXR,CIV:auto', 'CEM:manual')],
    ['codes in small letters, and the snow squall', rules('tor,sqw:auto')],
    ['no rules, so that everything waits for an operator', rules()],
    ['rules that only log, but leave some events out', rules('TOR,SVR:log')],
    ['Canadian events by name', { ...inCanada('35'), ...rules('tornado,amber,squall,TOR:auto') }],
    ['the country, a state, part of a county', inUs('000000', '040000', '540109')],
    ['marine areas, with no list of their zones', inUs('073000', '073530', '092742')],
    ['a map inside the county', around(35.55, -97.4, 0.02)],
    ['a map around the county', around(35.5, -97.4, 5)],
    ['a map of a far corner of the state', { ...inUs('040000'), ...around(36.75, -102.5, 0.1) }],
    ['a map of the second area', { ...inUs('036061', '040109'), ...around(35.5, -97.4) }],
    ['a map of the lake that is served', { ...inUs('092742'), ...around(43.5, -87) }],
    ['a map of the province', { ...inCanada('3537'), ...around(42.3, -83) }],
  ])('give no reason against %s', ([, settings]) => {
    expect(judge(settings)).toEqual({ state: 'ready', reasons: [], accepted: [] });
  });

  test.for([
    ['no-monitors', 'one monitor', { monitors: [card(1)] }],
    ['no-monitors', 'one that is own-air', { monitors: [card(1), card(2, { role: 'own-air' })] }],
    [
      'no-monitors same-input',
      'one channel',
      { monitors: [card(1), card(1, { device: 'TUNERS' })] },
    ],
    ['no-monitors same-input', 'one command', { monitors: [command('fm'), command('fm')] }],
    [
      'same-input',
      'one stream, beside a third monitor',
      { monitors: [stream('http://a.test/1'), card(1), stream('http://me:pw@A.test:80/1')] },
    ],
    ['no-feed', 'NAAD in the US', { sources: [{ type: 'naad' }] }],
    ['no-feed', 'IPAWS in Canada', { ...inCanada('35'), sources: [{ type: 'ipaws' }] }],
    ['no-sound', 'no output', { audio: { output: 'None' } }],
    ['no-source no-feed no-monitors', 'no way in', { sources: [], monitors: [] }],
    ['no-areas', 'no areas', inUs()],
    ['unreachable-rule', 'a rule after a wildcard', rules('*:manual', 'SVR:auto')],
    ['unreachable-rule', 'two events, each taken', rules('TOR:auto', 'svr:log', 'SVR,TOR:timed')],
    [
      'unreachable-rule',
      'all originators taken',
      rules('* WXR,CIV:auto', 'TOR EAS,PEP:log', 'TOR:auto'),
    ],
    ['unreachable-rule', 'a rule with no events', rules(':auto')],
    ['unreachable-rule', 'an originator in Canada', { ...inCanada('35'), ...rules('* WXR:auto') }],
    ['unknown-event', 'a misspelt code', rules('TRO:auto')],
    ['unknown-event', 'a name for a code', rules('tornado:auto')],
    ['unknown-event', 'a misspelt name', { ...inCanada('35'), ...rules('torando:auto') }],
    ['airs-nothing', 'rules that air only tests', rules('RMT,RWT,EAN:auto', '*:log')],
    ['unknown-area', 'no such county', inUs('040109', '040110')],
    ['unknown-area', 'no such state', inUs('003000')],
    ['unknown-area', 'part of no county', inUs('140999')],
    ['unknown-area', 'no such province', inCanada('35', '3637')],
    ['coverage-misses-area', 'a map in the east', around(35.5, 97.4)],
    ['coverage-misses-area', 'a map of Tulsa', around(36.15, -95.99)],
    ['coverage-misses-area', 'a lake in the east', { ...inUs('092742'), ...around(43.5, 87) }],
    [
      'coverage-misses-area',
      'a map of another province',
      { ...inCanada('35'), ...around(49.3, -123) },
    ],
    [
      'no-endec-feed',
      'an ENDEC that is not read',
      {
        ...BESIDE,
        devices: [{ type: 'numato', link, outputs: [{ line: 1, signal: 'endec-forward' }] }],
      },
    ],
  ])('give %s for %s', ([expected, , settings]) => {
    expect(codes(settings)).toBe(expected);
  });

  test('know the places of an imported list, and then the zones that it lacks', (context) => {
    const folder = scratch(context);
    writeFileSync(join(folder, 'places.txt'), '040998,New, OK\nAN|73530|Chesapeake Bay|39|-76\n');
    const station = { areas: ['040998', '073530', '073531', '077001'], placeList: 'places.txt' };
    expect(judge({ station }, {}, folder).reasons).toMatchObject([
      { code: 'unknown-area', subject: '073531', state: 'check' },
    ]);
  });

  test('call a rule unreachable exactly when the queue never goes by it', () => {
    const originators = ['CIV', 'EAS', 'PEP', 'WXR'];
    const rule = fc.record(
      {
        events: fc.subarray(['*', 'TOR', 'svr', 'SVR', 'CEM']),
        originators: fc.subarray(originators),
      },
      { requiredKeys: ['events'] },
    );
    const alerts = ['TOR', 'SVR', 'CEM', 'FFW'].flatMap((event) =>
      originators.map((originator) => ({ events: [event], header: { originator }, duty: null })),
    );
    const property = fc.property(fc.array(rule, { maxLength: 6 }), (given) => {
      const forward = forwardSettings.parse(given);
      const used = alerts.map((alert) => forwardingFor(alert, forward).reason).join();
      const last = `Forwarding rule ${forward.length}`;
      const isNamed = ruleReasons({ forward, station: { country: 'US' } }).some(
        ({ title }) => title === last,
      );
      expect(isNamed).toBe(forward.length > 0 && !used.includes(last));
    });
    fc.assert(property, { numRuns: 500 });
  });
});

describe('a running station', () => {
  const WELL = ['source IPAWS', 'monitor Monitor 1', 'monitor Monitor 2', 'monitor Monitor 3'];
  function board(trouble, state) {
    const parts = [...new Set([...WELL, trouble])].map((key) => {
      const [group, ...name] = key.split(' ');
      return { group, name: name.join(' '), state: key === trouble ? state : 'ok', message: 'So.' };
    });
    return { isRunning: true, parts };
  }

  test.for([
    ['source IPAWS', 'fault', 'fault', 'sources'],
    ['source IPAWS', 'warning', 'check', 'sources'],
    ['source IPAWS', 'starting', 'check', 'sources'],
    ['monitor Monitor 2', 'fault', 'fault', 'monitors'],
    ['monitor Monitor 3', 'fault', 'fault', 'monitors'],
    ['device Air relay', 'fault', 'fault', 'devices'],
    ['system Audio output', 'fault', 'fault', 'audio'],
    ['system Proof of air', 'fault', 'fault', undefined],
    ['system Something new', 'fault', 'fault', undefined],
    ['system Backup', 'warning', 'check', 'archive'],
    ['system Log', 'fault', 'check', undefined],
    ['system Remote panel', 'fault', 'check', 'remote'],
  ])('whose %s is at %s is at %s', ([part, state, expected, section]) => {
    const monitors = [card(1), card(2), card(3, { role: 'own-air' })];
    const { reasons, ...readiness } = judge({ monitors }, board(part, state));
    expect([readiness.state, reasons.length]).toEqual([expected, 1]);
    expect([reasons[0].remedy?.section, reasons[0].acceptable]).toEqual([section, false]);
  });

  test('is not ready before its feeds and monitors have reported', () => {
    expect(codes({}, { isRunning: true })).toBe('starting starting starting');
  });

  test("beside an ENDEC loses air with the unit's feed, and not with its own card", () => {
    const states = ['device Sage', 'system Audio output'].map(
      (part) => judge(BESIDE, board(part, 'fault')).state,
    );
    expect(states).toEqual(['fault', 'check']);
  });

  test('beside an ENDEC asks for a test in every calendar week', () => {
    // A Sunday. The next week's test may come as late as Saturday the 16th.
    const endecTestAt = Date.parse('2027-01-03T09:00-06:00');
    const at = (time, more) =>
      codes({ ...BESIDE, ...more }, { endecTestAt, now: Date.parse(time) });
    expect(at('2027-01-16T23:59-06:00')).toBe('');
    expect(at('2027-01-17T00:00-06:00')).toBe('no-endec-test');
    expect(at('2027-02-01T00:00-06:00', { compliance: { weeklyTest: { required: false } } })).toBe(
      '',
    );
  });

  test('for practice is never ready, and is told nothing else', () => {
    expect(codes({ audio: { output: 'none' } }, { practice: true })).toBe('practice');
  });
});

describe('an accepted reason', () => {
  const accepting = (settings) => ({ waivers: judge(settings).reasons });

  test('is about its own subject only', () => {
    const waived = accepting(inUs('040109', '040998'));
    expect(judge(inUs('040109', '040998'), waived)).toMatchObject({
      state: 'ready',
      accepted: [{ subject: '040998', applies: true }],
    });
    expect(judge(inUs('040109', '040999'), waived)).toMatchObject({
      reasons: [{ subject: '040999' }],
      accepted: [{ applies: false }],
    });
    expect(codes({ monitors: [] }, accepting({ monitors: [card(1)] }))).toBe('no-monitors');
  });

  test('follows its rule when the rules are numbered anew', () => {
    const waived = accepting(rules('*:manual', 'SVR:auto'));
    expect(codes(rules('TOR:auto', '*:manual', 'SVR:auto'), waived)).toBe('');
    expect(codes(rules('*:manual', 'TOR:auto'), waived)).toBe('unreachable-rule');
  });

  test('covers a lack of sound only while the station has a device to drive', () => {
    const silent = { audio: { output: 'none' } };
    const crawling = { ...silent, devices: [{ type: 'generic-cg', link }] };
    const waived = accepting(crawling);
    const relay = {
      ...silent,
      devices: [{ type: 'modbus', link, outputs: [{ line: 0, signal: 'air' }] }],
    };
    const found = [crawling, silent, relay].map((settings) => codes(settings, waived));
    expect(found).toEqual(['', 'no-sound', 'no-sound']);
  });
});

describe('the log is told', () => {
  const READY = judge({});
  const STARTING = judge({}, { isRunning: true });
  const SILENT = judge({ audio: { output: 'none' } });
  const REJECTING = judge({}, { rejecting: [{ source: 'IPAWS', message: 'All fail.' }] });

  /** Ten minutes, a second at a time. */
  function told(logged, stateAt) {
    const changes = new ReadinessChanges(logged);
    return Array.from({ length: 600 }, (_, second) => second).flatMap((second) => {
      const entry = changes.look(stateAt(second), second * 1000);
      return entry ? `${second} ${entry.result}` : [];
    });
  }

  test('of bad settings at once, and not again at the next start', () => {
    expect([told(undefined, () => SILENT), told('fault', () => SILENT)]).toEqual([['0 fault'], []]);
  });

  test('nothing of a start, unless it does not end', () => {
    expect(told('ready', (second) => (second < 30 ? STARTING : READY))).toEqual([]);
    expect(told('ready', () => STARTING)).toEqual(['60 check']);
  });

  test('once of a fault that comes and goes, and once when it has gone', () => {
    const flapping = (second) => (second < 300 && second % 30 < 10 ? REJECTING : READY);
    expect(told('ready', flapping)).toEqual(['5 fault', '340 ready']);
  });
});
