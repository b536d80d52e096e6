// A station's settings, and what an engineer may change them to.
import { COUNTIES, TOWNS } from './message.ts';

const NAMED = ['TOR', 'SVR', 'FFW', 'EVI', 'CEM', 'CAE', 'RMT', 'tornado'];
const STATEMENTS = ['SVS', 'FFS'];
const MODES = ['auto', 'auto', 'auto', 'timed', 'timed', 'timed', 'manual', 'manual', 'log'];

function rulesFor(random) {
  const rule = (event) => ({
    events: [event],
    mode: random.pick(MODES),
    delaySeconds: random.pick([30, 120, 300, 300, 3600]),
  });
  return [
    ...NAMED.filter(() => random.chance(0.85)),
    ...STATEMENTS.filter(() => random.chance(0.35)),
    ...(random.chance(0.5) ? ['*'] : []),
  ].map(rule);
}

const blockingFor = (random) =>
  random.pick([[], [], ['ipaws', 'folder'], ['ipaws', 'nws', 'folder']]);

/** `kind` is "standalone", "easplus" or "endec". */
export function settingsFor(random, kind) {
  const country = kind === 'standalone' && random.chance(0.2) ? 'CA' : 'US';
  const authority = { sender: 'county@tocsin.example', level: 'M', areas: [] };
  return {
    country,
    areas: (country === 'CA' ? TOWNS : COUNTIES).slice(0, random.pick([1, 2, 2, 2, 3, 3])),
    forward: rulesFor(random),
    blockingSources: blockingFor(random),
    mustCarry: random.chance(0.3),
    besideEndec: kind === 'endec',
    ...(kind === 'easplus' && {
      easPlus: { preempt: random.chance(0.8), authorities: random.chance(0.25) ? [authority] : [] },
    }),
  };
}

export function changeOfSettings(random, { country }) {
  return random.pick([
    { forward: rulesFor(random) },
    { forward: rulesFor(random) },
    { blockingSources: blockingFor(random) },
    country === 'US' ? { areas: random.some(COUNTIES.slice(0, 3)) } : {},
  ]);
}
