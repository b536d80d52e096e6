// What can be wrong with a catalogue, and what to do about it.
import { type Context, compile } from '../../src-renderer/i18n/translator.ts';

export interface Message {
  readonly context: Context;
  readonly english: string;
  /** Where it is shown. */
  readonly notes: readonly string[];
}

export interface Entry extends Message {
  readonly translation: string;
  /** The translator's own. */
  readonly comments: readonly string[];
  readonly flags: readonly string[];
  readonly isObsolete: boolean;
}

const UPDATE = 'Run "npm run translations"';

export function keyOf({ context, english }: Pick<Message, 'context' | 'english'>): string {
  return `${context} ${english}`;
}

/** With those inside a plural. Any other format could throw on a value while a screen is drawn. */
function argumentsOf(tokens: ReturnType<typeof compile>): string[] {
  return tokens.flatMap((token) => {
    if (typeof token === 'string') return [];
    const [name, format, branches] = token;
    if (format && !(format === 'plural' && Object.hasOwn(branches ?? {}, 'other')))
      throw new Error(`${name} has the format ${format}`);
    const inner = Object.values(branches ?? {}).filter(Array.isArray);
    return [`{${name}}`, ...inner.flatMap(argumentsOf)];
  });
}

/** Null if it cannot be read. Only the console's messages are ICU: other texts are plain. */
export function placeholdersOf(text: string, context: Context): string | null {
  try {
    const names = context === 'console' ? argumentsOf(compile(text)) : text.match(/\{\w+\}/g);
    return [...new Set(names)].sort().join(' ') || 'none';
  } catch {
    return null;
  }
}

export function translationProblem({ context, english, translation, flags }: Entry): string | null {
  if (translation.trim() === '') return 'has no translation. Write one in its msgstr.';
  if (flags.includes('fuzzy'))
    return 'is marked fuzzy ("needs work"). Check its translation, and remove the mark.';
  const [wanted, found] = [english, translation].map((text) => placeholdersOf(text, context));
  if (found === null)
    return 'has a translation whose braces cannot be read. Write {name}, or {count, plural, one {…} other {…}}.';
  if (found === wanted) return null;
  return `has the placeholders ${wanted}, but its translation has ${found}. Copy them unchanged.`;
}

export function catalogueProblems(
  locale: string,
  entries: readonly Entry[],
  messages: readonly Message[],
): string[] {
  const found = Map.groupBy(entries, keyOf);
  function problemOf(message: Message): string | null {
    const [entry, twin] = found.get(keyOf(message)) ?? [];
    if (!entry) return `is missing. ${UPDATE}, and translate it.`;
    if (twin) return 'stands twice. Delete one of its entries.';
    const isNoted = entry.notes.join() === message.notes.join();
    return translationProblem(entry) ?? (isNoted ? null : `has an outdated note. ${UPDATE}.`);
  }
  const used = new Set(messages.map(keyOf));
  const stale = entries.filter((entry) => !used.has(keyOf(entry)));
  const say = ({ context, english }: Message, problem: string | null) =>
    problem ? [`locales/${locale}.po: "${english}" (${context}) ${problem}`] : [];
  return [
    ...messages.flatMap((message) => say(message, problemOf(message))),
    ...stale.flatMap((entry) => say(entry, `is no longer shown. ${UPDATE} to remove it.`)),
  ];
}
