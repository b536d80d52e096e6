// Plays seeded histories before the judge, and cuts one that breaks a rule down to what matters.
import { reduce } from '../../../src-main/queue/reduce.ts';
import { Judge } from './judge/judge.ts';
import { Station } from './station.ts';
import { storyOf } from './story.ts';
import { scriptFor } from './traffic/script.ts';

/** The first fault, if there is one. */
function trial(settings, steps, reducer, counts = {}) {
  const judge = new Judge(settings, counts);
  try {
    new Station(settings, { reducer, observer: judge }).play(steps);
    return null;
  } catch (error) {
    return { error, turns: judge.turns };
  }
}

/** Drops items for as long as what is left still fails. */
export function shortest(items, fails) {
  let kept = items;
  for (let before = Infinity; kept.length < before; ) {
    before = kept.length;
    for (let index = kept.length - 1; index >= 0; index--) {
      const fewer = kept.toSpliced(index, 1);
      if (fails(fewer)) kept = fewer;
    }
  }
  return kept;
}

function report(seed, { settings, steps }, reducer, { error }) {
  const gist = ({ message }) => message.replace(/#\d+|\d\d:\d\d:\d\d/g, '');
  const fails = (fewer) => {
    const fault = trial(settings, fewer, reducer);
    return fault !== null && gist(fault.error) === gist(error);
  };
  const few = shortest(steps, fails);
  for (const [index, step] of few.entries()) {
    if (!step.deliveries) continue;
    const stepWith = (deliveries) => ({ ...step, deliveries });
    few[index] = stepWith(
      shortest(step.deliveries, (less) => fails(few.with(index, stepWith(less)))),
    );
  }
  const fault = trial(settings, few, reducer);
  const words = `Seed ${seed}. ${fault.error.message}\n${storyOf(settings, fault.turns)}`;
  return new Error(words, { cause: fault.error });
}

/** The judge's complaint about one history, if it has one. */
export function complaintAbout(kind, seed, reducer = reduce) {
  const { settings, steps } = scriptFor(seed, kind);
  return trial(settings, steps, reducer)?.error.message ?? '';
}

/** Throws at the first broken rule. Otherwise it counts what happened. */
export function simulate(kind, histories, { firstSeed = 0, reducer = reduce } = {}) {
  const counts = {};
  for (let seed = firstSeed; seed < firstSeed + histories; seed++) {
    const script = scriptFor(seed, kind);
    const fault = trial(script.settings, script.steps, reducer, counts);
    if (fault) throw report(seed, script, reducer, fault);
  }
  return counts;
}
