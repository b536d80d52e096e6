// The secrets in settings. It takes any JSON, since settings that are refused hold them too.
import { unescape as decodePercents } from 'node:querystring';

/** Stands for a secret of any length. No byte on a link reads as this. */
export const HIDDEN = '•••';
export const SECRET_KEY = /password|token|secret|community|^pin$/i;

const ADDRESS_KEY = /url$|^(proxy|archives|broker)$/i;
/** The texts that an engineer has a device sent. */
const TEMPLATE_KEY = /^(waiting|onAir|ended|idle|show|clear|\w+Command)$/i;
const SCHEME = /^\s*[a-z][a-z\d+.-]{0,20}:\/\//i;
/** A shorter piece of an address or a command is too like an ordinary word to look for. */
const SHORTEST_PIECE = 4;

/** In each, the first group is the secret. */
const IN_TEMPLATES = [
  // Rivendell's macro LO takes a user and a password.
  /(?:^|!)\s*LO +[^\s!]+ +([^!]+)/g,
  /\blog[io]n[ :=]+([!-~]+(?: [!-~]+)?)/gi,
  /(?:password|passwd|\bpass|pwd|\bpin|token|secret|api[-_]?key|\bkey(?==)|\bauth(?:orization)?)["']?[ :=>]+["']?(?:(?:bearer|basic) )?([^\s"'<&\p{Cc}]+)/giu,
  /:\/\/([^\s/]+)@/g,
];

export interface Redacted {
  /** The settings, with every secret replaced. */
  readonly shown: unknown;
  /** Each in the forms in which a server or a program could repeat it. */
  readonly secrets: readonly string[];
}

function piecesOf(text: string): string[] {
  return text
    .split(/[\s"'/:=?&#@]+/)
    .filter((piece) => piece.length >= SHORTEST_PIECE && !piece.startsWith('-'));
}

/** Only the scheme, host and port are shown: a webhook's secret is its path. */
export function redactAddress(address: string): Redacted & { readonly shown: string } {
  const [scheme = ''] = SCHEME.exec(address) ?? [];
  const [, login = '', host = '', rest = ''] =
    /^(?:([^/?#]*)@)?([\w.[\]:-]*)([/?#][^@]*)?$/.exec(address.slice(scheme.length)) ?? [];
  if (!scheme || !host) return { shown: HIDDEN, secrets: [address, ...piecesOf(address)] };
  const tail = rest.length > 1 ? `/${HIDDEN}` : rest;
  const password = login.slice(login.indexOf(':') + 1);
  // A path's plain words, such as "alerts", are in the messages too.
  const keys = piecesOf(rest).filter((piece) => !/^[a-z]{1,10}$/.test(piece));
  return {
    shown: `${scheme}${login && `${HIDDEN}@`}${host}${tail}`,
    secrets: [login, password, rest.length > 1 ? rest : '', ...keys],
  };
}

/** A plain word or a host's address is in many a message, which hiding it would garble. */
function secretsInArgument(word: string): readonly string[] {
  if (SCHEME.test(word)) return redactAddress(word).secrets;
  return /^([a-z]{1,10}[.,;]?|\d+(\.\d+){3}(:\d+)?)$/.test(word) ? [] : piecesOf(word);
}

/** Nothing tells which argument is a password, so only the program is shown. */
function siftCommand(words: string, isFirst: boolean): Redacted {
  const [, program = '', rest = words] = (isFirst && /^([^\s=@]+)(\s.*|)$/s.exec(words)) || [];
  const shown = [program, rest && HIDDEN].filter(Boolean).join(' ');
  return { shown, secrets: rest.split(/[\s"']+/).flatMap(secretsInArgument) };
}

function siftTemplate(template: string): Redacted {
  const secrets = IN_TEMPLATES.flatMap((pattern) => [...template.matchAll(pattern)])
    .flatMap(([, secret = '']) => secret.split(/ |\{\w+\}/))
    .map((secret) => secret.replace(/!$/, ''))
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  return {
    shown: secrets.reduce((text, each) => text.replaceAll(each, HIDDEN), template),
    secrets,
  };
}

function siftText(text: string, key: string, index: number): Redacted {
  if (/^command$/i.test(key)) return siftCommand(text, index === 0);
  if (ADDRESS_KEY.test(key) || SCHEME.test(text)) return redactAddress(text);
  if (TEMPLATE_KEY.test(key)) return siftTemplate(text);
  // A login typed into a host's name, or the key itself where its file's name belongs.
  const isMisplaced =
    /^\S+:\S+@|PRIVATE KEY/.test(text) || (/^host$/i.test(key) && /[@/]/.test(text));
  // Some brokers take a token as the user.
  const isHidden = isMisplaced || /^user$/i.test(key);
  return isHidden ? { shown: HIDDEN, secrets: [text] } : { shown: text, secrets: [] };
}

function leavesOf(value: unknown): string[] {
  if (typeof value === 'object') return Object.values(value ?? {}).flatMap(leavesOf);
  return typeof value === 'boolean' ? [] : [String(value)];
}

function formsOf(secret: string): string[] {
  const plain = decodePercents(secret);
  const bytes = Buffer.from(plain);
  const inJson = JSON.stringify(plain).slice(1, -1);
  const inAddress = encodeURIComponent(plain.toWellFormed());
  return [secret, plain, bytes.toString('latin1'), bytes.toString('base64'), inJson, inAddress];
}

/** A value under a key that `isSetting` denies is hidden: the key may be a misspelt "password". */
export function redact(
  settings: unknown,
  isSetting: (key: string) => boolean = () => true,
): Redacted {
  const found: string[] = [];
  function show(value: unknown, key: string, index = 0): unknown {
    if (value === '' || value === undefined) return value;
    if (SECRET_KEY.test(key) || (key !== '' && !isSetting(key))) {
      for (const leaf of leavesOf(value)) found.push(leaf);
      return HIDDEN;
    }
    // Even a plain word is a secret after "--password".
    if (/^command$/i.test(key) && Array.isArray(value))
      for (const secret of siftTemplate(leavesOf(value).join(' ')).secrets) found.push(secret);
    if (Array.isArray(value)) return value.map((item, place) => show(item, key, place));
    if (typeof value === 'object' && value !== null) {
      const entries = Object.entries(value);
      return Object.fromEntries(entries.map(([name, child]) => [name, show(child, name.trim())]));
    }
    if (typeof value !== 'string' && !/^command$/i.test(key)) return value;
    const { shown, secrets } = siftText(String(value), key, index);
    for (const secret of secrets) found.push(secret);
    return shown;
  }
  const shown = show(settings, '');
  return { shown, secrets: [...new Set(found.flatMap(formsOf))].filter((each) => each.trim()) };
}
