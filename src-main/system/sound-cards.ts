// How a system tells two sound cards of one model apart.
//
// The audio library cannot: its label is the model's name, and its deviceId a hash of that label
// and of the order in which the cards happened to be found.

// Read from the sources of cpal 0.18.1, web-audio-api 1.6 and alsa-lib, and Microsoft's page on
// endpoint IDs. No USB card has been tried.
export type Direction = 'audioinput' | 'audiooutput';

export type Enumerate = () => Promise<readonly { label: string; deviceId: string }[]>;

export interface FixedName {
  /** Stays with the card when the computer starts again. */
  readonly name: string;
  /** Gives the library's deviceId for it. Only for the process that then opens the card. */
  select(enumerate: Enumerate): Promise<string>;
}

export interface SoundCards {
  isFixedName(name: string): boolean;
  /** What a label or a fixed name has in common with those of the card's twins. */
  modelOf(name: string): string;
  /** One label for each card. `listed` gives the library's. */
  labels(direction: Direction, listed: () => Promise<string[]>): Promise<string[]>;
  fixedNames(direction: Direction): Promise<FixedName[]>;
  /** What to do about twins that have no fixed names. */
  readonly advice: string;
}
