// Bytes to CAP messages: one alone, or several inside any wrapper, such as Atom or EDXL-DE.
// saxes never processes a DTD, so an entity that one declares is an error, not an expansion.
import { type SaxesAttributeNSIncomplete, SaxesParser, type SaxesTagNS } from 'saxes';
import { quote } from '../text/words.ts';
import { type Envelope, envelopesIn } from './edxl.ts';
import { childText, type Element } from './element.ts';
import { messageFromElement } from './from-element.ts';
import {
  type DocumentTally,
  MAX_ATTRIBUTES_OF_AN_ELEMENT,
  MAX_COUNTS,
  MAX_DEPTH,
  MAX_DOCUMENT_BYTES,
  MAX_MESSAGE_BYTES,
  MAX_NAMESPACE_LENGTH,
  MAX_REFERENCES,
  MAX_SPECIAL_CHARACTERS,
  MAX_VTEC_CODES,
  type MessageTally,
  occursMoreThan,
  Tally,
  tooLarge,
  tooMany,
} from './limits.ts';
import type { CapMessage, CapVersion } from './message.ts';
import { vtecOf } from './vtec.ts';
import type { WrapperElement } from './wrapper.ts';
import { xmlText } from './xml-text.ts';

export type CapReading =
  | {
      readonly ok: true;
      readonly message: CapMessage;
      /** The message's own text: the whole document, or its <alert> element inside a wrapper. */
      readonly xml: string;
      /** The EDXL-DE envelopes around it, outermost first. */
      readonly envelopes?: readonly Envelope[];
    }
  | { readonly ok: false; readonly reason: string; readonly identifier: string | null };

export interface CapDocument {
  /** At least one, unless the document is a sound wrapper with no message in it. */
  readonly readings: readonly CapReading[];
  /** The name of the outermost element; empty if there is none. */
  readonly root: string;
  /** The elements around the messages; absent for a message alone. */
  readonly wrapper?: WrapperElement | undefined;
  /** It is refused for something that no bytes yet to come can mend. */
  readonly isPastMending?: boolean;
}

const VERSIONS = new Map<string, CapVersion>([
  ['http://www.incident.com/cap/1.0', '1.0'],
  ['urn:oasis:names:tc:emergency:cap:1.0', '1.0'],
  ['urn:oasis:names:tc:emergency:cap:1.1', '1.1'],
  ['urn:oasis:names:tc:emergency:cap:1.2', '1.2'],
]);

/** A wrapper is read past this many faults, so that one bad entry does not cost the others. */
const MAX_FAULTS = 100;
/** The characters read in one step: some milliseconds' work. */
const STEP_LENGTH = 128 * 1024;

/** Ends the reading of a document. */
class Refusal extends Error {}
class OverLimit extends Refusal {}

/** The characters at which saxes cuts what it is reading, to join the pieces later. */
const SPECIAL = /[&\r\n\t[\]<"'?-]/g;
const WITH_ENVELOPES = 'characters in its messages, each with its envelope';
const NO_ATTRIBUTES: WrapperElement['attributes'] = Object.freeze(Object.create(null));

/** V8 keeps a joined string as its pieces, at 32 bytes each, until something searches it. */
function flattened(text: string): string {
  /^/.test(text);
  return text;
}

function tooManyTies({ references, infos }: CapMessage): string | null {
  if (occursMoreThan(2 * MAX_REFERENCES, references, ',')) {
    return tooMany(MAX_REFERENCES, 'references');
  }
  const codes = vtecOf({ parameters: infos.flatMap(({ parameters }) => parameters) });
  return codes.length > MAX_VTEC_CODES ? tooMany(MAX_VTEC_CODES, 'VTEC codes') : null;
}

interface OpenMessage {
  readonly version: CapVersion;
  readonly namespace: string;
  readonly start: number;
  readonly alert: Element;
  /** The open elements. Null stands for a foreign one, such as a signature, and all inside it. */
  readonly path: (Element | null)[];
  /** For each open element, the prefixes that it declares. */
  readonly declared: Readonly<Record<string, string>>[];
  /** The prefixes that it uses and only its wrapper declares. */
  readonly borrowed: Map<string, string>;
  readonly tally: MessageTally;
  /** Once it has one, nothing more of it is kept or counted. */
  fault: string | null;
}

function noteBorrowed(open: OpenMessage, tag: SaxesTagNS): void {
  open.declared.push(tag.ns);
  const note = ({ prefix, uri }: { prefix: string; uri: string }) => {
    if (uri === '' || open.declared.some((prefixes) => prefix in prefixes)) return;
    open.borrowed.set(prefix, uri);
  };
  note(tag);
  for (const name in tag.attributes) {
    const attribute = tag.attributes[name];
    if (attribute && !/^(xml|xmlns|)$/.test(attribute.prefix)) note(attribute);
  }
}

/** A message cut out of its wrapper stands alone only with the prefixes that it borrowed. */
function standAlone(xml: string, borrowed: ReadonlyMap<string, string>): string {
  if (borrowed.size === 0) return xml;
  const declarations = [...borrowed].map(([prefix, uri]) => {
    const value = uri.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
    return ` xmlns${prefix && ':'}${prefix}="${value}"`;
  });
  return xml.replace(/^<[^\s/>]+/, (start) => start + declarations.join(''));
}

class DocumentReader {
  readonly #parser = new SaxesParser({ xmlns: true });
  readonly #readings: CapReading[] = [];
  readonly #text: string;
  /** The open elements of the wrapper. */
  readonly #around: WrapperElement[] = [];
  #wrapper: WrapperElement | undefined;
  readonly #tally: DocumentTally;
  /** Of the tag that is being read. */
  #attributes = 0;
  /** Since the parser last finished anything; null if it has in this step. */
  #specials: number | null = null;
  #root = '';
  #isBare = false;
  #depth = 0;
  #faults = 0;
  #wrapperFault: string | null = null;
  #atEnd = false;
  #isInText = false;
  #open: OpenMessage | null = null;

  constructor(text: string, tally: DocumentTally) {
    this.#text = text;
    this.#tally = tally;
    this.#parser.on('attribute', (attribute) => this.#attribute(attribute));
    this.#parser.on('opentag', (tag) => this.#enter(tag));
    this.#parser.on('closetag', () => this.#leave());
    this.#parser.on('text', (content) => this.#content(content));
    this.#parser.on('cdata', (content) => this.#content(content));
    this.#parser.on('error', (error) => this.#fault(error));
  }

  *read(): Generator<void, CapDocument> {
    try {
      for (let at = 0; at < this.#text.length; at += STEP_LENGTH) {
        if (at > 0) yield;
        this.#step(this.#text.slice(at, at + STEP_LENGTH));
        if (this.#isBare && this.#text.length > MAX_MESSAGE_BYTES) {
          throw new Refusal(tooLarge(this.#text.length));
        }
      }
      this.#atEnd = true;
      this.#parser.close();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const isFlood = this.#readings.length >= MAX_COUNTS.document.messages;
      const refusal = this.#refusal(error.message);
      const isPastMending = error instanceof OverLimit;
      if (isFlood) return { readings: [refusal], root: this.#root, isPastMending };
      const readings = [...(this.#isBare ? [] : this.#readings), refusal];
      return { ...this.#document(readings), isPastMending };
    }
    if (this.#wrapperFault) this.#readings.push(this.#refusal(this.#wrapperFault));
    return this.#document(this.#readings);
  }

  #step(text: string): void {
    this.#specials ??= 0;
    this.#parser.write(text);
    if (this.#specials === null) return;
    this.#specials += text.match(SPECIAL)?.length ?? 0;
    if (this.#specials > MAX_SPECIAL_CHARACTERS) {
      const what = 'entities, line ends and marks in one text';
      throw new OverLimit(tooMany(MAX_SPECIAL_CHARACTERS, what));
    }
  }

  #document(found: readonly CapReading[]): CapDocument {
    const wrapper = this.#wrapper;
    const enveloped =
      wrapper && envelopesIn(wrapper, (size) => this.#tally.add(WITH_ENVELOPES, size));
    if (typeof enveloped === 'string') {
      return { ...refusedDocument(enveloped), root: this.#root, isPastMending: true };
    }
    const readings = found.map((reading, place) => {
      const envelopes = enveloped?.get(place);
      return envelopes && reading.ok ? { ...reading, envelopes } : reading;
    });
    return { readings, root: this.#root, wrapper };
  }

  #countInDocument(kind: keyof typeof MAX_COUNTS.document, count = 1): void {
    const excess = this.#tally.add(kind, count);
    if (excess) throw new OverLimit(excess);
  }

  /** A message that is over a limit costs none of the others in its wrapper. */
  #count(kind: keyof typeof MAX_COUNTS.message): void {
    const open = this.#open;
    if (open?.fault) return;
    this.#countInDocument(kind);
    if (!open) return;
    open.fault = open.tally.add(kind);
    if (open.fault && this.#isBare) throw new OverLimit(open.fault);
  }

  #attribute({ name, value }: SaxesAttributeNSIncomplete): void {
    if (++this.#attributes > MAX_ATTRIBUTES_OF_AN_ELEMENT) {
      throw new OverLimit(tooMany(MAX_ATTRIBUTES_OF_AN_ELEMENT, 'attributes on one element'));
    }
    if (flattened(value).length > MAX_NAMESPACE_LENGTH && name.startsWith('xmlns')) {
      throw new OverLimit(tooMany(MAX_NAMESPACE_LENGTH, "characters in a namespace's name"));
    }
    this.#count('attributes');
  }

  #content(text: string): void {
    this.#specials = null;
    // Only a comment, an instruction or CDATA can part two texts.
    if (this.#isInText) this.#count('elements');
    this.#isInText = true;
    const open = this.#open;
    const around = this.#around.at(-1);
    if (open && !open.fault) open.path.at(-1)?.content.push(flattened(text));
    else if (!open && around?.children.length === 0) around.text += flattened(text);
  }

  #enterWrapper(name: string, tag: SaxesTagNS, hasAttributes: boolean): void {
    this.#countInDocument('elements around its messages');
    const element = {
      name,
      namespace: tag.uri,
      attributes: hasAttributes ? tag.attributes : NO_ATTRIBUTES,
      children: [],
      messages: [],
      text: '',
      isClosed: false,
    };
    this.#wrapper ??= element;
    this.#around.at(-1)?.children.push(element);
    this.#around.push(element);
  }

  #refusal(reason: string): CapReading {
    const open = this.#open;
    const identifier = open && childText(open.alert, 'identifier');
    return { ok: false, reason, identifier: identifier || null };
  }

  #fault(error: Error): void {
    const cause = error.message.replace(/^\d+:\d+: /, '').slice(0, 120);
    const reason = this.#atEnd
      ? `It is not well-formed XML: it ends too soon, or has an & that is not written &amp; (${cause.replace(/\.$/, '')}).`
      : `It is not well-formed XML: line ${this.#parser.line}, ${cause}`;
    const canGoOn = this.#root !== '' && !this.#isBare && !this.#atEnd;
    if (!canGoOn || ++this.#faults > MAX_FAULTS) throw new Refusal(reason);
    if (this.#open) this.#open.fault ??= reason;
    else this.#wrapperFault ??= reason;
  }

  #enter(tag: SaxesTagNS): void {
    if (++this.#depth > MAX_DEPTH) {
      throw new OverLimit(`Its elements are nested more than ${MAX_DEPTH} levels deep.`);
    }
    const element: Element = { name: tag.local.toLowerCase(), content: [] };
    const hasAttributes = this.#attributes > 0;
    this.#attributes = 0;
    this.#specials = null;
    this.#isInText = false;
    this.#count('elements');
    if (this.#open) {
      if (element.name === 'info') this.#count('info blocks');
      const parent = !this.#open.fault && this.#open.path.at(-1);
      const belongs = parent && (tag.uri === this.#open.namespace || tag.uri === '');
      if (belongs) parent.content.push(element);
      this.#open.path.push(belongs ? element : null);
      if (!this.#isBare && !this.#open.fault) noteBorrowed(this.#open, tag);
      return;
    }
    const version = element.name === 'alert' && VERSIONS.get(tag.uri.trim().toLowerCase());
    if (this.#depth === 1) {
      this.#root = tag.local;
      this.#isBare = Boolean(version);
    }
    if (!version) {
      this.#enterWrapper(element.name, tag, hasAttributes);
      return;
    }
    this.#countInDocument('messages');
    const start = this.#text.lastIndexOf('<', this.#parser.position - 1);
    this.#open = {
      version,
      namespace: tag.uri,
      start,
      alert: element,
      path: [element],
      declared: [],
      borrowed: new Map(),
      tally: new Tally(MAX_COUNTS.message),
      fault: null,
    };
    noteBorrowed(this.#open, tag);
  }

  #leave(): void {
    this.#depth--;
    this.#isInText = false;
    const open = this.#open;
    const around = open ? undefined : this.#around.pop();
    if (around) around.isClosed = true;
    open?.path.pop();
    open?.declared.pop();
    if (!open || open.path.length > 0) return;
    const reading = this.#readingOf(open);
    if (!reading.ok && this.#isBare) throw new OverLimit(reading.reason);
    this.#around.at(-1)?.messages.push(this.#readings.length);
    this.#readings.push(reading);
    this.#open = null;
  }

  #readingOf({ alert, version, start, borrowed, fault }: OpenMessage): CapReading {
    if (fault) return this.#refusal(fault);
    const xml = this.#isBare
      ? this.#text
      : standAlone(this.#text.slice(start, this.#parser.position), borrowed);
    if (xml.length > MAX_MESSAGE_BYTES) return this.#refusal(tooLarge(xml.length));
    this.#countInDocument(WITH_ENVELOPES, xml.length);
    const message = messageFromElement(alert, version);
    const excess = tooManyTies(message);
    return excess ? this.#refusal(excess) : { ok: true, message, xml };
  }
}

export function refusedDocument(reason: string): CapDocument {
  return { readings: [{ ok: false, reason, identifier: null }], root: '' };
}

/** Pauses now and then, so that the caller can give other work a turn during a long feed. */
export function* readInSteps(
  bytes: Uint8Array,
  tally: DocumentTally = new Tally(MAX_COUNTS.document),
): Generator<void, CapDocument> {
  if (bytes.length > MAX_DOCUMENT_BYTES) return refusedDocument(tooLarge(bytes.length));
  const text = xmlText(bytes);
  if (text === '') return refusedDocument('It is empty.');
  if (!text.startsWith('<')) {
    return refusedDocument(
      `It is not CAP, or even XML: it starts with ${quote(text.slice(0, 20))}.`,
    );
  }
  return yield* new DocumentReader(text, tally).read();
}

/** Documents that are quoted in one feed share a `tally`. */
export function readCapDocument(bytes: Uint8Array, tally?: DocumentTally): CapDocument {
  const steps = readInSteps(bytes, tally);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** For a file or a posted body, where a document with no message in it is someone's mistake. */
export function requireMessages(document: CapDocument): readonly CapReading[] {
  if (document.readings.length > 0) return document.readings;
  const reason =
    `It is not CAP: it is an XML document of the kind ${quote(document.root)}, ` +
    'with no alert element in a CAP 1.0, 1.1 or 1.2 namespace.';
  return [{ ok: false, reason, identifier: null }];
}
