// How messages reach a station: by which source, how late, and how many times.
import { MINUTE, SECOND, START } from '../time.ts';
import { canadianAlert } from './canada.ts';
import { civilAlert, nationalMessage, requiredTest } from './civil.ts';
import { radioMessage, SOURCES } from './message.ts';
import { weatherWarning } from './weather.ts';

const US_INCIDENTS = [
  ...Array(6).fill(weatherWarning),
  ...Array(4).fill(civilAlert),
  requiredTest,
  nationalMessage,
  nationalMessage,
];
const FEEDS = [SOURCES.ipaws, SOURCES.nws, SOURCES.folder];
const LATENESS_SECONDS = [1, 1, 2, 5, 5, 10, 30, 30, 90, 200, 600];

function deliveriesOf(random, messages) {
  const usual = random.pick(FEEDS);
  const isRelayed = !messages[0].isCanadian && random.chance(0.5);
  // A sender whose clock is fast.
  const early = random.chance(0.04) ? 18 * MINUTE : 0;
  const deliver = (message, source) => ({
    at: message.sentAt + random.pick(LATENESS_SECONDS) * SECOND - early,
    message: { ...message, ...source },
    voice: random.pick(['whole', 'whole', 'whole', 'no-voice', null]),
    voiceSeconds: message.form === 'radio' ? random.pick([20, 60]) : random.pick([2, 8, 14]),
    isCapFirst: random.chance(0.5),
    mishap: random.chance(0.1) ? random.pick(['once', 'once', 'late', 'always']) : null,
  });
  return messages.flatMap((message, index) => {
    const isSound = message.event && message.expiresAt > message.sentAt;
    const isHeard = isRelayed && isSound && random.chance(index === 0 ? 0.9 : 0.25);
    return [
      random.chance(0.95) && deliver(message, random.chance(0.9) ? usual : random.pick(FEEDS)),
      random.chance(0.12) && deliver(message, random.pick([usual, ...FEEDS])),
      isHeard && deliver(radioMessage(random, message), SOURCES.monitor),
      isHeard && random.chance(0.2) && deliver(radioMessage(random, message), SOURCES.monitor),
    ].filter(Boolean);
  });
}

/** A few incidents that overlap, in the order of arrival. */
export function trafficFor(random, country) {
  // Half the time they all begin within a minute, and contend for the air.
  const spread = random.pick([60, 480]);
  return [...'abcd']
    .slice(0, 2 + random.below(3))
    .flatMap((name) => {
      const incident = country === 'CA' ? canadianAlert : random.pick(US_INCIDENTS);
      return deliveriesOf(random, incident(random, name, START + random.below(spread) * SECOND));
    })
    .sort((a, b) => a.at - b.at);
}
