// The verdicts of "Proof of air", on a real log and a clock that the test moves.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { AirProof } from '../../src-main/air/proof.ts';
import { HealthBoard } from '../../src-main/health/board.ts';
import { airingsOf, hasAired } from '../../src-main/log/airings.ts';
import { openStationLog } from '../../src-main/log/open.ts';
import { parseHeader } from '../../src-main/same/header.ts';
import { scratch } from '../support/scratch.ts';

const HEADER = 'ZCZC-WXR-TOR-040109+0030-1401956-KXYZ/FM -';
const NO_RELAY = 'The air relay on Box did not answer.';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function station(context, options = {}) {
  const { dataDir = scratch(context), ownAir = [], relays = [], practice = false } = options;
  const now = () => Date.now();
  const health = new HealthBoard(now);
  const log = openStationLog({ dataDir, practice, now }, health);
  const proof = new AirProof({
    ...log,
    health,
    practice,
    now,
    isSilent: () => options.isSilent ?? false,
    isBesideEndec: () => options.isBesideEndec ?? false,
    ownAir: () => ownAir,
  });
  proof.relayFaults = () => relays;
  proof.announce();
  let isOpen = true;
  function close() {
    proof.stop();
    if (isOpen) log.close();
    isOpen = false;
  }
  context.onTestFinished(close);

  function tell(fields) {
    const entry = { message: 1, header: HEADER, title: 'Tornado Warning', ...fields };
    for (const each of proof.weigh(entry, now())) log.writer.append(each);
    proof.announce();
  }
  const start = (fields) => tell({ kind: 'air-start', ...fields });
  const end = (fields) =>
    tell({ kind: 'air-end', result: 'aired', proof: 'played', reason: 'It ran.', ...fields });
  const listen = (text = HEADER) =>
    proof.listenFor({ header: parseHeader(text).header, quality: 'matched' });
  return {
    proof,
    log,
    close,
    start,
    end,
    listen,
    restart() {
      close();
      return station(context, { ...options, dataDir });
    },
    air(fields = {}) {
      start({ message: fields.message ?? 1 });
      end(fields);
    },
    hear: (hadEnd = true) => listen().heard({ monitor: 'Air', hadEnd, audio: 'audio/off.wav' }),
    proofs: (message = 1) => log.reader.story(message).flatMap((entry) => entry.proof ?? []),
    airing: (message = 1) => airingsOf(log.reader.story(message)).at(-1),
    alarm: () => health.parts.find(({ name }) => name === 'Proof of air')?.state,
  };
}

test.for([
  ['a card and no relay', {}, {}, 'played', /card took all of it\./],
  ['a relay that answered', { relays: [null] }, {}, 'played', /air relay answered/],
  ['no output', { isSilent: true }, {}, 'doubtful', /no sound output/],
  ['one relay of two that did not answer', { relays: [null, NO_RELAY] }, {}, 'doubtful', /Box/],
  ['an own-air monitor', { ownAir: ['Air'] }, {}, 'pending', /has read it yet/],
  ['no header for that monitor', { ownAir: ['Air'] }, { header: undefined }, 'played', /confirm/],
  ['a voice that was cut', { ownAir: ['Air'] }, { proof: 'doubtful' }, 'doubtful', /It ran/],
  ['an ENDEC', { isSilent: true, isBesideEndec: true }, { proof: 'reported' }, 'reported', /ran/],
])('the proof with %s', ([, options, fields, proof, reason], context) => {
  const it = station(context, options);
  it.air(fields);
  expect(it.airing().end).toMatchObject({ proof, reason: expect.stringMatching(reason) });
  expect(it.alarm()).toBe(proof === 'doubtful' ? 'fault' : undefined);
  expect(hasAired(it.airing())).toBe(proof === 'played' || proof === 'reported');
});

test('a header and an end-of-message off the air make it heard, with their recording', (context) => {
  const it = station(context, { ownAir: ['Air'] });
  it.air();
  vi.advanceTimersByTime(40_000);
  it.hear();
  vi.advanceTimersByTime(120_000);
  expect([it.proofs(), it.alarm()]).toEqual([['pending', 'heard'], undefined]);
  expect(it.airing().evidence).toMatchObject({ from: 'Air', audio: expect.stringMatching(/off/) });
});

test('one that was heard before its last tone is never pending', (context) => {
  const it = station(context, { ownAir: ['Air'] });
  it.start();
  it.hear();
  it.end();
  vi.advanceTimersByTime(120_000);
  expect(it.proofs()).toEqual(['heard', 'heard']);
});

test.for([
  ['nothing', () => {}, /Air heard nothing of it/],
  ['only its header', (it) => it.hear(false), /its header, but no end-of-message/],
  ['its header, and is still listening', (it) => it.listen(), /but no end-of-message/],
])('it is doubtful within a minute if the monitor heard %s', ([, act, reason], context) => {
  const it = station(context, { ownAir: ['Air'] });
  it.air();
  act(it);
  vi.advanceTimersByTime(50_000);
  expect([it.proofs(), it.alarm()]).toEqual([['pending'], undefined]);
  vi.advanceTimersByTime(10_000);
  expect([it.proofs(), it.alarm()]).toEqual([['pending', 'doubtful'], 'fault']);
  expect(it.airing().evidence.reason).toMatch(reason);
});

test('a late hearing ends a doubt about the path, and never one about the voice', (context) => {
  const it = station(context, { ownAir: ['Air'], relays: [NO_RELAY] });
  it.air();
  vi.advanceTimersByTime(90_000);
  it.hear();
  expect([it.proofs(), it.alarm()]).toEqual([['doubtful', 'heard'], undefined]);
  it.air({ message: 2, proof: 'doubtful' });
  it.hear();
  expect([it.proofs(2), it.alarm()]).toEqual([['doubtful'], 'fault']);
  expect(it.log.reader.story(2).at(-1)).toMatchObject({ kind: 'confirmed', from: 'Air' });
});

test("another station's copy, another alert and a much later replay prove nothing", (context) => {
  const it = station(context, { ownAir: ['Air'] });
  it.air();
  expect(it.listen(HEADER.replace('KXYZ/FM ', 'KOUN/NWS'))).toBeNull();
  expect(it.listen(HEADER.replace('TOR', 'SVR'))).toBeNull();
  expect(it.listen()).not.toBeNull();
  vi.advanceTimersByTime(16 * 60_000);
  expect(it.listen()).toBeNull();
});

test("an ENDEC's report is checked against the air, however early its end was guessed", (context) => {
  const it = station(context, { ownAir: ['Air'], isBesideEndec: true });
  it.air({ proof: 'reported' });
  const ours = it.listen(HEADER.replace('KXYZ/FM ', 'KXYZ    '));
  vi.advanceTimersByTime(100_000);
  ours.heard({ monitor: 'Air', hadEnd: true, audio: 'audio/off.wav' });
  it.air({ message: 2, proof: 'reported' });
  vi.advanceTimersByTime(60_000);
  expect([it.proofs(1), it.proofs(2)]).toEqual([
    ['reported', 'heard'],
    ['reported', 'doubtful'],
  ]);
});

test('a voice that did not all reach the ENDEC is doubtful, before or after its report', (context) => {
  const it = station(context, { isBesideEndec: true });
  it.start();
  it.proof.voiceWasCut(1);
  it.end({ proof: 'reported' });
  it.air({ message: 2, proof: 'reported' });
  it.proof.voiceWasCut(2);
  expect([it.proofs(1), it.proofs(2)]).toEqual([['doubtful'], ['reported', 'doubtful']]);
});

test('what was stopped on purpose, or at a practice station, raises no alarm', (context) => {
  const [real, practice] = [station(context), station(context, { practice: true, isSilent: true })];
  real.air({ result: 'aborted', proof: 'doubtful', onPurpose: true });
  practice.air();
  for (const it of [real, practice])
    expect([it.proofs(), it.alarm()]).toEqual([['doubtful'], undefined]);
  expect(real.restart().alarm()).toBeUndefined();
});

test('each doubt is a fault in the log, and the alarm lasts until the last is answered', (context) => {
  let it = station(context, { isSilent: true });
  it.air();
  it.air({ message: 2 });
  const kinds = [...it.log.reader.all()].map(({ kind }) => kind);
  expect(kinds).toEqual(['air-start', 'air-end', 'fault', 'air-start', 'air-end', 'fault']);
  it.proof.answer(it.airing(1).end, 'confirmed', 'Chief', 'The logger has it.');
  it = it.restart();
  expect([it.proof.doubts.map(({ id }) => id), it.alarm()]).toEqual([[2], 'fault']);
  it.proof.answer(it.airing(2).end, 'acknowledged', 'Chief');
  expect([it.proof.doubts, it.alarm(), it.restart().alarm()]).toEqual([[], 'warning', 'warning']);
});

test('after a doubt that is left, the station needs checking until an airing is proved', (context) => {
  const relays = [NO_RELAY];
  const it = station(context, { relays });
  it.air();
  it.proof.answer(it.airing().end, 'acknowledged', 'Chief');
  it.air({ message: 2, result: 'aborted', proof: 'doubtful', onPurpose: true });
  expect(it.alarm()).toBe('warning');
  relays.pop();
  it.air({ message: 3 });
  expect([it.alarm(), it.restart().alarm()]).toEqual([undefined, undefined]);
});

test('only a confirmation makes a doubtful airing count', (context) => {
  const it = station(context, { isSilent: true });
  const counts = ['confirmed', 'acknowledged', 'resent'].map((answer, index) => {
    it.air({ message: index + 1 });
    it.proof.answer(it.airing(index + 1).end, answer, 'Chief');
    return hasAired(it.airing(index + 1));
  });
  expect(counts).toEqual([true, false, false]);
});

test('the alarm for one that broke off ends when it has aired from the start', (context) => {
  const it = station(context);
  it.air({ result: 'failed', proof: 'doubtful' });
  expect(it.alarm()).toBe('fault');
  it.air();
  expect([it.alarm(), it.restart().alarm()]).toEqual([undefined, undefined]);
});

test('a restart leaves nothing pending, and a stream that runs behind may still prove it', (context) => {
  let it = station(context, { ownAir: ['Air'] });
  it.air();
  it = it.restart();
  expect([it.proofs(), it.alarm()]).toEqual([['pending', 'doubtful'], 'fault']);
  it.hear();
  expect([it.proofs(), it.alarm()]).toEqual([['pending', 'doubtful', 'heard'], undefined]);
});

test('an airing from a release that kept no proof counts as it did, and raises nothing', (context) => {
  let it = station(context, { isSilent: true });
  it.log.writer.append({ kind: 'air-end', message: 1, result: 'aired' });
  it.log.writer.append({ kind: 'air-end', message: 2, result: 'failed' });
  it = it.restart();
  expect([hasAired(it.airing(1)), hasAired(it.airing(2)), it.alarm()]).toEqual([
    true,
    false,
    undefined,
  ]);
});
