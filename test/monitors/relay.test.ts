// From a monitor to the queue. The audio comes faster than real time, and little of it airs.
import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { startConsoleServer } from '../../src-main/api/server.ts';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { capTime, capXml } from '../support/cap.ts';
import { alert, bursts, join, silence, thrice } from '../support/channel.ts';
import { feedStation, running } from '../support/feed-station.ts';
import { multimon } from '../support/multimon.ts';
import { CORPUS, needs } from '../support/needs.ts';
import {
  asOurs,
  ENDING,
  findVoice,
  freshHeader,
  message,
  opening,
  samplesIn,
  say,
  transmitter,
} from '../support/off-air.ts';
import { newStation, until } from '../support/tocsin.ts';

const NOW = Date.now();
const TOR = freshHeader('TOR', { at: NOW });
const FROM_LP1 = freshHeader('TOR', { at: NOW, station: 'KTOK/AM ' });
const AUTO = { forward: [{ mode: 'auto' }] };
const cap = (fields) => capXml({ sent: capTime(NOW), ...fields });

let voice;
beforeEach((context) => {
  needs(context, 'espeak-ng', 'sox');
  voice ??= say();
});

/** A station with two monitors and its API. */
async function listening(context, settings = {}) {
  const [first, second] = [await transmitter(context), await transmitter(context)];
  const monitors = [first.monitor, second.monitor];
  const station = await feedStation(context, { monitors, ...settings }).start();
  const server = await startConsoleServer(station.station, [0], 'token');
  context.onTestFinished(() => server.close());
  const api = (path, method = 'GET') =>
    fetch(`http://127.0.0.1:${server.port}/api/${path}?token=token`, { method });
  const versions = async (id) => (await api(`alerts/${id}/versions`)).json();
  const waiting = () => [...station.station.runner.state.waiting];
  return { first, second, station, server, api, versions, waiting };
}

describe.concurrent('what is heard', () => {
  test('every header is logged with its recording, whatever becomes of it', async (context) => {
    needs(context, 'multimon-ng');
    const { first, station } = await listening(context);
    const headers = [
      TOR,
      FROM_LP1,
      freshHeader('TOR', { place: '048001' }),
      freshHeader('EAN', { at: NOW - 3_600_000 }),
      'ZCZC-WXR-TOR-040109+0030-3992599-KOUN/NWS-',
    ];
    await first.send(...headers.map((header) => message(header, voice)), silence(5));
    await station.logged({ kind: 'recorded' }, 5);
    const received = station.log({ kind: 'received' });
    expect(received.map(({ header }) => header)).toEqual(headers);
    const fates = received.map(({ message }) => station.log({ message, outcome: true })[0]);
    expect(fates.map((fate) => fate && (fate.result ?? fate.kind))).toEqual([
      undefined,
      'duplicate',
      'filtered',
      'ignored',
      'rejected',
    ]);
    for (const { audio, header } of received) expect(await multimon(audio)).toContain(header);
  });

  test('a real monthly test is queued on its own day, and its voice is whole', async (context) => {
    needs(context, 'corpus', 'ffmpeg');
    const file = joinPath(CORPUS, 'audio', 'monthly-test-with-voice.mp3');
    const command = ['ffmpeg', '-v', 'error', '-i', file, '-ac', '1', '-f', 'wav', '-'];
    const station = feedStation(context, {
      station: { id: 'KXYZ/FM', areas: ['039049'] },
      monitors: [{ type: 'command', command }],
    });
    station.aheadMs = Date.parse('2025-11-12T14:50:00Z') - Date.now();
    await station.start();
    expect(await station.logged({ kind: 'queued' })).toMatchObject({
      header: 'ZCZC-CIV-RMT-039000+0100-3161448-KXYZ/FM -',
      result: 'timed',
    });
    expect(await station.logged({ kind: 'recorded' })).toMatchObject({
      result: 'whole',
      reason: expect.stringMatching(/35 s/),
    });
  });

  test('one burst is held for an operator, until another monitor matches it', async (context) => {
    const { first, second, station } = await listening(context, AUTO);
    await first.send(silence(1), bursts([TOR]), silence(8), voice, ENDING);
    await station.logged({ kind: 'received', quality: 'recovered' });
    await station.logged({ kind: 'queued', result: 'held' });
    await second.send(message(FROM_LP1, voice));
    await station.logged({ kind: 'air-start', source: 'Monitor 2' });
  });

  test('a valid header inside a voice is held, and the message around it airs', async (context) => {
    const { first, station, waiting } = await listening(context, AUTO);
    await first.send(message(TOR, join(voice, thrice(freshHeader('EVI')), voice)), silence(10));
    await station.logged({ kind: 'air-start', event: 'TOR' });
    expect(waiting().map(({ holds }) => holds[0].reason)).toEqual([
      expect.stringMatching(/inside/),
    ]);
  });

  test('our own transmission confirms that we aired, and is not queued', async (context) => {
    const { first, second, station } = await listening(context, AUTO);
    const weekly = freshHeader('RWT');
    await first.send(alert(weekly));
    const { message } = await station.logged({ kind: 'air-start' });
    await second.send(alert(asOurs(weekly)));
    expect(await station.logged({ kind: 'confirmed' })).toMatchObject({
      message,
      source: 'Monitor 2',
    });

    await second.send(alert(asOurs(freshHeader('EAN'))));
    await station.logged({ kind: 'fault', result: 'warning', event: 'EAN' });
    expect(station.log({ kind: 'queued' }).map(({ result }) => result)).toEqual(['auto', 'held']);
    expect(station.log({ kind: 'confirmed' })).toHaveLength(1);
  });

  test('an open console is sent the meters', async (context) => {
    const { first, server } = await listening(context);
    const socket = new WebSocket(`ws://127.0.0.1:${server.port}/api/live?token=token`);
    const seen = [];
    socket.onmessage = ({ data }) => seen.push(...(JSON.parse(data).monitors ?? []));
    await first.send(opening(TOR));
    expect((await until(() => seen.find(({ receiving }) => receiving), 'meters')).name).toBe(
      'Monitor 1',
    );
    socket.close();
  });
});

describe.concurrent('two monitors', () => {
  test('the alert waits for its end-of-message, and airs once', async (context) => {
    const { first, second, station } = await listening(context, AUTO);
    await first.send(opening(TOR), voice);
    await station.logged({ kind: 'queued' });
    await second.send(opening(FROM_LP1), voice);
    await station.logged({ kind: 'received' }, 2);
    expect(station.log({ kind: 'air-start' })).toEqual([]);
    await first.send(ENDING);
    await station.logged({ kind: 'air-start', source: 'Monitor 1', header: asOurs(TOR) });
    await station.logged({ kind: 'duplicate', source: 'Monitor 2' });
  });

  test.for([
    ['cut', (air) => air.send(voice).then(air.drop)],
    ['no-voice', (air) => air.send(ENDING)],
    ['unended', (air) => air.send(voice, silence(125))],
  ])('a whole copy airs in place of one that is %s', async ([result, spoil], context) => {
    const { first, second, station, versions } = await listening(context, AUTO);
    await first.send(opening(TOR));
    await station.logged({ kind: 'queued' });
    await second.send(opening(FROM_LP1));
    await station.logged({ kind: 'received' }, 2);
    await spoil(first);
    await station.logged({ kind: 'recorded', result });
    await second.send(voice, ENDING);
    const { message } = await station.logged({ kind: 'air-start', source: 'Monitor 2' });
    expect(station.log({ outcome: true })).toMatchObject([
      { kind: 'duplicate', source: 'Monitor 1' },
    ]);
    expect((await versions(message)).pick).toEqual({
      id: message,
      reason: 'It has the better recording.',
    });
  });

  test('a bad copy airs when there is no better one', async (context) => {
    const { first, station } = await listening(context, AUTO);
    await first.send(opening(TOR), voice);
    first.drop();
    await station.logged({ kind: 'air-start', source: 'Monitor 1' });
  });

  test('a crash in the middle of a message loses neither the alert nor its voice', async (context) => {
    const [first, second] = [await transmitter(context), await transmitter(context)];
    const station = await newStation(context, {
      monitors: [first.monitor, second.monitor],
    }).start();
    await first.send(opening(TOR));
    await station.logged({ kind: 'queued' });
    await second.send(opening(FROM_LP1), voice, silence(3));
    const { audio } = await station.logged({ kind: 'received' }, 2);
    const sent = 2 * (opening(TOR).length + voice.length + silence(2.5).length);
    await until(() => readFileSync(audio).length > sent, 'the recording');
    await station.stop('SIGKILL');

    await station.start();
    const { message } = await station.logged({ kind: 'air-start', source: 'Monitor 2' });
    const preview = await station.request('GET', `/api/alerts/${message}/preview`);
    expect(findVoice(voice, samplesIn(await preview.bytes())).whole).toBe(1);
  });
});

describe.concurrent('CAP and radio', () => {
  test('IPAWS is asked at once, and its version airs with its own text and audio', async (context) => {
    const feed = await running(context, new FeedSimulator('ipaws'));
    const first = await transmitter(context);
    const sources = [{ type: 'ipaws', url: feed.url, trust: 'unsigned', catchUp: false }];
    const settings = { ...AUTO, sources, monitors: [first.monitor] };
    const station = await feedStation(context, settings, { pollSeconds: 600 }).start();
    await until(() => feed.server.asked.length > 0, 'the first poll');
    await first.send(message(TOR, voice));
    const heard = await station.logged({ kind: 'received' });
    await until(() => feed.server.asked.length > 1, 'the poll at once');
    feed.publish(cap());

    const aired = await station.logged({ kind: 'air-start' });
    expect(aired).toMatchObject({
      identifier: 'test-1',
      header: asOurs(TOR),
      text: expect.stringMatching(/Take cover/),
    });
    expect(Date.parse(aired.at) - Date.parse(heard.at)).toBeGreaterThan(9900);
    expect(station.station.runner.state.air.onAir.item.alert.audio.voices[0].recording).toBeNull();
    await station.logged({ kind: 'duplicate', message: heard.message });
  });

  test('an operator can hear each version and choose, until it is cancelled', async (context) => {
    needs(context, 'multimon-ng');
    const { first, station, api, versions, waiting } = await listening(context);
    await first.send(message(TOR, voice));
    const radio = (await station.logged({ kind: 'recorded' })).message;
    station.write('inbox/a.xml', cap());
    const byCap = (await station.logged({ kind: 'queued' }, 2)).message;
    expect(await versions(radio)).toMatchObject({
      versions: [
        {
          id: radio,
          origin: 'radio',
          standing: 'matched',
          sender: 'KOUN/NWS',
          state: 'unused',
          audio: { kind: 'relay', copy: 'whole' },
        },
        {
          id: byCap,
          origin: 'cap',
          standing: 'unsigned',
          state: 'waiting',
          audio: { kind: 'speech' },
        },
      ],
      pick: { id: byCap, reason: expect.stringMatching(/CAP/) },
    });
    const preview = await (await api(`alerts/${radio}/preview`)).bytes();
    expect(findVoice(voice, samplesIn(preview)).whole).toBe(1);
    expect(await multimon(preview)).toEqual([]);

    const { id } = await (await api(`alerts/${radio}/choose`, 'POST')).json();
    station.write('inbox/b.xml', cap({ identifier: 'again' }));
    await station.logged({ kind: 'duplicate', identifier: 'again' });
    expect(waiting()).toMatchObject([{ id, startsAt: null, alert: { origin: 'radio' } }]);
    expect(waiting()[0].alert.texts[0].text).not.toMatch(/Take cover/);
    expect(station.log({ message: id, kind: 'received' })).toMatchObject([{ by: 'Operator' }]);

    const references = ['test-1', 'again']
      .map((id) => `tests@tocsin.example,${id},${capTime(NOW)}`)
      .join(' ');
    station.write('inbox/c.xml', cap({ identifier: 'stop', msgType: 'Cancel', references }));
    await station.logged({ kind: 'received', identifier: 'stop' });
    for (const each of [radio, byCap]) {
      const refusal = await api(`alerts/${each}/choose`, 'POST');
      expect([refusal.status, (await refusal.json()).error]).toEqual([
        409,
        expect.stringMatching(/cancelled/),
      ]);
    }
    expect(waiting()).toEqual([]);
    expect((await api('alerts/999/versions')).status).toBe(404);
  });

  test('an aired alert can be queued again under the same header, until it expires', async (context) => {
    const { first, station, api, versions } = await listening(context, AUTO);
    await first.send(alert(freshHeader('RWT')));
    const { message, header } = await station.logged({ kind: 'air-end', result: 'aired' });
    const { id } = await (await api(`alerts/${message}/choose`, 'POST')).json();
    expect((await versions(id)).versions).toMatchObject([
      { state: 'aired', header },
      { state: 'waiting', header, chosenBy: 'Operator' },
    ]);
    station.aheadMs = 3_600_000;
    expect((await api(`alerts/${message}/choose`, 'POST')).status).toBe(409);
  });
});
