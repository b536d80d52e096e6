// Several ways to the same thing, of which any may hang.
import { within } from '../system/wait.ts';
import { isFinal } from './failure.ts';

/**
 * Each way is tried when the one before has failed or taken `headStartMs`. The first to succeed
 * is kept, and the signals of the others are aborted.
 */
export async function firstOf<Way, Value>(
  ways: Iterable<Way>,
  { headStartMs, signal }: { readonly headStartMs: number; readonly signal: AbortSignal },
  attempt: (way: Way, signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const tries = new Map<AbortController, Promise<readonly [AbortController, Value]>>();
  const won = Promise.withResolvers<true>();
  for (const way of ways) {
    signal.throwIfAborted();
    const own = new AbortController();
    const result = attempt(way, AbortSignal.any([signal, own.signal])).then(
      (value) => [own, value] as const,
    );
    tries.set(own, result);
    const settled = result.then(
      () => won.resolve(true),
      () => own.abort(),
    );
    if (await within(headStartMs, Promise.race([won.promise, settled]))) break;
  }
  const [winner, value] = await Promise.any(tries.values()).catch(({ errors }: AggregateError) => {
    throw errors.find((error) => !isFinal(error)) ?? errors[0];
  });
  for (const own of tries.keys()) if (own !== winner) own.abort();
  return value;
}
