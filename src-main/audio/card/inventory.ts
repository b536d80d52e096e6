// The sound cards of this computer, and which of them have a twin.
import type { Direction } from '../../system/sound-cards.ts';
import { type System, THIS_SYSTEM } from '../../system/system.ts';
import { deviceLabels } from './card-process.ts';
import { isSameName } from './device-names.ts';

/** One look: each list is asked for at most once, and only if it is needed. */
export class Inventory {
  readonly #direction: Direction;
  readonly #cards: System['soundCards'];
  readonly #list: () => Promise<string[]>;
  #listed: Promise<string[]> | undefined;
  #fixed: Promise<string[]> | undefined;

  constructor(direction: Direction, system = THIS_SYSTEM, list = () => deviceLabels(direction)) {
    this.#direction = direction;
    this.#cards = system.soundCards;
    this.#list = list;
  }

  /** The names to choose from. Twins go by their fixed names, if they have any. */
  async choices(): Promise<string[]> {
    const [listed, cards] = await Promise.all([this.#libraryLabels(), this.#cardLabels()]);
    const names = [...new Set([...listed, ...cards])].map(async (label) => {
      const fixed = this.#ofModel(label, cards).length > 1 ? await this.#fixedNames() : [];
      const better = this.#ofModel(label, fixed);
      return better.length > 0 ? better : label;
    });
    return [...new Set((await Promise.all(names)).flat())];
  }

  async has(name: string): Promise<boolean> {
    const fixed = this.#cards.isFixedName(name) ? await this.#fixedNames() : [];
    const labels = [...(await this.#libraryLabels()), ...(await this.#cardLabels())];
    if (isSameName(name, 'default')) return labels.length > 0;
    return [...fixed, ...labels].some((each) => isSameName(each, name));
  }

  /** Why the name may mean another card after a restart, and what to do. Null if it cannot. */
  async doubtAbout(name: string): Promise<string | null> {
    if (/^(default|none)$/i.test(name) || this.#cards.isFixedName(name)) return null;
    const twins = this.#ofModel(name, await this.#cardLabels());
    if (twins.length < 2) return null;
    const fixed = this.#ofModel(name, await this.#fixedNames()).map((each) => `"${each}"`);
    const advice = fixed.length > 0 ? `Choose ${fixed.join(' or ')}.` : this.#cards.advice;
    return `"${name}" is one of ${twins.length} cards of a model, and may be another after a restart. ${advice}`;
  }

  #ofModel(name: string, names: readonly string[]): string[] {
    const model = this.#cards.modelOf(name);
    return names.filter((each) => isSameName(this.#cards.modelOf(each), model));
  }

  #libraryLabels(): Promise<string[]> {
    this.#listed ??= this.#list();
    return this.#listed;
  }

  #cardLabels(): Promise<string[]> {
    return this.#cards.labels(this.#direction, () => this.#libraryLabels());
  }

  #fixedNames(): Promise<string[]> {
    this.#fixed ??= this.#cards.fixedNames(this.#direction).then(
      (fixed) => fixed.map(({ name }) => name),
      () => [],
    );
    return this.#fixed;
  }
}

/** The names that `audio.output` may take, besides "default" and "none". */
export function listOutputs(): Promise<string[]> {
  return new Inventory('audiooutput').choices();
}

/** The names that a monitor's `device` may take, besides "default". */
export function listInputs(): Promise<string[]> {
  return new Inventory('audioinput').choices();
}
