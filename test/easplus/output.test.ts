import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IDLE } from '../../drivers/contract.ts';
import { easPlusOutput } from '../../drivers/easplus/output/driver.ts';
import { Outbox } from '../../drivers/easplus/output/outbox.ts';
import { Link } from '../../drivers/kit/links/link.ts';
import { analogClash } from '../../src-main/audio/card/device-names.ts';
import { openDigitalOutput } from '../../src-main/audio/digital-output.ts';
import { deviceAlert } from '../../src-main/devices/state.ts';
import { errorRate } from '../../src-main/easplus/monitor.ts';
import { formatHeader } from '../../src-main/same/header.ts';
import { configure } from '../../src-main/station/settings/load.ts';
import { deskAlert } from '../../src-main/translate/desk.ts';
import { judge } from '../../src-main/translate/judge.ts';
import { RULE_CONTEXT, SENT } from '../support/cap.ts';
import { cable, drive, onAirState, simulated } from '../support/devices.ts';
import { scratch } from '../support/scratch.ts';
import { until } from '../support/tocsin.ts';
import { capOf, rebuilt } from './codec.ts';

/** An output on a link, with sound outputs that keep what they are given. */
async function output(context, settings = {}) {
  const { near, far } = await cable(context, 'tcp');
  const [notes, sounds] = [[], []];
  const driven = drive(
    context,
    { type: 'easplus', link: near, ...settings },
    {
      now: () => Date.parse(SENT),
      station: { id: 'KXYZ/FM', languages: ['en-US'], areas: ['040109'] },
      note: (text) => notes.push(text),
      resolvePath: (path) => path,
      voice: async (_id, language) => `voice ${language}`,
      speak: async (text) => `speech ${text}`,
      openAudio: (name) => ({
        play: async (sound, signal) => Boolean(sounds.push({ name, sound, signal })),
        close: async () => {},
      }),
    },
  );
  const noted = (pattern) => until(() => notes.find((note) => pattern.test(note)), `${pattern}`);
  return { ...driven, far, notes, noted, sounds };
}

function tap(context, link) {
  const heard = { text: '' };
  const end = new Link(link, { onData: (bytes) => (heard.text += bytes.toString('latin1')) });
  context.onTestFinished(() => end.close());
  return heard;
}

test.concurrent('an alert goes once, when its link is back, and is acknowledged', async (context) => {
  const { device, far, noted, becomes } = await output(context);
  const state = onAirState();
  device.apply(state);
  await becomes('fault');
  device.apply({ ...IDLE, inForce: [state.onAir] });
  const { says, lines } = simulated(context, easPlusOutput, far);
  await says(/^Public Alert ZCZC-WXR-TOR-040109\+0030-1401956-KXYZ\/FM - .*Take cover/);
  expect(await noted(/acknowledged/)).toMatch(
    / WXR-TOR-040109-1401956-KXYZ\/FM ;001;BER=0\.0e-9;LEVEL=NA;\d{4}\.\d;$/,
  );
  expect(lines).toHaveLength(1);
  expect(errorRate(3, 2000)).toBe('1.5e-3');
});

test.concurrent('an alert that was aborted before it could go is not sent late', async (context) => {
  const { device, noted } = await output(context);
  device.apply(onAirState());
  device.apply(IDLE);
  await noted(/was not sent in full/);
});

test.concurrent("the station's own alert keeps its ordinary header, sent three times", async (context) => {
  const { device, far } = await output(context);
  const heard = tap(context, far);
  const messages = [{ language: 'en-US', text: 'Stay in.' }];
  const origination = { event: 'CEM', locations: ['040109'], minutes: 90, messages };
  const alert = deskAlert(origination, RULE_CONTEXT, Date.parse(SENT) + 7000);
  device.apply(onAirState({}, deviceAlert({ id: 2, alert })));
  await until(() => heard.text.endsWith('NNNN\r\n'), 'the message');
  expect(heard.text.split('\r\n', 3)).toEqual(new Array(3).fill(formatHeader(alert.header)));
  const copy = judge({ ok: true, message: rebuilt(heard.text), xml: '' }, RULE_CONTEXT).alert;
  expect(copy).toMatchObject({ header: alert.header, texts: alert.texts });
});

test.concurrent('only a Cancel that withdrew something here is passed on', async (context) => {
  const { device, far } = await output(context);
  const { says, lines } = simulated(context, easPlusOutput, far);
  const cancel = (references) => capOf({ msgType: 'Cancel', references, infos: [] });
  device.overhear(cancel('untrusted'), 2, []);
  device.overhear(capOf({ status: 'Exercise' }), 3, []);
  device.overhear(cancel('trusted'), 4, [onAirState().onAir]);
  await says(/Cancel/);
  expect(lines).toEqual(['Public Cancel ZCZC-CIV-ADR-040109+0100-1401956-KXYZ/FM - trusted']);
});

test.concurrent('a private voice has only the alternate output, and gives way to an alert', async (context) => {
  const pid = await cable(context, 'tcp');
  const signals = simulated(context, easPlusOutput, pid.far);
  const { device, far, sounds } = await output(context, {
    privateMessages: true,
    alternateOutput: 'aside',
    channels: [{ language: 'en-US', output: 'one' }],
    pidLink: pid.near,
  });
  const { says, lines } = simulated(context, easPlusOutput, far);
  await signals.says(/^PID 52=PROGRAMME 57=OFF DELAY=NORMAL$/);
  device.overhear(capOf({ status: 'Exercise', locations: ['048113'], identifier: 'far' }), 1, []);
  for (const id of [2, 3]) device.overhear(capOf({ status: 'Exercise' }), id, []);
  await says(/^Private \(first-responders\) Alert .* Exercise\. /);
  await signals.says(/52=PROGRAMME 57=PRIVATE/);
  await until(() => sounds.length > 0, 'the voice');
  expect(sounds[0]).toMatchObject({
    name: 'aside',
    sound: expect.stringMatching(/^speech Exercise/),
  });

  device.apply(onAirState());
  await signals.says(/52=ALERT 57=PROGRAMME DELAY=LOW/);
  await says(/^Public/);
  expect(lines).toHaveLength(2);
  expect(sounds.map(({ name }) => name)).not.toContain('one');
  device.apply(IDLE);
  await signals.says(/52=PROGRAMME 57=PROGRAMME/);
});

test.concurrent('languages play together, each on its own output, and stop together', async (context) => {
  const channels = ['en-US', 'es-US', 'fr'].map((language) => ({ language, output: language }));
  const { device, sounds } = await output(context, { channels });
  const infos = [{}, { language: 'es-US', description: 'Refúgiese.' }];
  const airing = { voices: ['en-US'], parallelLanguages: ['en-US', 'es-US'] };
  device.apply(onAirState({ infos }, airing));
  await until(() => sounds.length === 2, 'two voices');
  expect(sounds.map(({ name, sound }) => `${name}: ${sound}`).sort()).toEqual([
    'en-US: voice en-US',
    'es-US: speech Test event. Refúgiese. Test area',
  ]);
  device.apply(IDLE);
  expect(sounds.map(({ signal }) => signal.aborted)).toEqual([true, true]);
});

test.concurrent('a far end that does not say it is well is reported, until it does', async (context) => {
  const { far, becomes } = await output(context, { askSeconds: 1 });
  const mute = new Link(far, {});
  expect((await becomes('warning')).message).toContain('does not answer');
  await mute.close();
  simulated(context, easPlusOutput, far);
  await becomes('fault');
  await becomes('ok');
});

test.concurrent('files in the outbox go by CAP Broadcast, but never a program', async (context) => {
  const outbox = scratch(context);
  for (const name of ['map.TXT', 'run.exe']) writeFileSync(join(outbox, name), 'Shelters');
  const { far, noted } = await output(context, { outbox });
  await simulated(context, easPlusOutput, far).says(/^File CZCZ-EAS-TXT-040109/);
  await noted(/"run.exe" was not sent/);
  const moved = ['sent/map.TXT', 'refused/run.exe'];
  await until(() => moved.every((path) => existsSync(join(outbox, path))), 'the files to move');
});

test('a message gives way to one two priorities more urgent, and then starts again', async () => {
  const [outbox, sent] = [new Outbox(), []];
  const add = (name, priority, during = () => {}) => {
    const piece = (number) => async () => {
      if (sent.push(name + number) === 1) during();
      return true;
    };
    outbox.add([piece(1), piece(2)], { priority, isWanted: () => true, onEnd() {} });
  };
  add('a', 4, () => [add('b', 3), add('c', 2)]);
  await until(() => outbox.isEmpty, 'the outbox to empty');
  expect(sent.join(' ')).toBe('a1 c1 c2 b1 b2 a1 a2');
});

test('no sound output of EAS+ can be the analog one', async () => {
  const pairs = [
    ['Air', 'air'],
    ['default', 'air'],
    ['data', 'default'],
    ['data', 'air'],
  ];
  expect(pairs.map((pair) => analogClash(...pair) !== null)).toEqual([true, true, true, false]);
  const reports = [];
  const audio = openDigitalOutput('air', 'air', (report) => reports.push(report.state));
  expect(await audio.play(new Float32Array(10), new AbortController().signal)).toBe(false);
  expect(reports).toEqual(['fault']);
});

test.for([
  [{}, 'or a "dataOutput"'],
  [{ link: { type: 'serial', path: 'COM1', dataBits: 7 } }, '8 data bits'],
  [{ dataOutput: 'a', alternateOutput: 'A' }, 'already in use'],
  [{ dataOutput: 'Air' }, "station's own audio.output"],
])('the settings %j are refused', ([settings, cause]) => {
  const devices = [{ type: 'easplus', ...settings }];
  expect(() => configure({ audio: { output: 'air' }, devices }, '.')).toThrow(cause);
});
