import { describe, expect, test } from 'vitest';
import { nextWake } from '../../../src-main/queue/airing.ts';
import { MINUTE } from '../../support/cap.ts';
import { START } from '../desk.ts';
import { BLOCKED, canadian, civil, Station } from './station.ts';

const evacuate = civil('evacuate', 'EVI');
const national = civil('national', 'EAN');
const onAir = (message = evacuate, policy = {}) =>
  new Station(undefined, policy).gets(message).free();
const ENDING = { result: 'stopped', reason: null, messageComplete: false, notes: [], audio: null };
const end = (told, ending, type = 'ended') => told.do({ type, ending: { ...ENDING, ...ending } });
const asked = (effects) =>
  effects.map(({ type }) => type).filter((type) => !/log|store/.test(type));

const CUTS = {
  preempted: [(told) => told.gets(national), 'A National Emergency Message took the air.'],
  shutdown: [(told) => told.do({ type: 'shutdown' }), 'The station was shut down.'],
  aborted: [(told) => told.key('abort', 'evacuate'), 'An operator aborted it.'],
};

test('an activation is logged with its header, its words, its operator and its recording', () => {
  const infos = [{ language: 'en-US' }, { language: 'es-US', description: 'Refúgiese.' }];
  const told = new Station({ '*': 'manual' })
    .gets({ ...evacuate, infos })
    .key('send', 'evacuate')
    .free();
  end(told, { result: 'aired', reason: 'One.', notes: ['Two.'], audio: 'a.wav' });
  const about = {
    message: 1,
    identifier: 'evacuate',
    source: 'feed',
    event: 'EVI',
    title: 'Evacuation Immediate',
    header: 'ZCZC-CIV-EVI-040109+0200-1401946-KXYZ/FM -',
    by: 'Tester',
  };
  expect(told.entries(1).slice(2)).toEqual([
    { ...about, kind: 'air-start', text: expect.stringMatching(/Take cover\.\n.*Refúgiese\.$/) },
    {
      ...about,
      kind: 'air-end',
      result: 'aired',
      proof: 'played',
      reason: 'It ran to its end. One. Two.',
      audio: 'a.wav',
      outcome: true,
    },
  ]);
});

describe.for(Object.entries(CUTS))('when it is cut short: %s', ([cause, [cut, words]]) => {
  test('it is stopped once, and the log says why and what follows', () => {
    const told = onAir();
    cut(told);
    cut(told);
    told.do({ type: 'heard' });
    end(told, {});
    const isOver = cause === 'aborted';
    expect([told.stops, told.entries(1)[2]]).toMatchObject([
      1,
      {
        result: cause,
        proof: 'doubtful',
        onPurpose: cause === 'shutdown' ? undefined : true,
        reason: isOver ? words : `${words} It is queued to start again.`,
        by: isOver ? 'Tester' : undefined,
      },
    ]);
    expect([told.names.includes('evacuate'), told.state.air.owesEnd]).toEqual([!isOver, false]);
  });

  test('after its message was heard, it has aired', () => {
    for (const ending of [{ messageComplete: true }, { result: 'aired' }]) {
      const told = onAir();
      cut(told);
      end(told, ending);
      expect(told.fate('evacuate')).toBe(
        ending.result
          ? 'air-end: It ran to its end.'
          : `air-end: Its message ran to its end, and the rest was cut short. ${words}`,
      );
      const proof = ending.result ? 'played' : 'doubtful';
      expect(told.entries(1).at(-1)).toMatchObject({ result: 'aired', proof });
    }
  });

  test('and the output fails too, only an Abort is the cause', () => {
    const told = onAir();
    cut(told);
    end(told, { result: 'failed' });
    expect(told.entries(1)[2].result).toBe(cause === 'aborted' ? 'aborted' : 'failed');
  });
});

test('a voice with a loss in it is doubtful, and does not air again by itself', () => {
  const told = onAir();
  end(told, { result: 'aired', hasLoss: true, notes: ['The en-US message was cut at 120 s.'] });
  expect(told.entries(1).at(-1)).toMatchObject({
    result: 'aired',
    outcome: true,
    proof: 'doubtful',
    onPurpose: undefined,
    reason: 'Some of its voice may be missing. The en-US message was cut at 120 s.',
  });
  expect(told.state.air.onAir).toBeNull();
});

test('a crash is logged as one, with what was recorded', () => {
  const told = onAir();
  told.crash(true, { audio: 'left.wav' });
  expect(told.entries(1)[2]).toMatchObject({
    result: 'interrupted',
    proof: 'doubtful',
    audio: 'left.wav',
    reason: 'The station stopped without warning while it was on air. It is queued to start again.',
  });
});

test('a stop that nobody asked for counts as a failure, unless the message was heard', () => {
  const [told, heard] = [onAir(), onAir()];
  end(told, {});
  end(heard, { messageComplete: true });
  expect([told.entries(1)[2].result, heard.fate('evacuate')]).toEqual([
    'failed',
    'air-end: It ran to its end.',
  ]);
});

test('what has expired while it was cut off does not air again', () => {
  const told = onAir();
  told.now += 200 * MINUTE;
  end(told, { result: 'failed' });
  expect(told.fate('evacuate')).toBe(
    'air-end: The audio output failed. It has expired since. It will not air again.',
  );
});

test('a failure is followed by a rest, then an end-of-message, and only then the next start', () => {
  const told = onAir();
  expect([asked(end(told, { result: 'failed' })), nextWake(told.state, told.now)]).toEqual([
    [],
    START + 3000,
  ]);
  told.wait(2999);
  expect(asked(told.do({ type: 'tick' }))).toEqual([]);
  told.wait(1);
  expect([told.state.closing, asked(told.do({ type: 'tick' }))]).toEqual([true, []]);
  expect(end(told, { result: 'failed' }, 'closed')).toEqual([]);
  told.wait(3000);
  const effects = end(told, { result: 'aired', audio: 'end.wav' }, 'closed');
  expect(effects.find(({ entry }) => entry).entry).toEqual({
    kind: 'end-of-message',
    reason: 'An end-of-message was played to close the activation that broke off.',
    audio: 'end.wav',
  });
  expect(asked(effects)).toEqual(['play']);
});

test('no end-of-message is owed in Canada, or when no header was left open', () => {
  const [inCanada, early] = [onAir(canadian('fire'), { country: 'CA', areas: [] }), onAir()];
  end(inCanada, { result: 'failed' });
  end(early, { result: 'failed', endOfMessageOwed: false });
  expect([inCanada, early].map(({ state }) => state.air.owesEnd)).toEqual([false, false]);
});

test('a clock that is set back ends a rest, and moves every wait with it', () => {
  const resting = onAir();
  end(resting, { result: 'failed', endOfMessageOwed: false });
  resting.now -= 10_000;
  expect(asked(resting.do({ type: 'tick' }))).toEqual(['play']);

  const told = new Station({ '*': 30 }).gets(civil('old', 'CDW', { at: -90 }));
  told.now += 10 * MINUTE;
  const waits = (name, event, wait) =>
    civil(name, event, { arrival: { [wait]: told.now + 45_000 } });
  told.gets(
    waits('audio', 'EVI', 'audioDueAt'),
    waits('better', 'SPW', 'notBefore'),
    civil('plain', 'CEM'),
  );
  told.now -= 5 * MINUTE;
  told.crash(false);
  const starts = ['old', 'audio', 'better', 'plain'].map(
    (name) => told.item(name).startsAt - told.now,
  );
  expect(starts).toEqual([30_000 - 5 * MINUTE, 45_000, 45_000, 30_000]);
});

describe('an alert that keeps failing', () => {
  function failed(times) {
    const told = onAir();
    for (let left = times; left > 0; left--) {
      end(told, { result: 'failed', endOfMessageOwed: false });
      told.wait(3000);
    }
    return told;
  }

  test('is held after its third start, until Send, and again after the next', () => {
    const told = failed(3);
    expect(told.log('evacuate').slice(-2)).toEqual([
      'air-end: The audio output failed.',
      'held: It was started 3 times and never finished. Check the sound card, then press Send.',
    ]);
    expect([told.free().onAir, told.key('send', 'evacuate').onAir]).toEqual([null, 1]);
    end(told, { result: 'failed' });
    expect(told.holds('evacuate')).toEqual(['failure']);
  });

  test('stays held when the card comes back, if an operator held it', () => {
    const told = failed(3).key('hold', 'evacuate');
    told.do({ type: 'output', ready: false });
    expect([told.holds('evacuate'), told.free().holds('evacuate')]).toEqual([
      ['failure', 'operator'],
      ['operator'],
    ]);
  });

  test('is not held for giving way to a national message', () => {
    const told = failed(2).gets(national);
    end(told, {});
    expect(told.holds('evacuate')).toEqual([]);
  });
});

test('nothing starts after a shutdown, and only a national message interrupts', () => {
  const told = new Station().gets(evacuate);
  told.do({ type: 'shutdown' });
  expect(told.free().played).toEqual([]);
  expect(onAir().gets(civil('test', 'NPT'), civil('held', 'EAN', { marks: [BLOCKED] })).stops).toBe(
    0,
  );
  const earlier = new Station()
    .gets(civil('held', 'EAN', { marks: [BLOCKED], at: -20 }), national)
    .free();
  expect(earlier.key('send', 'held').stops).toBe(0);
  expect(
    new Station()
      .gets(civil('held', 'EAN', { marks: [BLOCKED] }), evacuate)
      .free()
      .key('send', 'held').stops,
  ).toBe(1);
});

test('under the EAS+ policy a more urgent alert does not cut off what has been heard', () => {
  const easPlus = { preempt: true, authorities: [] };
  const told = onAir(civil('watch', 'FFA'), { easPlus });
  told.do({ type: 'heard' });
  expect(told.gets(civil('tornado', 'TOR')).stops).toBe(0);
});

test('an idle queue asks for no wake, and changes nothing at a tick', () => {
  const told = new Station();
  told.gets(evacuate).airs();
  const before = told.state;
  expect([
    told.do({ type: 'tick' }),
    told.do({ type: 'heard' }),
    nextWake(before, told.now),
  ]).toEqual([[], [], null]);
  expect(told.state).toBe(before);
});

test('the line-up gives its size and its first few, in order', () => {
  const { waiting } = new Station().gets(
    civil('watch', 'TOA'),
    evacuate,
    civil('test', 'RWT'),
  ).state;
  expect([waiting.size, waiting.first(2).map(({ identifier }) => identifier)]).toEqual([
    3,
    ['evacuate', 'watch'],
  ]);
});

test('a long batch is all in before anything starts', () => {
  const told = new Station().free();
  const many = Array.from({ length: 60 }, (_, index) => civil(`m${index}`, 'TOA', { at: -index }));
  const stop = civil('stop', null, { after: [evacuate], msgType: 'Cancel' });
  const arrivals = [evacuate, ...many, stop, civil('tornado', 'TOR')].map((each) =>
    told.arrivalOf(each),
  );
  told.do({ type: 'arrivals', arrivals });
  expect([told.played, told.names.length]).toEqual([[told.id('tornado')], 60]);
});
