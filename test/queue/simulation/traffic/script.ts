// One history: the settings, and everything that happens to the station, by the clock.
import { randomSource } from '../random.ts';
import { MINUTE, SECOND } from '../time.ts';
import { trafficFor } from './deliveries.ts';
import { radioMessage } from './message.ts';
import { changeOfSettings, settingsFor } from './settings.ts';

const KEYS = ['send', 'send', 'send', 'hold', 'hold', 'dismiss', 'dismiss', 'abort', 'false-alert'];

/** During an outage of the feeds their messages pile up, and then come together. */
function arrivalsOf(random, deliveries) {
  const from = random.chance(0.25) ? random.pick(deliveries).at : Infinity;
  const until = from + 5 * MINUTE;
  const isDelayed = ({ at, message }) => message.form === 'cap' && at >= from && at < until;
  const batch = random.shuffled(deliveries.filter(isDelayed));
  return [
    ...deliveries.filter((each) => !isDelayed(each)).map((each) => [each.at, [each]]),
    ...(batch.length > 0 ? [[until, batch]] : []),
  ].map(([at, together]) => ({ at, type: 'arrivals', deliveries: together }));
}

/** The unit sends what it likes, when it likes. */
function unitSending(random, deliveries) {
  const sound = deliveries.filter(({ message }) => message.event && message.places.length > 0);
  if (sound.length === 0) return [];
  const { at, message } = random.pick(sound);
  return {
    at: at + random.pick([0, 20, 100]) * SECOND,
    type: 'unit-sends',
    message: random.chance(0.85) ? radioMessage(random, message) : null,
    marksEnd: random.chance(0.5),
    reportsEnd: random.chance(0.7),
  };
}

export function scriptFor(seed, kind) {
  const random = randomSource(seed);
  const settings = settingsFor(random, kind);
  const deliveries = trafficFor(random, settings.country);
  if (deliveries.length === 0) return { settings, steps: [] };
  const soon = () => random.pick(deliveries).at + random.pick([1, 4, 15, 45, 150]) * SECOND;
  const times = (counts, make) => Array.from({ length: random.pick(counts) }, make).flat();
  const spell = (type) => {
    const at = random.pick([deliveries[0].at, soon()]) - MINUTE;
    return [
      { at, type, on: true },
      { at: at + random.pick([2, 5, 10, 10, 20]) * MINUTE, type, on: false },
    ];
  };
  const steps = [
    ...arrivalsOf(random, deliveries),
    ...times(settings.besideEndec ? [3, 6, 9] : [0, 0, 1, 2, 3, 5], () => ({
      at: soon(),
      type: 'press',
      key: settings.besideEndec && random.chance(0.5) ? 'send' : random.pick(KEYS),
      choice: random.below(1000),
    })),
    ...times([0, 0, 0, 1, 2], () => ({
      at: soon(),
      type: 'settings',
      change: changeOfSettings(random, settings),
    })),
    ...times([0, 0, 1, 2], () => ({ at: soon(), type: random.pick(['crash', 'crash', 'stop']) })),
    ...times([0, 1], () => spell('outage')),
    ...times([0, 0, 0, 1], () => spell('hold-off')),
    ...times([0, 0, 0, 0, 0, 0, 0, 1], () => spell('unattended')),
    ...times(settings.besideEndec ? [1, 3, 5] : [0], () => unitSending(random, deliveries)),
  ];
  return { settings, steps: steps.sort((a, b) => a.at - b.at) };
}
