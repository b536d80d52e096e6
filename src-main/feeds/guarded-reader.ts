// How every source reads what it is brought: under the crash guard, and leaving other work its turn.
import { setImmediate as breathe } from 'node:timers/promises';
import { type CapDocument, readInSteps, refusedDocument } from '../cap/read.ts';
import { type KeyFields, skim } from '../cap/skim.ts';
import { type CrashGuard, crashKeyOf, LARGE_BYTES } from './crash-guard.ts';

export interface ReadDocument extends CapDocument {
  readonly isSetAside?: true;
}

async function readOn(steps: Generator<void, CapDocument>): Promise<CapDocument> {
  for (;;) {
    await breathe();
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export class GuardedReader {
  readonly #guard: CrashGuard;
  readonly #onSetAside: (reason: string) => void;

  constructor(guard: CrashGuard, onSetAside: (reason: string) => void) {
    this.#guard = guard;
    this.#onSetAside = onSetAside;
  }

  async read(bytes: Uint8Array): Promise<ReadDocument> {
    const name = crashKeyOf('read', bytes);
    const refusal = this.#guard.refusalOf(name);
    if (refusal) {
      this.#onSetAside(refusal);
      return { ...refusedDocument(refusal), isPastMending: true, isSetAside: true };
    }
    const document = await this.#guard.during([name], () => {
      const steps = readInSteps(bytes);
      const first = steps.next();
      return first.done ? first.value : readOn(steps);
    });
    this.#guard.clear([name]);
    return document;
  }

  /** Null if it must be read. */
  async skim(bytes: Uint8Array): Promise<KeyFields | null> {
    // A search through so little can do no harm, and a backlog has thousands.
    if (bytes.length <= LARGE_BYTES) return skim(bytes);
    const name = crashKeyOf('read', bytes);
    return this.#guard.isSuspect(name) ? null : this.#guard.during([name], () => skim(bytes));
  }
}
