// An Atom or RSS index to the messages in it and the links in it. Any other wrapper around
// messages, such as IPAWS's `recent` form or EDXL-DE, is an index with no links.
import { type DocumentTally, MAX_COUNTS, Tally, tooMany } from '../../cap/limits.ts';
import { type CapDocument, type CapReading, readCapDocument } from '../../cap/read.ts';
import {
  attributeOf,
  descendants,
  inside,
  outermost,
  textsInside,
  type WrapperElement,
} from '../../cap/wrapper.ts';
import { EVENT_CODES, eventName } from '../../same/events.ts';
import { collapse, quote } from '../../text/words.ts';
import { keyOf } from '../excerpt.ts';
import { ELSEWHERE, eventRank } from '../triage.ts';
import type { Link } from './link.ts';

export interface FeedIndex {
  readonly readings: readonly CapReading[];
  readonly links: readonly Link[];
  /** What is wrong with the index itself. Whatever could be read of it still counts. */
  readonly flaw: string | null;
  /** It says that more follows at another address. */
  readonly isPaged: boolean;
}

const MAX_ENTRIES = MAX_COUNTS.document.messages;
/** Longer than any server takes. */
const MAX_ADDRESS_LENGTH = 16_384;
/** Such as its summary and its content, in each language. */
const MAX_QUOTED_IN_AN_ENTRY = 100;
const FEED_ROOTS = /^(feed|rss|rdf|alerts?|edxldistribution)$/i;
const CAP_NAMESPACE = /urn:oasis:names:tc:emergency:cap:|incident\.com\/cap\//i;
const CODES_BY_NAME = new Map(EVENT_CODES.map((code) => [eventName(code).toLowerCase(), code]));

/** How likely a link is to lead to CAP; 0 if it surely does not. */
function promise(href: string, type: string, rel: string): number {
  if (href === '' || /^(image|audio|video)\//i.test(type)) return 0;
  if (/cap\+xml|common-alerting/i.test(type)) return 5;
  if (/^(text|application)\/xml/i.test(type) || /\.(cap|xml)($|\?)/i.test(href)) return 4;
  if (/html/i.test(type)) return 1;
  return /^(alternate|enclosure|)$/i.test(rel) ? 3 : 0;
}

function addressOf(entry: WrapperElement): string | undefined {
  const links = [
    ...inside(entry, 'link'),
    ...inside(entry, 'enclosure'),
    ...inside(entry, 'content'),
  ].map((link) => {
    const text = link.name === 'link' ? link.text.trim() : '';
    const href =
      ['href', 'url', 'src'].map((name) => attributeOf(link, name)).find(Boolean) ?? text;
    return { href, score: promise(href, attributeOf(link, 'type'), attributeOf(link, 'rel')) };
  });
  const ids = [...textsInside(entry, 'id'), ...textsInside(entry, 'guid')]
    .filter((id) => /^https?:/i.test(id))
    .map((href) => ({ href, score: 2 }));
  return [...links, ...ids].filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]
    ?.href;
}

/** What the entry lets on about its alert, for the order of fetching alone. */
function hintsOf(entry: WrapperElement, areas: readonly string[]): Pick<Link, 'rank' | 'isCancel'> {
  const categories = inside(entry, 'category');
  const terms = (label: string) =>
    categories
      .filter((each) => attributeOf(each, 'label') === label)
      .map((each) => attributeOf(each, 'term'));
  const names = [...terms('event'), ...textsInside(entry, 'event'), ...textsInside(entry, 'title')];
  const code = names
    .map((name) => collapse(name.slice(0, 80)).replace(/ (issued|for|in) .*/is, ''))
    .map((name) => (/^[A-Z]{3}$/.test(name) ? name : CODES_BY_NAME.get(name.toLowerCase())))
    .find(Boolean);
  const isCancel = [...textsInside(entry, 'msgType'), ...names].some((each) =>
    /cancel/i.test(each),
  );
  const counties = inside(entry, 'geocode').flatMap((each) => descendants(each));
  const states = [
    ...terms('statefips').map((term) => term.padStart(2, '0')),
    ...counties.flatMap(({ text }) => /^\s*\d(\d\d)\d{3}\b/.exec(text)?.[1] ?? []),
  ];
  const isOurs = (state: string) =>
    state === '00' || areas.some((area) => area.slice(1, 3) === state);
  const isElsewhere = areas.length > 0 && states.length > 0 && !states.some(isOurs);
  return { rank: eventRank(code ?? '') + (isElsewhere ? ELSEWHERE : 0), isCancel };
}

function linkOf(entry: WrapperElement, base: URL, areas: readonly string[]): Link | null {
  const address = addressOf(entry);
  const url = address && URL.parse(address, base);
  if (!url || url.href.length > MAX_ADDRESS_LENGTH) return null;
  const [updated = ''] = ['updated', 'published', 'pubDate', 'date'].flatMap((name) =>
    textsInside(entry, name),
  );
  // Some feeds keep one address for each place, and change what is behind it.
  const version = [...textsInside(entry, 'id'), ...textsInside(entry, 'guid'), updated].join(' ');
  const key = keyOf('link', `${address} ${version}`);
  return { key, urls: [url], ...hintsOf(entry, areas), updatedAt: Date.parse(updated) || 0 };
}

/** CAP that an entry carries as escaped text or in CDATA. */
function quotedMessages(parts: readonly WrapperElement[], tally: DocumentTally): CapReading[] {
  return parts
    .filter(({ text }) => CAP_NAMESPACE.test(text) && text.trimStart().startsWith('<'))
    .slice(0, MAX_QUOTED_IN_AN_ENTRY)
    .flatMap(({ text }) => readCapDocument(Buffer.from(text), tally).readings);
}

/** Why a document that should be a feed or a message is neither; null if it may be. */
export function notCap({ root, readings }: CapDocument, bytes: Uint8Array): string | null {
  if (readings.some((reading) => reading.ok)) return null;
  if (/<!doctype html|<html[\s>]/i.test(String.fromCharCode(...bytes.subarray(0, 512)))) {
    return 'the server sent a web page';
  }
  const [first] = readings;
  if (root === '' && first && !first.ok) return asClause(first.reason);
  return FEED_ROOTS.test(root) ? null : `the server sent XML of the kind ${quote(root)}`;
}

export function asClause(sentence: string): string {
  return sentence
    .replace(/^It(s?) /, (_it, s: string) => (s ? "the answer's " : 'the answer '))
    .replace(/\.$/, '');
}

export function readIndex(document: CapDocument, base: URL, areas: readonly string[]): FeedIndex {
  const elements = document.wrapper ? descendants(document.wrapper) : [];
  const places = new Set(elements.flatMap((element) => element.messages));
  const isMessage = (reading: CapReading, place: number) => reading.ok || places.has(place);
  const readings = document.readings.filter(isMessage);
  const [flaw] = document.readings.filter((reading, place) => !isMessage(reading, place));

  const heads = document.wrapper ? inside(document.wrapper, 'link') : [];
  const isPaged = heads.some((link) => attributeOf(link, 'rel') === 'next');
  const isEntry = ({ name, isClosed }: WrapperElement) =>
    isClosed && (name === 'entry' || name === 'item');
  const entries = document.wrapper ? outermost(document.wrapper, isEntry) : [];
  const links: Link[] = [];
  const tally = new Tally(MAX_COUNTS.document);
  for (const entry of entries) {
    if (links.length + readings.length > MAX_ENTRIES) break;
    const parts = descendants(entry);
    if (parts.some(({ messages }) => messages.length > 0)) continue;
    const quoted = quotedMessages(parts, tally);
    for (const reading of quoted) readings.push(reading);
    const link = quoted.length === 0 && linkOf(entry, base, areas);
    if (link) links.push(link);
  }
  if (links.length + readings.length > MAX_ENTRIES) {
    return { readings: [], links: [], flaw: asClause(tooMany(MAX_ENTRIES, 'entries')), isPaged };
  }
  return { readings, links, flaw: flaw && !flaw.ok ? asClause(flaw.reason) : null, isPaged };
}
