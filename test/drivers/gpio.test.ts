import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { createLineReader } from '../../drivers/kit/lines.ts';
import { deviceSettings } from '../../drivers/registry.ts';
import { AirRelay } from '../../drivers/relays/air-relay.ts';
import { Debouncer } from '../../drivers/relays/debounce.ts';
import { parsePins, pinCommand } from '../../drivers/relays/livewire/codec.ts';
import { rtuFraming, tcpFraming } from '../../drivers/relays/modbus/codec.ts';
import {
  formatCommand,
  NUMATO_RADIX,
  PROMPT,
  parseLevel,
} from '../../drivers/relays/numato/codec.ts';
import { signalsOf } from '../../drivers/relays/signals.ts';
import { parseStatus, relayCommand, statusRequest } from '../../drivers/relays/src-16/codec.ts';
import { onAirState } from '../support/devices.ts';

const sounding = (firstToneAt, lastToneAt = null) => ({
  ...IDLE,
  audio: { firstToneAt, lastToneAt },
});
const newRelay = () => new AirRelay({ leadMs: 200, tailMs: 300 });
const closedAt = (steps) => {
  const relay = newRelay();
  return steps.map(([now, state]) => relay.at(now, state).isClosed);
};

test('the air relay closes the lead before the first tone, and opens the tail after the last', () => {
  const relay = newRelay();
  expect(relay.at(0, sounding(1000))).toEqual({ isClosed: false, changesAt: 800 });
  expect(relay.at(800, sounding(1000))).toEqual({ isClosed: true, changesAt: null });
  expect(relay.at(4000, sounding(1000, 5000))).toEqual({ isClosed: true, changesAt: 5300 });
  expect(relay.at(5100, IDLE)).toEqual({ isClosed: true, changesAt: 5300 });
  expect(relay.at(5300, IDLE)).toEqual({ isClosed: false, changesAt: null });
  expect(newRelay().at(5300, sounding(1000, 5000)).isClosed).toBe(false);
});

test.for([null, 9000])('audio that breaks off (due to end at %s) gets one tail', (end) => {
  const steps = [2000, 2299, 2300].map((now) => [now, IDLE]);
  expect(closedAt([[1000, sounding(1000, end)], ...steps])).toEqual([true, true, true, false]);
});

test('the relay holds from the loop into an alert, between alerts, and when the clock goes back', () => {
  const steps = [
    [0, { ...IDLE, looping: true }],
    [10, IDLE],
    [20, sounding(2000)],
    [1000, sounding(2000, 3000)],
    [3100, IDLE],
    [3200, sounding(6000)],
    [-50_000, sounding(6000)],
  ];
  expect(closedAt(steps)).not.toContain(false);
});

test('each language has its relay, by the order of the station’s languages', () => {
  const speaking = (language) => [
    ...signalsOf(onAirState({}, { language }), ['en-US', 'fr-CA', 'fr-FR']),
  ];
  expect(['en-us', 'fr', 'fr-FR', 'es', null].map(speaking)).toEqual([
    ['language-1', 'video-key'],
    ['language-2', 'video-key'],
    ['language-3', 'video-key'],
    ['video-key'],
    ['video-key'],
  ]);
});

test('languages in parallel close their relays together', () => {
  const state = onAirState({}, { parallelLanguages: ['en-US', 'fr'] });
  const signals = signalsOf(state, ['en-US', 'es-US', 'fr-CA']);
  expect([...signals]).toEqual(['channel-1', 'channel-3', 'video-key']);
});

test('an alert that needs an operator lights the lamp, but asks for no break', () => {
  const waiting = (deadline) => [...signalsOf({ ...IDLE, pending: [{ deadline }] }, [])];
  expect([waiting(null), waiting(5)]).toEqual([['pending'], ['pending', 'break-wanted']]);
});

test('an input changes once for each steady level, however it bounces, and never for the first', () => {
  const run = fc.record({ level: fc.boolean(), bounces: fc.array(fc.integer({ min: 1, max: 5 })) });
  fc.assert(
    fc.property(fc.array(run, { minLength: 1 }), (runs) => {
      const samples = runs.flatMap(({ level, bounces }) => [
        ...bounces.flatMap((length) => [level, ...Array(length).fill(!level), level, !level]),
        ...Array(6).fill(level),
      ]);
      const debouncer = new Debouncer(50);
      const seen = samples.flatMap((level, index) => {
        const settling = debouncer.sample(level, index * 10);
        return settling ? [[level, settling]] : [];
      });
      const steady = runs.map(({ level }) => level).filter((each, at, all) => each !== all[at - 1]);
      expect(seen).toEqual(steady.map((level, at) => [level, at === 0 ? 'found' : 'changed']));
    }),
  );
});

test('commands are those of the public clients', () => {
  const set = (line, isClosed) => formatCommand({ type: 'set', line, isClosed }, NUMATO_RADIX);
  expect([set(0, true), set(10, false), set(31, true)]).toEqual([
    'relay on 0',
    'relay off A',
    'relay on V',
  ]);
  expect([relayCommand(0, 1, true), relayCommand(0, 1, false), statusRequest(0)]).toEqual([
    '*0OR01L\r\n',
    '*0OR01F\r\n',
    '*0SPA\r\n',
  ]);
  expect(pinCommand('GPO', '1.3', true)).toBe('GPO 1 xxlxx');
  expect(parsePins('GPI', 'GPI 2 hxxxL')).toEqual([
    ['2.1', false],
    ['2.5', true],
  ]);
  const status = 'S0P,A,1,0,1,1,1,1,1,1,1,1,1,1,1,1,1,1';
  expect([parseStatus(0, status).indexOf(true), parseStatus(1, status)]).toEqual([1, null]);
});

test('Numato replies are read cut at any byte, and an echo alone is no level', () => {
  const bytes = Buffer.from(`gpio read 0\n\r1\n\r>${'x'.repeat(5000)}>gpio read 1\n\r>`);
  for (let cut = 0; cut < bytes.length; cut++) {
    const read = createLineReader(PROMPT);
    const replies = [...read(bytes.subarray(0, cut)), ...read(bytes.subarray(cut))];
    expect(replies.map(parseLevel)).toEqual([true, null]);
  }
});

test('Modbus answers are read cut at any byte, and after noise on a serial line', () => {
  const frame = Buffer.from('01050000ff008c3a', 'hex');
  const cases = [
    [rtuFraming, Buffer.concat([Buffer.of(0, 1, 1), frame])],
    [tcpFraming, Buffer.from('00010000000601050000ff00', 'hex')],
  ];
  for (const [create, bytes] of cases) {
    for (let cut = 0; cut < bytes.length; cut++) {
      const framing = create();
      framing.wrap(frame);
      expect(framing.unwrap(bytes.subarray(0, cut))).toBeNull();
      expect(framing.unwrap(bytes.subarray(cut))).toEqual(frame);
    }
  }
});

test('two signals on one line are refused', () => {
  const outputs = ['air', 'fault'].map((signal) => ({ line: 1, signal }));
  const { error } = deviceSettings.safeParse({ type: 'linux-gpio', outputs });
  expect(error.issues[0].message).toBe('should use each line once');
});
