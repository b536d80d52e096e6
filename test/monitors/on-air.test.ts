// Relays as they go out, in real time. The tests run side by side.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { describe, test } from 'vitest';
import { encodeWav } from '../../src-main/audio/wav.ts';
import { RATE, silence } from '../support/channel.ts';
import { BUILT } from '../support/meddling.ts';
import { multimon } from '../support/multimon.ts';
import { needs } from '../support/needs.ts';
import {
  asOurs,
  attention,
  ENDING,
  findVoice,
  floats,
  freshHeader,
  message,
  opening,
  samplesIn,
  say,
  transmitter,
} from '../support/off-air.ts';
import { asHardware } from '../support/priority.ts';
import { REAL_TIME, RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { newStation, until } from '../support/tocsin.ts';

const TOOLS = ['espeak-ng', 'sox', 'multimon-ng'];
/** Five stations start at once. */
const command = [process.execPath, BUILT];

function reaches(station, kind) {
  const isThere = async () =>
    (await station.view()).onAir?.parts.some((part) => part.kind === kind);
  return until(isThere, `the ${kind}`);
}

describe.concurrent('on air', REAL_TIME, () => {
  test('an alert played into a card comes out of the air output whole, and is heard back', async (context) => {
    needs(context, ...TOOLS, ...RIG_TOOLS, 'paplay');
    const { expect } = context;
    const rig = await startSoundRig({ sinks: ['radio'] });
    context.onTestFinished(() => rig.close());
    const station = newStation(context, {
      audio: { output: 'default', findVoices: false },
      monitors: [
        { type: 'card', name: 'Left', device: 'radio.monitor' },
        { type: 'card', name: 'Right', device: 'radio.monitor', channel: 2 },
        { type: 'card', name: 'Air', device: 'air.monitor' },
        { type: 'card', name: 'Wrong', device: 'tuner' },
      ],
    });
    await station.start({ command, env: rig.env });
    const state = async (name) => (await station.view()).health.find((part) => part.name === name);
    const becomes = (name, wanted) =>
      until(async () => (await state(name)).state === wanted, `${name} ${wanted}`);
    await Promise.all([becomes('Right', 'ok'), becomes('Air', 'ok'), becomes('Wrong', 'fault')]);
    expect((await state('Wrong')).message).toMatch(/no input has that name.*"radio.monitor"/);

    const [header, voice] = [freshHeader(), say()];
    const file = joinPath(station.dataDir, 'alert.wav');
    writeFileSync(file, encodeWav(message(header, voice, attention(2, [1050])), RATE));
    const air = await rig.record();
    const play = ['-d', 'radio', '--channel-map=front-right', '--no-remix', file];
    asHardware(spawn('paplay', play, { env: { ...process.env, ...rig.env }, stdio: 'ignore' }));
    const aired = await station.logged({ kind: 'air-end', result: 'aired', source: 'Right' });
    const pcm = await air.stop();

    const lines = await multimon(pcm);
    expect([...new Set(lines)]).toEqual([asOurs(header), 'NNNN']);
    // A loaded machine makes PulseAudio slip, which spoils the tenth of a second around it.
    expect(findVoice(voice, floats(pcm), { least: 0.7, slip: 0.3 }).whole).toBeGreaterThan(0.85);
    const unsaid = say('Hail as large as golf balls is falling in the north of the county.');
    expect(findVoice(unsaid, floats(pcm), { least: 0.7 }).whole).toBeLessThan(0.5);
    expect(station.log({ kind: 'confirmed' })).toMatchObject([{ message: aired.message }]);
    expect(station.log({ kind: 'received' }).map(({ source }) => source)).toEqual(['Right', 'Air']);

    await rig.unplug();
    await becomes('Right', 'fault');
    await rig.plugIn();
    await becomes('Right', 'ok');
  });

  test.for(['EAN', 'NPT'])(
    'an %s starts at once, and its voice passes through live',
    async (event, context) => {
      needs(context, ...TOOLS);
      const { expect } = context;
      const radio = await transmitter(context);
      const station = await newStation(context, { monitors: [radio.monitor] }).start({ command });
      const header = freshHeader(event, { originator: 'PEP', place: '000000' });
      const [early, late] = [
        say('This is the first part of it.'),
        say('And these are the last words.'),
      ];
      await radio.send(opening(header, attention(25)));
      await reaches(station, 'attention');
      // The sender's attention signal is longer than ours, so its voice comes after ours has ended.
      const { startedAt } = (await station.view()).onAir.parts.at(-1);
      await until(() => Date.now() > startedAt + 11_000, 'the end of our attention signal');
      await radio.send(early, silence(2.5));
      await reaches(station, 'message');
      // One ends as it should, and the other loses its monitor.
      await radio.send(late, event === 'NPT' ? ENDING : silence(0.5));
      radio.drop();

      const { audio, result, reason } = await station.logged({ kind: 'air-end' });
      expect(result).toBe('aired');
      expect(/recording of the voice was cut off/.test(reason)).toBe(event === 'EAN');
      expect([...new Set(await multimon(audio))]).toEqual([asOurs(header), 'NNNN']);
      // If this test is late with the second part, the first one's last tenth waits for it.
      for (const part of [early, late])
        expect(findVoice(part, samplesIn(audio), { least: 0.8 }).whole).toBeGreaterThan(0.9);
    },
  );

  test('an EAN whose monitor is lost carries on from another', async (context) => {
    needs(context, ...TOOLS);
    const [first, second] = [await transmitter(context), await transmitter(context)];
    const station = await newStation(context, {
      monitors: [first.monitor, second.monitor],
    }).start({ command });
    const header = freshHeader('EAN', { originator: 'PEP', place: '000000' });
    const [early, late] = [
      say('This is the first part of it.'),
      say('And these are the last words.'),
    ];
    // The last quarter second before a wait airs after it, so no measured word may stand there.
    const pause = [say('Stand by.'), silence(1)];
    await first.send(opening(header), early, ...pause);
    await station.logged({ kind: 'air-start' });
    await second.send(opening(header), early, ...pause);
    await station.logged({ kind: 'duplicate' });
    first.drop();
    context.expect((await station.logged({ kind: 'recorded' })).reason).toMatch(/from Monitor 2/);
    await second.send(late, ...pause, ENDING);

    const aired = samplesIn((await station.logged({ kind: 'air-end', result: 'aired' })).audio);
    for (const part of [early, late])
      context.expect(findVoice(part, aired, { least: 0.8 }).whole).toBe(1);
  });

  test('a header with no voice airs with its required sentence spoken', async (context) => {
    needs(context, ...TOOLS);
    const radio = await transmitter(context);
    const station = await newStation(context, { monitors: [radio.monitor] }).start({ command });
    await radio.send(message(freshHeader(), silence(1)));
    const { reason } = await station.logged({ kind: 'air-end', result: 'aired' });
    context.expect(reason).toMatch(/speech was used: no voice was recorded/);
  });
});
