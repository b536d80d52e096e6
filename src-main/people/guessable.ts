// Finds what makes a password easy to guess. Random characters spell short words by chance, so a
// password fails for one long word or name, or for being made mostly of short words and patterns.

export type Weakness = 'name' | 'words' | 'run' | 'repeat';

/** For each key, the keys around it. A key is the characters that it types. */
export type Keyboard = Readonly<Record<string, readonly (string | null)[]>>;

type Words = readonly string[];

interface Piece {
  readonly kind: Weakness;
  readonly length: number;
  /** Chance does not explain it, whatever the rest of the password is. */
  readonly isDamning: boolean;
}

/** By a word's length: how far down a list, commonest first, it still counts. Longer ones all do. */
const RANK_THAT_COUNTS = [0, 0, 100, 2000, 10_000];
const RANK_THAT_DAMNS = [0, 0, 0, 0, 0, 100, 2500, 25_000];
const UNRANKED = 9000;
const LONGEST_PIECE = 30;
const SHORTEST_PATTERN = 4;
const DAMNING_PATTERN = { run: 12, repeat: 7 };
const SHORTEST_NAME = 3;
const DAMNING_NAME = 4;
/** A password is mostly guessable when its pieces outweigh the rest by this much. */
const MOSTLY = 3;
const FEWEST_COVERED = 8;
/** People pad words with digits and signs, so those weigh less than a letter. */
const PADDING_WEIGHT = 0.25;

const LOOK_ALIKES = new Map(
  ['a4@', 'b8', 'e3€', 'g9', 'i1l!|', 'o0', 's5$', 't7+'].flatMap(([letter = '', ...others]) =>
    others.map((other) => [other, letter] as const),
  ),
);
const SEQUENCES = ['abcdefghijklmnopqrstuvwxyz', '01234567890'];

/** Without letter case, accents or separators. */
function plain(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('œ', 'oe')
    .replace(/[\p{M}\s\-_.,:/'’]/gu, '');
}

/** The same for "pa55w0rd" as for "password", and of the same length. */
function skeleton(text: string): string {
  return text.replace(/[l\P{L}]/gu, (character) => LOOK_ALIKES.get(character) ?? character);
}

function letterCount(text: string): number {
  return text.match(/\p{L}/gu)?.length ?? 0;
}

export class WordLists {
  readonly #ranks = new Map<string, number>();
  readonly #steps: readonly ReadonlySet<string>[];

  /** The `ranked` lists have their commonest word first. */
  constructor(
    ranked: readonly Words[],
    unranked: readonly Words[],
    keyboards: readonly Keyboard[],
  ) {
    const add = (word: string, rank: number) => {
      // Nearly all of some 370,000 words are plain already.
      const key = /^[a-z]+$/.test(word) ? word.replaceAll('l', 'i') : skeleton(plain(word));
      if (rank < (this.#ranks.get(key) ?? Infinity) && /\p{L}/u.test(word))
        this.#ranks.set(key, rank);
    };
    for (const list of ranked) list.forEach(add);
    for (const word of unranked.flat()) add(word, UNRANKED);
    this.#steps = [...SEQUENCES.map(stepsAlong), ...keyboards.map(stepsOn)];
  }

  /** `names` are the user's and the station's. Null if nothing is wrong with it. */
  weaknessOf(password: string, names: readonly string[]): Weakness | null {
    const text = plain(password);
    const known = new Set(
      names
        .flatMap((name) => [name, ...name.split(/[\s\-./]/)])
        .map((name) => skeleton(plain(name))),
    );
    const pieces = Array.from({ length: text.length }, (_, at) => [
      ...this.#patternsAt(text, at),
      ...this.#wordsAt(text, at, known),
    ]);
    const damning = pieces.flat().filter(({ isDamning }) => isDamning);
    const worst = damning.find(({ kind }) => kind === 'name') ?? longestOf(damning);
    return (worst ?? longestOf(coverOf(text, pieces)))?.kind ?? null;
  }

  *#wordsAt(text: string, at: number, names: ReadonlySet<string>): Generator<Piece> {
    for (let length = 2; length <= Math.min(LONGEST_PIECE, text.length - at); length++) {
      const typed = text.slice(at, at + length);
      const key = skeleton(typed);
      const letters = letterCount(typed);
      if (2 * letters < length) continue;
      if (names.has(key) && length >= SHORTEST_NAME)
        yield { kind: 'name', length, isDamning: length >= DAMNING_NAME };

      // Look-alikes and backward spelling match by chance more often, so they count as shorter.
      const forward = this.#ranks.get(key);
      const rank = forward ?? this.#ranks.get([...key].reverse().join('')) ?? Infinity;
      const weight = length - Number(letters < length) - (forward === undefined ? 2 : 0);
      if (rank < (RANK_THAT_COUNTS[weight] ?? (weight > 0 ? Infinity : 0)))
        yield { kind: 'words', length, isDamning: rank < (RANK_THAT_DAMNS[weight] ?? Infinity) };
    }
  }

  *#patternsAt(text: string, at: number): Generator<Piece> {
    const reach = (goesOn: (end: number) => boolean) => {
      let end = at + 1;
      while (end < Math.min(text.length, at + LONGEST_PIECE) && goesOn(end)) end++;
      return end - at;
    };
    const runs = this.#steps.map((steps) =>
      reach((end) => steps.has(text.slice(end - 1, end + 1))),
    );
    const longest = {
      run: Math.max(...runs),
      repeat: reach((end) => text.indexOf(text.slice(at, end + 1)) < at),
    };
    for (const kind of ['run', 'repeat'] as const) {
      for (let length = SHORTEST_PATTERN; length <= longest[kind]; length++)
        yield { kind, length, isDamning: length >= DAMNING_PATTERN[kind] };
    }
  }
}

function stepsAlong(sequence: string): Set<string> {
  const steps = [...sequence.slice(1)].map((next, at) => [sequence.charAt(at), next]);
  return new Set(steps.flatMap(([from, to]) => [`${from}${to}`, `${to}${from}`]));
}

function stepsOn(keyboard: Keyboard): Set<string> {
  const steps = Object.entries(keyboard).flatMap(([from, around]) =>
    [...around.join('')].map((to) => `${from}${to}`.toLowerCase()),
  );
  return new Set(steps);
}

function longestOf(pieces: readonly Piece[]): Piece | undefined {
  return pieces.toSorted((a, b) => b.length - a.length)[0];
}

/** The pieces that cover the text best, if they are most of it. `pieces` are by where they start. */
function coverOf(text: string, pieces: readonly (readonly Piece[])[]): readonly Piece[] {
  const nothing = { lead: 0, used: [] as readonly Piece[] };
  const bestFrom = Array.from({ length: text.length + 1 }, () => nothing);
  for (let at = text.length - 1; at >= 0; at--) {
    const skipped = bestFrom[at + 1] ?? nothing;
    const weight = letterCount(text.charAt(at)) || PADDING_WEIGHT;
    let best = { ...skipped, lead: skipped.lead - MOSTLY * weight };
    for (const piece of pieces[at] ?? []) {
      const { lead, used } = bestFrom[at + piece.length] ?? nothing;
      if (lead + piece.length > best.lead)
        best = { lead: lead + piece.length, used: [piece, ...used] };
    }
    bestFrom[at] = best;
  }
  const { lead, used } = bestFrom[0] ?? nothing;
  const covered = used.reduce((sum, { length }) => sum + length, 0);
  return lead >= 0 && covered >= FEWEST_COVERED ? used : [];
}
