import { isDeepStrictEqual } from 'node:util';
import type { Configuration } from './settings/load.ts';

interface Recipe<Part> {
  /** Everything that the part was made from. It is replaced only when this changes. */
  madeFrom(configuration: Configuration): unknown;
  start(configuration: Configuration): Promise<Part>;
}

/** A part of the station that new settings replace while the rest runs on. */
export class Replaceable<Part extends { stop(): Promise<void> }> {
  readonly #recipe: Recipe<Part>;
  #current: Part;
  #madeFrom: unknown;

  private constructor(recipe: Recipe<Part>, current: Part, madeFrom: unknown) {
    this.#recipe = recipe;
    this.#current = current;
    this.#madeFrom = madeFrom;
  }

  static async start<Part extends { stop(): Promise<void> }>(
    configuration: Configuration,
    recipe: Recipe<Part>,
  ): Promise<Replaceable<Part>> {
    return new Replaceable(
      recipe,
      await recipe.start(configuration),
      recipe.madeFrom(configuration),
    );
  }

  get current(): Part {
    return this.#current;
  }

  isStale(configuration: Configuration): boolean {
    return !isDeepStrictEqual(this.#madeFrom, this.#recipe.madeFrom(configuration));
  }

  async renew(configuration: Configuration): Promise<void> {
    if (!this.isStale(configuration)) return;
    await this.#current.stop();
    // Should starting fail, any later settings count as a change and try again.
    this.#madeFrom = Symbol('stopped');
    this.#current = await this.#recipe.start(configuration);
    this.#madeFrom = this.#recipe.madeFrom(configuration);
  }
}
