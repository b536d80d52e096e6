// Runs the queue's tests for Stryker in one process, which is loaded once. Stryker's own Vitest
// runner loads everything again for each mutant, and under Vitest 5 skips tests in a `describe`.
import { globSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { pathToFileURL } from 'node:url';
import { tests } from './collector.ts';

const FILES = [
  'test/queue/life/*.test.ts',
  'test/queue/{coverage,easplus,endec,queue,rare-histories,setback}.test.ts',
];
const COLLECTOR = new URL('collector.ts', import.meta.url).href;

/** Where the instrumented code looks for the active mutant, and counts what it reaches. */
globalThis.__stryker__ ??= {};
const stryker = globalThis.__stryker__;

async function load() {
  if (tests.length > 0) return;
  registerHooks({
    resolve: (name, context, next) => next(name === 'vitest' ? COLLECTOR : name, context),
  });
  for (const file of globSync(FILES).sort()) await import(pathToFileURL(file).href);
}

function failureOf(test) {
  const started = performance.now();
  stryker.currentTestId = test.id;
  try {
    test.run();
    return null;
  } catch (error) {
    return String(error);
  } finally {
    stryker.currentTestId = undefined;
    test.timeSpentMs = performance.now() - started;
  }
}

class Runner {
  capabilities() {
    return { reloadEnvironment: false };
  }

  async dryRun() {
    await load();
    const results = tests.map((test) => {
      const failureMessage = failureOf(test);
      const { id, name, timeSpentMs } = test;
      return { id, name, timeSpentMs, failureMessage, status: failureMessage ? 1 : 0 };
    });
    return { status: 'complete', tests: results, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit, mutantActivation }) {
    const activate = (id) => Object.assign(stryker, { activeMutant: id, hitLimit, hitCount: 0 });
    activate(mutantActivation === 'static' ? activeMutant.id : undefined);
    const broken = await load().catch(String);
    if (broken) return { status: 'killed', killedBy: [], failureMessage: broken, nrOfTests: 0 };
    activate(activeMutant.id);
    // Mutants come in the order of the source, so the test that killed the last one goes first.
    const chosen = tests
      .filter(({ id }) => testFilter?.includes(id) ?? true)
      .sort((a, b) => (b.killedAt ?? 0) - (a.killedAt ?? 0));
    for (const [index, test] of chosen.entries()) {
      const failureMessage = failureOf(test);
      if (!failureMessage) continue;
      test.killedAt = performance.now();
      return { status: 'killed', killedBy: [test.id], failureMessage, nrOfTests: index + 1 };
    }
    return { status: 'survived', nrOfTests: chosen.length };
  }
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'in-process', injectableClass: Runner }];
