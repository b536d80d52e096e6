// Replays a saved capture against today's driver, over links of the kinds that it was made on.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { deviceSettings } from '../../../drivers/registry.ts';
import { CAPTURE_FORMAT } from '../../../src-main/capture/format.ts';
import { Mask } from '../../../src-main/capture/mask.ts';
import { startRecorded } from '../../../src-main/capture/recorded-device.ts';
import { decodeText } from '../../../src-main/text/decode.ts';
import { HIDDEN } from '../../../src-main/text/secrets.ts';
import { until } from '../tocsin.ts';
import { farEnds } from './far-ends.ts';
import { PlayedLink } from './played-link.ts';

/** Longer than any silence that a feed's reader measures. Longer pauses are cut to it. */
// Links stay up but for a brief cut at each loss, so remove from a capture the `calls` that fell
// into an outage. Health is not compared, and a message that holds the time may not match.
const LONGEST_PAUSE_MS = 7000;
const MAX_REPEATS = 20;
/** For every secret, in the settings and in the bytes alike. It also passes for a PIN. */
const STAND_IN = '00000000';

/** The devices' captures in a file from the console's key, or in a bundle. */
export function readCaptures(file) {
  const found = JSON.parse(decodeText(readFileSync(file)));
  const runs = [found.run, found.previousRun];
  const all =
    found.format === CAPTURE_FORMAT ? [found] : runs.flatMap((run) => run?.captures ?? []);
  const captures = all.filter(({ group }) => group === 'device');
  if (captures.length === 0) throw new Error(`${file} holds no capture of a device.`);
  return captures;
}

/** What the device and the station did of their own accord, in order. */
function scriptOf({ links, calls, wholeAfter }) {
  const unasked = links.flatMap(({ entries }, link) =>
    entries.flatMap((entry, index) => {
      const isCut = entry.kind === 'closed' && entries[index + 1]?.kind === 'opened';
      const wasOpen = entries.slice(0, index).some(({ kind }) => kind === 'opened');
      return entry.kind === 'received' || (isCut && wasOpen) ? [{ ...entry, link }] : [];
    }),
  );
  const state = calls.findLast(({ seq, method }) => seq <= wholeAfter && method === 'apply');
  return [...unasked, ...calls]
    .filter((step) => step.seq > wholeAfter || step === state)
    .sort((a, b) => a.seq - b.seq);
}

/**
 * Rejects with the first difference: a message that the capture does not have, one of its own that
 * is not sent, or another reading of the device's bytes. `seconds` is the wait for each.
 */
export async function replay(context, saved, { seconds = 40 } = {}) {
  const capture = JSON.parse(JSON.stringify(saved).replaceAll(HIDDEN, STAND_IN));
  const script = scriptOf(capture);
  const expected = capture.readings.filter(({ seq }) => seq > capture.wholeAfter);
  const entries = capture.links.flatMap((link) => link.entries);
  if (!entries.some(({ kind }) => kind === 'sent' || kind === 'received'))
    throw new Error(`The capture of ${capture.name} has no bytes to replay.`);

  let difference = null;
  function fail(text) {
    difference ??= text;
  }
  const ends = await farEnds(context, capture.settings, capture.links, (index, bytes) =>
    links[index].hear(bytes),
  );
  const links = capture.links.map(
    (link, index) => new PlayedLink(link, capture, ends[index], fail),
  );

  let clock = { at: script[0]?.at ?? capture.savedAt, since: performance.now() };
  const now = () => Math.round(clock.at + performance.now() - clock.since);
  const settings = deviceSettings.parse(capture.settings);
  const { name, station } = capture;
  const readings = [];
  const taps = links.map(({ tap }) => tap);
  const own = {
    mask: new Mask([]),
    openTap: () => taps.shift(),
    read: (text) => readings.push(text),
  };

  /** `missing` gives what is still waited for, in words. */
  async function settle(missing) {
    const isSettled = () => {
      const wrong = readings.findIndex((text, index) => text !== expected[index]?.text);
      if (wrong >= 0)
        fail(
          `The driver read "${readings[wrong]}", and the capture has "${expected[wrong]?.text ?? 'no more'}".`,
        );
      if (difference) throw new Error(difference);
      return !missing();
    };
    await until(isSettled, missing, seconds);
  }
  function owedBefore(seq) {
    const data = links.map((link) => link.owed(seq)).find(Boolean);
    if (data) return `the driver to send ${JSON.stringify(data)}`;
    const reading = expected[readings.length];
    return reading?.seq < seq && `the driver to read "${reading.text}"`;
  }
  const reach = (step) => {
    for (const link of links) link.reach(step?.seq ?? Infinity);
  };

  const ignore = async () => null;
  const host = {
    report: ignore,
    request: ignore,
    holdOff: ignore,
    note: ignore,
    tellEndec: ignore,
  };
  reach(script[0]);
  const device = startRecorded(
    settings,
    { ...host, name, station, now, picture: ignore, voice: ignore },
    own,
  );
  let state = null;
  let stopping = null;
  // The station tells each device how things stand every second.
  const ticks = setInterval(() => state && !stopping && device.apply(state), 1000);
  context.onTestFinished(() => {
    clearInterval(ticks);
    return stopping ?? device.stop();
  });

  function call({ method, values }) {
    if (method === 'apply') [state] = values;
    if (method === 'stop') stopping = device.stop();
    else if (method === 'apply') device.apply(values[0]);
    else if (method === 'originate') device.endec.originate(values[0], ignore).catch(ignore);
    else
      Promise.resolve((method === 'abort' ? device.endec : device)[method](...values)).catch(
        ignore,
      );
  }

  async function play({ link: index, kind, data, answer, repeats }) {
    const link = links[index];
    const { openings } = link;
    if (kind === 'closed') {
      await link.cut();
      return settle(() => link.openings === openings && 'the driver to open its link again');
    }
    for (let left = Math.min(repeats?.count ?? 0, MAX_REPEATS); left >= 0; left--) {
      await link.say(data);
      await settle(() => link.underWay > 0 && `the driver to take ${JSON.stringify(data)}`);
      const wanted = answer?.data ?? '';
      await settle(
        () => link.answered.length < wanted.length && `the answer to ${JSON.stringify(data)}`,
      );
      if (link.answered !== wanted)
        fail(
          `The driver answered ${JSON.stringify(data)} with ${JSON.stringify(link.answered)}, and the capture has ${JSON.stringify(wanted)}.`,
        );
      link.answered = '';
    }
  }

  const pauseUntil = (at) => sleep(Math.max(0, Math.min(at - now(), LONGEST_PAUSE_MS)));
  for (const [index, step] of script.entries()) {
    // The station's first state comes before any link has opened.
    const isStart = index === 0 && step.method === 'apply';
    if (!isStart) {
      await settle(() => links.some(({ isOpen }) => !isOpen) && 'the driver to open its links');
      await settle(() => owedBefore(step.seq));
      await pauseUntil(step.at);
    }
    clock = { at: step.at, since: performance.now() };
    reach(script[index + 1]);
    await (step.method ? call(step) : play(step));
  }
  await settle(() => owedBefore(Infinity));
  await pauseUntil(capture.savedAt);
  await settle(() => false);
  clearInterval(ticks);
  return { readings };
}
