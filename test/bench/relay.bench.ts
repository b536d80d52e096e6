// The air relay against the first and last tone, on a real station and the sound rig.
// The peer is the rig itself: how unevenly its recorder hands the sound over, and how much
// a busy machine stretches the last bursts.
import { setTimeout as sleep } from 'node:timers/promises';
import { linkSettings } from '../../drivers/kit/links/settings.ts';
import { numato } from '../../drivers/relays/numato/driver.ts';
import { capTime, freshXml, MINUTE } from '../support/cap.ts';
import { freePort } from '../support/devices.ts';
import { findTool } from '../support/needs.ts';
import { RIG_TOOLS, startSoundRig } from '../support/sound-rig.ts';
import { newStation, until } from '../support/tocsin.ts';
import { percentile, printTable } from './figures.ts';

const TRIALS = Number(process.env.TRIALS ?? 5);
const [LEAD_MS, TAIL_MS, TARGET_MS] = [200, 200, 20];
const SAMPLES_A_MS = 48;
/** Three bursts of twenty bytes at 1.92 ms a bit, a second apart. */
const END_OF_MESSAGE_MS = 3 * 20 * 8 * 1.92 + 2000;
const BETWEEN_BURSTS_MS = 900;

if (!RIG_TOOLS.every(findTool)) {
  console.log(`Skipped: needs ${RIG_TOOLS.join(', ')}.`);
  process.exit(0);
}

/** Times sound by its place in the recording, set against the piece that came soonest. */
function listen(stream) {
  const heard = { first: null, last: null, bursts: [], pieces: [] };
  let bytes = 0;
  stream.on('data', (piece) => {
    for (let at = 0; at + 1 < piece.length; at += 2) {
      if (Math.abs(piece.readInt16LE(at)) < 500) continue;
      const ms = (bytes + at) / 2 / SAMPLES_A_MS;
      if (ms - heard.last > BETWEEN_BURSTS_MS) heard.bursts.push(ms);
      heard.last = ms;
      heard.first ??= heard.last;
    }
    bytes += piece.length;
    const ms = bytes / 2 / SAMPLES_A_MS;
    heard.pieces.push({ ms, offset: performance.now() - ms });
  });
  const offsetsNear = (ms) =>
    heard.pieces.filter((piece) => Math.abs(piece.ms - ms) < 1000).map(({ offset }) => offset);
  return {
    take() {
      const [first, last] = [heard.first, heard.last].map(
        (ms) => ms + Math.min(...offsetsNear(ms)),
      );
      const offsets = offsetsNear(heard.first);
      const dropouts = heard.last - heard.bursts.at(-3) - END_OF_MESSAGE_MS;
      Object.assign(heard, { first: null, last: null, bursts: [], pieces: [] });
      return { first, last, dropouts, jitter: percentile(offsets, 0.5) - Math.min(...offsets) };
    },
  };
}

const port = await freePort();
const moves = [];
const box = numato.simulate(linkSettings.parse({ type: 'tcp-server', port }), () =>
  moves.push(performance.now()),
);
const rig = await startSoundRig();
const station = newStation(null, {
  audio: { findVoices: false },
  devices: [
    {
      type: 'numato',
      link: { type: 'tcp', host: '127.0.0.1', port },
      outputs: [{ line: 0, signal: 'air' }],
      leadMs: LEAD_MS,
      tailMs: TAIL_MS,
    },
  ],
});
try {
  await station.start({ env: rig.env });
  const ear = listen(rig.listen(SAMPLES_A_MS * 1000));
  await sleep(3000);
  const trials = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    moves.length = 0;
    // Weekly tests are the shortest activation, and other places keep them from being held.
    const locations = ['040109', `048${100 + trial}`];
    const sent = capTime(Date.now() + MINUTE);
    station.drop(
      `${trial}.xml`,
      freshXml({ identifier: `${trial}`, event: 'RWT', sent, locations }),
    );
    await until(() => moves.length >= 2, 'the relay to close and open');
    await sleep(2500);
    const { first, last, ...noise } = ear.take();
    trials.push({ lead: first - moves[0] - LEAD_MS, tail: moves[1] - last - TAIL_MS, ...noise });
  }
  const row = (name, key) => {
    const values = trials.map((trial) => trial[key]);
    const within = values.filter((value) => Math.abs(value) <= TARGET_MS).length;
    return [name, ...[0, 0.5, 1].map((at) => percentile(values, at).toFixed(1)), within];
  };
  printTable([
    [`Error in ms, ${TRIALS} trials`, 'least', 'median', 'most', `within ${TARGET_MS} ms`],
    row(`Lead, set to ${LEAD_MS} ms`, 'lead'),
    row(`Tail, set to ${TAIL_MS} ms`, 'tail'),
    row('Dropouts in the end-of-message', 'dropouts'),
    row("The recorder's own jitter", 'jitter'),
  ]);
} finally {
  await station.remove();
  await box.stop();
  await rig.close();
}
