// The likeliest header behind a soft text, and the chance that it is the wrong one.
// The tables only break near ties: an unknown code that was heard clearly stands.
import { EVENT_CODES } from '../events.ts';
import { MAX_LOCATIONS, STATION_ID_LENGTH } from '../header.ts';
import { ORIGINATOR_CODES } from '../originators.ts';
import { characterOdds, lengthOf, type SoftText } from './soft-text.ts';

export interface Reading {
  readonly text: string;
  /** The chance that another header was sent, or none. */
  readonly doubt: number;
}

/** `grammar` holds every well-formed header equally likely. `tables` favours the usual codes. */
export type Knowledge = 'grammar' | 'tables';

interface Field {
  readonly width: number;
  readonly alphabet: string;
  /** What senders nearly always put here, and how often they do not. */
  readonly usual?: readonly string[];
  readonly unusual?: number;
}

/** The best text for a stretch, and the log-odds of it and of all its rivals with it. */
interface Fit {
  readonly text: string;
  readonly best: number;
  readonly total: number;
}

const DIGITS = '0123456789';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));

function numbers(from: number, to: number, width: number): string[] {
  return Array.from({ length: to - from + 1 }, (_, i) => String(from + i).padStart(width, '0'));
}

function literal(text: string): Field[] {
  return [...text].map((alphabet) => ({ width: 1, alphabet }));
}

const DURATIONS = ['0015', '0045', ...numbers(0, 24, 2).flatMap((h) => [`${h}00`, `${h}30`])];

const OPENING: Field[] = [
  ...literal('ZCZC-'),
  { width: 3, alphabet: LETTERS, usual: ORIGINATOR_CODES, unusual: 0.01 },
  ...literal('-'),
  { width: 3, alphabet: LETTERS, usual: EVENT_CODES, unusual: 0.03 },
];
const LOCATION: Field[] = [
  ...literal('-'),
  { width: 1, alphabet: DIGITS, usual: ['0'], unusual: 0.2 },
  { width: 5, alphabet: DIGITS },
];
const TIMES: Field[] = [
  ...literal('+'),
  { width: 4, alphabet: DIGITS, usual: DURATIONS, unusual: 0.03 },
  ...literal('-'),
  { width: 3, alphabet: DIGITS, usual: numbers(1, 366, 3), unusual: 0.01 },
  { width: 2, alphabet: DIGITS, usual: numbers(0, 23, 2), unusual: 0.01 },
  { width: 2, alphabet: DIGITS, usual: numbers(0, 59, 2), unusual: 0.01 },
  ...literal('-'),
];
const STATION_CHARACTER: Field[] = [
  {
    width: 1,
    alphabet: PRINTABLE.replace('-', ''),
    usual: [...LETTERS, ...DIGITS, '/', ' '],
    unusual: 0.03,
  },
];
const CLOSING = literal('-');

/** The log of the chance of a station ID of each length. */
function stationPrior(length: number): number {
  return length === STATION_ID_LENGTH ? 0 : Math.log(0.01);
}

export function readHeader(soft: SoftText, knowledge: Knowledge): Reading {
  const odds: Float64Array[] = [];
  const oddsAt = (index: number) => {
    odds[index] ??= characterOdds(soft, index);
    return odds[index];
  };
  const extend = (start: Fit, fields: readonly Field[]) =>
    fields.reduce((fit, field) => {
      const next = fitField(field, (offset) => oddsAt(fit.text.length + offset), knowledge);
      return {
        text: fit.text + next.text,
        best: fit.best + next.best,
        total: fit.total + next.total,
      };
    }, start);

  const headers: Fit[] = [];
  let places = extend({ text: '', best: 0, total: 0 }, OPENING);
  for (let count = 1; count <= MAX_LOCATIONS && places.text.length < lengthOf(soft); count++) {
    places = extend(places, LOCATION);
    let station = extend(places, TIMES);
    for (let length = 1; length <= STATION_ID_LENGTH; length++) {
      station = extend(station, STATION_CHARACTER);
      const { text, best, total } = extend(station, CLOSING);
      headers.push({
        text,
        best: best + stationPrior(length),
        total: total + stationPrior(length),
      });
    }
  }
  const noHeader = { text: '', best: -Infinity, total: 0 };
  const winner = headers.reduce((a, b) => (b.best > a.best ? b : a), noHeader);
  const all = [noHeader, ...headers].reduce(
    (sum, fit) => sum + Math.exp(fit.total - winner.best),
    0,
  );
  return { text: winner.text, doubt: 1 - 1 / all };
}

function fitField(
  field: Field,
  oddsAt: (offset: number) => Float64Array,
  knowledge: Knowledge,
): Fit {
  const { alphabet, width } = field;
  const usual = knowledge === 'tables' ? field.usual : undefined;
  const unusual = usual ? (field.unusual ?? 1) : 1;
  const anyPrior = unusual / alphabet.length ** width;
  const columns = Array.from({ length: width }, (_, offset) => oddsAt(offset));

  let text = '';
  let best = anyPrior;
  let total = anyPrior;
  for (const column of columns) {
    let top = 0;
    let sum = 0;
    for (let i = 0; i < alphabet.length; i++) {
      const value = column[alphabet.charCodeAt(i)] ?? 0;
      sum += value;
      if (value > (column[alphabet.charCodeAt(top)] ?? 0)) top = i;
    }
    text += alphabet.charAt(top);
    best *= column[alphabet.charCodeAt(top)] ?? 0;
    total *= sum;
  }

  const usualPrior = (1 - unusual) / (usual?.length ?? 1);
  for (const code of usual ?? []) {
    let value = 1;
    for (let i = 0; i < width; i++) value *= columns[i]?.[code.charCodeAt(i)] ?? 0;
    total += usualPrior * value;
    if ((usualPrior + anyPrior) * value > best) {
      best = (usualPrior + anyPrior) * value;
      text = code;
    }
  }
  return { text, best: Math.log(best), total: Math.log(total) };
}
