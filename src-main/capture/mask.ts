// Hides known secrets in a link's bytes and in messages, wherever the text was cut.
import { HIDDEN } from '../text/secrets.ts';

/** A shorter secret is hidden only as a word of its own, or it would riddle every header. */
const SHORTEST_ANYWHERE = 6;
/** One character of a secret tells nothing, and ends many a message by chance. */
const SHORTEST_START = 2;
/** The TFT's factory PIN, which is also its name and a number that alerts give. */
const FACTORY_PIN = '911';

const isAlphanumeric = (character = '') => /[a-z\d]/i.test(character);

function standsAt(text: string, start: number, secret: string): boolean {
  const end = start + secret.length;
  if (secret.length >= SHORTEST_ANYWHERE) return true;
  // A TFT command is "*", the PIN, two digits and "#". What has fewer digits is one of its answers.
  if (text[start - 1] === '*' && /^\d+$/.test(secret))
    return !/^\d?#/.test(text.slice(end, end + 2));
  return secret !== FACTORY_PIN && !isAlphanumeric(text[start - 1]) && !isAlphanumeric(text[end]);
}

export class Mask {
  /** How much of the neighbouring text `hide` needs. */
  readonly reach: number;
  readonly #secrets: readonly string[];

  constructor(secrets: readonly string[]) {
    this.#secrets = secrets;
    this.reach = secrets.reduce((most, { length }) => Math.max(most, length + 2), 0);
  }

  /** `before` and `after` are the neighbours of `text` in its stream. */
  hide(text: string, before = '', after = ''): string {
    if (this.reach === 0) return text;
    const whole = before + text + after;
    const isHidden = new Uint8Array(whole.length);
    // More may be on its way, and a quotation may have been cut short.
    const cuts = [whole.length, ...[...whole.matchAll(/…/g)].map(({ index }) => index)];
    for (const secret of this.#secrets) {
      for (let at = whole.indexOf(secret); at >= 0; at = whole.indexOf(secret, at + 1)) {
        if (standsAt(whole, at, secret)) isHidden.fill(1, at, at + secret.length);
      }
      for (const cut of cuts) {
        for (let at = Math.max(0, cut - secret.length); at <= cut - SHORTEST_START; at++) {
          const isStart = whole[at] === secret[0] && secret.startsWith(whole.slice(at, cut));
          if (isStart && standsAt(whole.slice(0, cut), at, secret)) isHidden.fill(1, at, cut);
        }
      }
    }
    const own = isHidden.subarray(before.length, before.length + text.length);
    if (!own.includes(1)) return text;
    return text.replace(/./gs, (character, at: number) => {
      if (!own[at]) return character;
      return own[at - 1] ? '' : HIDDEN;
    });
  }
}
