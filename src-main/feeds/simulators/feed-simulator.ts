// Plays IPAWS, the Weather Service, or a plain Atom, RSS or EDXL-DE feed.
import { escapeXml, formatCapTime, XML_DECLARATION } from '../../cap/ack.ts';
import { type Page, type SeenRequest, WebServer } from './web-server.ts';

export type FeedKind = 'ipaws' | 'nws' | 'atom' | 'rss' | 'inline' | 'edxl';

interface Published {
  readonly number: number;
  readonly xml: string;
  readonly event: string;
  readonly at: number;
}

interface Layout {
  readonly index: string;
  /** A message's number follows it. */
  readonly messages: string;
  readonly open: string;
  readonly close: string;
  entry(published: Published, link: string): string;
}

/** As long as IPAWS lists a message. */
const LISTED_MS = 30 * 60_000;
const IPAWS_BASE = '/IPAWSOPEN_EAS_SERVICE/rest';
const XML_TYPE = { 'content-type': 'application/xml' };

function element({ xml }: Published): string {
  return xml.replace(/^<\?xml[^>]*>\s*/, '').trim();
}

function isCancel({ xml }: Published): boolean {
  return xml.includes('<msgType>Cancel<');
}

function atomEntry({ event, at }: Published, id: string, content: string): string {
  const updated = new Date(at).toISOString();
  return `<entry><id>${id}</id><title>${event}</title><updated>${updated}</updated>${content}</entry>\n`;
}

const ATOM = {
  index: '/feed',
  messages: '/cap/',
  open: '<feed xmlns="http://www.w3.org/2005/Atom"><title>Simulated alerts</title>\n',
  close: '</feed>',
};

const LAYOUTS: Readonly<Record<FeedKind, Layout>> = {
  ipaws: {
    ...ATOM,
    index: `${IPAWS_BASE}/feed`,
    messages: `${IPAWS_BASE}/eas/`,
    entry: (each, link) =>
      atomEntry(each, link, `<link href="${link}"/><category label="event" term="${each.event}"/>`),
  },
  nws: {
    ...ATOM,
    index: '/alerts/active',
    messages: '/alerts/',
    entry: (each, link) => atomEntry(each, link, `<link rel="alternate" href="${link}"/>`),
  },
  atom: {
    ...ATOM,
    entry: (each, link) =>
      atomEntry(
        each,
        `urn:simulated:${each.number}`,
        `<link type="text/html" href="/page"/><link type="application/cap+xml" href="${link}"/>`,
      ),
  },
  inline: {
    ...ATOM,
    entry: (each) =>
      atomEntry(
        each,
        `urn:simulated:${each.number}`,
        `<content type="text/xml">${element(each)}</content>`,
      ),
  },
  rss: {
    ...ATOM,
    open: '<rss version="2.0"><channel><title>Simulated alerts</title>\n',
    close: '</channel></rss>',
    entry: ({ event, at }, link) =>
      `<item><title>${event}</title><link>${link}</link><pubDate>${new Date(at).toUTCString()}</pubDate></item>\n`,
  },
  edxl: {
    ...ATOM,
    open:
      '<EDXLDistribution xmlns="urn:oasis:names:tc:emergency:EDXL:DE:1.0">' +
      '<distributionID>simulated</distributionID><senderID>simulator@tocsin.example</senderID>' +
      `<dateTimeSent>${formatCapTime(Date.now())}</dateTimeSent>` +
      '<distributionStatus>Actual</distributionStatus><distributionType>Report</distributionType>' +
      '<combinedConfidentiality>UNCLASSIFIED AND NOT SENSITIVE</combinedConfidentiality>\n',
    close: '</EDXLDistribution>',
    entry: (each) =>
      `<contentObject><xmlContent><embeddedXMLContent>${element(each)}</embeddedXMLContent></xmlContent></contentObject>\n`,
  },
};

export class FeedSimulator {
  readonly server = new WebServer((asked) => this.#pageFor(asked));
  /** Messages that are still listed, and answer as IPAWS's expired ones do. */
  readonly expired = new Set<number>();
  /** Messages that have left the index before their time. */
  readonly unlisted = new Set<number>();
  readonly #kind: FeedKind;
  readonly #published = new Map<number, Published>();
  /** No two runs give a message the same address. */
  #lastNumber = Date.now();

  constructor(kind: FeedKind) {
    this.#kind = kind;
  }

  get url(): string {
    return this.server.origin + LAYOUTS[this.#kind].index;
  }

  async start(): Promise<this> {
    await this.server.start();
    return this;
  }

  stop(): Promise<void> {
    return this.server.stop();
  }

  /** Returns the message's number. */
  publish(xml: string, at = Date.now()): number {
    const number = ++this.#lastNumber;
    const event = /<eventCode>\s*<valueName>SAME<\/valueName>\s*<value>(\w*)/.exec(xml)?.[1];
    this.#published.set(number, { number, xml, at, event: escapeXml(event ?? 'Alert') });
    return number;
  }

  #since(time: number): Published[] {
    return [...this.#published.values()].filter(({ at }) => at >= time);
  }

  /** The Weather Service has its Cancels on another list. */
  #index(): Page {
    const listed = this.#since(Date.now() - LISTED_MS).filter(
      (each) => !this.unlisted.has(each.number) && !(this.#kind === 'nws' && isCancel(each)),
    );
    return this.#list(listed);
  }

  #allAlerts(query: URLSearchParams): Page {
    const sent = this.#since(Date.parse(query.get('start') ?? '') || 0);
    return this.#list(query.get('message_type') === 'cancel' ? sent.filter(isCancel) : sent);
  }

  #list(listed: readonly Published[]): Page {
    const { open, close, entry, messages } = LAYOUTS[this.#kind];
    const entries = listed.map((each) => entry(each, this.server.origin + messages + each.number));
    return {
      headers: { ...XML_TYPE, etag: `"${this.#lastNumber}-${listed.length}"` },
      body: XML_DECLARATION + open + entries.join('') + close,
    };
  }

  #recent(since: string): Page {
    if (!/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(since)) return { status: 400 };
    const alerts = this.#since(Date.parse(since)).map(element).join('');
    const body = `<ns1:alerts xmlns:ns1="http://gov.fema.ipaws.services/feed">${alerts}</ns1:alerts>`;
    return { headers: XML_TYPE, body };
  }

  #pageFor({ url: { pathname, searchParams }, headers }: SeenRequest): Page {
    const { index, messages } = LAYOUTS[this.#kind];
    const isIndex = pathname === index;
    if (this.#kind === 'nws') {
      if (!headers['user-agent']) return { status: 403 };
      const isAll = pathname === '/alerts';
      const type = isIndex || isAll ? 'application/atom+xml' : 'application/cap+xml';
      if (headers.accept !== type) return { body: '{"type": "FeatureCollection"}' };
      if (isAll) return this.#allAlerts(searchParams);
    }
    if (isIndex) return this.#index();
    const name = pathname.startsWith(messages) ? pathname.slice(messages.length) : '';
    if (this.#kind === 'ipaws' && name.startsWith('recent/'))
      return this.#recent(name.slice('recent/'.length));
    if (this.expired.has(Number(name))) {
      return { status: 403, body: `{"message": "Message ${name} has already expired."}` };
    }
    const published = this.#published.get(Number(name));
    return published ? { headers: XML_TYPE, body: published.xml } : { status: 404 };
  }
}
