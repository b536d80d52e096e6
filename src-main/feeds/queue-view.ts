// What a source may ask the air queue, and tell it besides messages.
import type { AirRunner } from '../air/runner.ts';

export interface QueueView {
  /** Whether the message with this CAP key has no outcome yet. */
  isOpen(key: string): boolean;
  /** The queue hears only of changes, and not of an alert that left the list because it ran out. */
  tellListed(keys: readonly string[], isListed: boolean): void;
}

/** Whether an alert of the thread with this name waits, and will start by itself. */
export function isDue({ state: { facts, waiting } }: AirRunner, name: string): boolean {
  return facts.named(name).some(({ id }) => typeof waiting.get(id)?.startsAt === 'number');
}

export function queueView(runner: AirRunner, now: () => number): QueueView {
  const open = (key: string) => runner.state.facts.withKey(key).filter(({ isOpen }) => isOpen);
  return {
    isOpen: (key) => open(key).length > 0,
    tellListed(all, isListed) {
      const keys = all.filter((key) =>
        open(key).some(({ isUnlisted, alert }) =>
          isListed ? isUnlisted : !isUnlisted && alert && alert.expiresAt > now(),
        ),
      );
      if (keys.length > 0) runner.dispatch({ type: 'listed', keys, isListed });
    },
  };
}
