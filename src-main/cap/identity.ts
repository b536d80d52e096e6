// What makes two CAP messages the same one: sender, identifier and sent time (ECIG 3.11).
import { parseCapTime } from './time.ts';

/** A date, a time and a zone. */
const MAX_TIME_WORDS = 3;

/**
 * The time counts as an instant, however it is written. IPAWS adds ".IPAWS" to the identifier
 * of a weather alert that the National Weather Service also publishes without it.
 */
export function capKey(sender: string, identifier: string, sentAt: number): string {
  return `${sender},${identifier.replace(/\.IPAWS$/, '')},${sentAt}`;
}

/** A field between commas: one entry's time, then the next entry's sender. Both may hold spaces. */
function splitAfterTime(field: string): { at: number; rest: string } | null {
  const words = field.split(/\s+/, MAX_TIME_WORDS);
  for (let count = words.length; count > 0; count--) {
    const at = parseCapTime(words.slice(0, count).join(' '))?.at;
    if (at !== undefined) return { at, rest: field.replace(RegExp(`^(\\S+\\s*){${count}}`), '') };
  }
  return null;
}

/** The keys in a `references` list, oldest first. An entry that cannot be read names none. */
export function referencedKeys(references: string): string[] {
  const named: { key: string; at: number }[] = [];
  let names: string[] = [];
  for (const field of references.split(',').map((each) => each.trim())) {
    const time = names.length < 2 ? null : splitAfterTime(field);
    if (!time) {
      names.push(field);
      continue;
    }
    const [before = '', identifier = ''] = names.slice(-2);
    // What is left of an unreadable entry stands before the sender.
    const sender = names.length > 2 ? before.replace(/^.*\s/s, '') : before;
    if (sender && identifier) named.push({ key: capKey(sender, identifier, time.at), at: time.at });
    names = time.rest ? [time.rest] : [];
  }
  return named.sort((a, b) => a.at - b.at).map(({ key }) => key);
}
