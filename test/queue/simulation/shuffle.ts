// The same messages in another order, or across a restart, air the same things.
import { reduce } from '../../../src-main/queue/reduce.ts';
import { shortest } from './histories.ts';
import { headerOf, isTest } from './judge/message.ts';
import { randomSource } from './random.ts';
import { Station } from './station.ts';
import { storyOf } from './story.ts';
import { MINUTE } from './time.ts';
import { trafficFor } from './traffic/deliveries.ts';
import { settingsFor } from './traffic/settings.ts';

const BLOCKED_MS = 4 * MINUTE;

/** Which of two equal copies airs goes by arrival, and so does which of two equal tests. */
function nameOf(message) {
  if (message.isCanadian) return message.name;
  const { subject, minute } = headerOf(message);
  return isTest(message) ? subject : `${subject} ${new Date(minute).toISOString().slice(11, 16)}`;
}

/**
 * An Update that cannot air by itself, sent in the same second as an ending of its places. It keeps
 * them warned, but does not bring back a version that the ending has withdrawn before it comes.
 */
function isTied({ message }, traffic) {
  const { blocksEas, event, sentAt, places } = message;
  const endsThem = (other) =>
    other.sentAt === sentAt && other.ended.some((place) => places.includes(place));
  return (blocksEas || event === null) && traffic.some((each) => endsThem(each.message));
}

/** All arrive at one instant while the air is blocked, and airing takes no time. */
function run(settings, steps, at, reducer) {
  const messages = new Map();
  const aired = new Set();
  const turns = [];
  const observer = {
    observe(event, effects, now) {
      turns.push([event, effects, now]);
      for (const message of event.messages ?? []) messages.set(message.id, message);
      for (const { type, item } of effects)
        if (type === 'play') aired.add(nameOf(messages.get(item.id)));
    },
    timePasses() {},
    finish() {},
  };
  const blocked = [{ type: 'outage', on: true }, ...steps].map((step) => ({ ...step, at }));
  const release = { at: at + BLOCKED_MS, type: 'outage', on: false };
  new Station(settings, { reducer, observer, airtimeMs: 0 }).play([...blocked, release]);
  return { aired: [...aired].sort(), turns };
}

/** Throws if two orders differ. Otherwise it tells how many alerts aired. */
export function compareOrders(histories, { firstSeed = 0, reducer = reduce } = {}) {
  let activations = 0;
  for (let seed = firstSeed; seed < firstSeed + histories; seed++) {
    const random = randomSource(seed);
    const settings = settingsFor(random, 'standalone');
    const traffic = trafficFor(random, settings.country).filter(
      (each, _, all) => !isTied(each, all),
    );
    const at = random.pick(traffic.slice(traffic.length / 2))?.at ?? 0;
    // The rulings do not say whether a header outlasts its CAP version.
    const lapses = ({ form, expiresAt }) =>
      form === 'cap' && expiresAt > at && expiresAt <= at + BLOCKED_MS;
    const inOrder = traffic
      .filter((each) => each.at <= at && !lapses(each.message))
      .map((each) => ({ type: 'arrivals', deliveries: [{ ...each, mishap: null }] }));
    const crashes = Array(random.below(3)).fill({ type: 'crash' });
    const mixed = random.shuffled([...inOrder, ...crashes]);
    const both = (steps) =>
      [inOrder.filter((step) => steps.includes(step)), steps].map((order) =>
        run(settings, order, at, reducer),
      );
    const differ = ([first, second]) => String(first.aired) !== String(second.aired);
    const runs = both(mixed);
    activations += runs[0].aired.length;
    if (!differ(runs)) continue;
    const stories = both(shortest(mixed, (steps) => differ(both(steps)))).map(
      ({ aired, turns }) => `This airs [${aired.join('; ')}]:\n${storyOf(settings, turns)}`,
    );
    throw new Error(`Seed ${seed}. The order of arrival changes what airs.\n${stories.join('\n')}`);
  }
  return { activations };
}
