// The few fields that tell how urgent a message is and what it follows, found by searching its
// text. That is several times quicker than parsing it, and says nothing of whether it is sound.
import { MAX_COUNTS, MAX_MESSAGE_BYTES, MAX_REFERENCES, occursMoreThan } from './limits.ts';
import type { CapMessage, NamedValue } from './message.ts';
import { xmlText } from './xml-text.ts';

const HEAD = ['identifier', 'sender', 'sent', 'status', 'references'] as const;

export interface KeyFields extends Pick<CapMessage, (typeof HEAD)[number]> {
  readonly expires: readonly string[];
  /** The event codes, parameters and geocodes of all its blocks. */
  readonly pairs: readonly NamedValue[];
}

/** One CAP 1.1 or 1.2 message alone, with no prefix. */
const START = /^(?:<[?!][^<>]*>\s*){0,8}<alert\s[^<>]*:cap:1\.[12]["']/;
/** CAP 1.0's way to write a pair. */
const OLD_VTEC = /VTEC\s*=/i;
/** The last group is empty unless the element holds plain text alone. */
const FIELD =
  /<([^\s<>:/]*:)?(identifier|sender|sent|status|references|expires|valueName|value)(?=[\s/>])([^<>]*)>([^<&]*)(<\/)?/gi;

export function keyFieldsOf(message: CapMessage): KeyFields {
  const { identifier, sender, sent, status, references, infos } = message;
  const pairs = infos.flatMap(({ eventCodes, parameters, areas }) => [
    ...eventCodes,
    ...parameters,
    ...areas.flatMap(({ geocodes }) => geocodes),
  ]);
  const expires = infos.map((info) => info.expires);
  return { identifier, sender, sent, status, references, expires, pairs };
}

/** Null for whatever is not written in the usual way: that must be parsed. */
export function skim(bytes: Uint8Array): KeyFields | null {
  if (bytes.length > MAX_MESSAGE_BYTES) return null;
  const text = xmlText(bytes);
  if (!text.endsWith('</alert>') || !START.test(text.slice(0, 2000))) return null;
  if (OLD_VTEC.test(text)) return null;
  const head = new Map<string, string>();
  const expires: string[] = [];
  const pairs: NamedValue[] = [];
  let valueName: string | null = null;
  for (const [, prefix, tag = '', rest = '', content = '', end] of text.matchAll(FIELD)) {
    const name = tag.toLowerCase();
    const isEmpty = rest.endsWith('/');
    const value = isEmpty ? '' : content.trim();
    if (prefix || !(end || isEmpty) || head.has(name)) return null;
    if (expires.length + pairs.length > MAX_COUNTS.message.elements) return null;
    if (name === 'expires') {
      expires.push(value);
    } else if (name === 'valuename') {
      if (valueName !== null) return null;
      valueName = value;
    } else if (name === 'value') {
      if (valueName === null) return null;
      pairs.push({ name: valueName, value });
      valueName = null;
    } else {
      head.set(name, value);
    }
  }
  const [identifier = '', sender = '', sent = '', status = '', references = ''] = HEAD.map((name) =>
    head.get(name),
  );
  if (occursMoreThan(2 * MAX_REFERENCES, references, ',')) return null;
  return { identifier, sender, sent, status, references, expires, pairs };
}
