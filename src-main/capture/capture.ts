// All that is kept of one device or EAS+ source: its links' bytes, and what passed at the driver's
// other side, without which they could not be replayed.
import { describeLink } from '../../drivers/kit/links/settings.ts';
import type { OpenTap } from '../../drivers/kit/links/tap.ts';
import { VERSION } from '../system/version.ts';
import { redact } from '../text/secrets.ts';
import {
  CAPTURE_FORMAT,
  type Call,
  type CaptureName,
  type LinkView,
  type Reading,
  type SavedCapture,
} from './format.ts';
import { LinkCapture, type Timeline } from './link-capture.ts';
import { Mask } from './mask.ts';

const MAX_CALL_BYTES = 128 * 1024;
const MAX_READINGS = 200;

export interface Subject extends CaptureName {
  readonly settings: object;
  readonly station: SavedCapture['station'];
}

function pathTo(wanted: unknown, within: unknown): string | null {
  if (typeof within !== 'object' || within === null) return null;
  for (const [key, child] of Object.entries(within)) {
    if (child === wanted) return key;
    const rest = pathTo(wanted, child);
    if (rest) return `${key}.${rest}`;
  }
  return null;
}

export class Capture {
  readonly subject: Subject;
  readonly mask: Mask;
  readonly #timeline: Timeline;
  readonly #links: (Omit<LinkView, 'entries' | 'dropped'> & { readonly tap: LinkCapture })[] = [];
  /** Their values as JSON, which holds on to nothing of the station's. */
  readonly #calls: (Omit<Call, 'values'> & { readonly json: string })[] = [];
  readonly #readings: Reading[] = [];
  #wholeAfter = 0;
  #seq = 0;
  #news = 0;

  constructor(subject: Subject, now: () => number) {
    this.subject = subject;
    this.mask = new Mask(redact(subject.settings).secrets);
    this.#timeline = { now, nextSeq: () => ++this.#seq };
  }

  get hasLinks(): boolean {
    return this.#links.length > 0;
  }

  /** Rises whenever there is something new to keep. */
  get news(): number {
    return this.#links.reduce((sum, { tap }) => sum + tap.news, this.#news);
  }

  readonly openTap: OpenTap = (link, counterBytes = 0) => {
    const tap = new LinkCapture(this.mask, this.#timeline, counterBytes);
    const isAddress = typeof link === 'string';
    const address = isAddress ? link : `${link.type} ${describeLink(link)}`;
    const setting = isAddress ? null : pathTo(link, this.subject.settings);
    this.#links.push({ setting, address, counterBytes, tap });
    return tap;
  };

  called(method: string, json: string): void {
    this.#calls.push({ ...this.#moment(), method, json });
    for (const { tap } of this.#links) tap.markTurningPoint();
    const size = () => this.#calls.reduce((sum, call) => sum + call.json.length + 100, 0);
    while (size() > MAX_CALL_BYTES && this.#calls.length > 1) {
      this.#calls.shift();
      this.#wholeAfter = Math.max(this.#wholeAfter, (this.#calls[0]?.seq ?? 1) - 1);
    }
  }

  read(text: string): void {
    this.#readings.push({ ...this.#moment(), text: this.mask.hide(text) });
    if (this.#readings.length > MAX_READINGS)
      this.#wholeAfter = Math.max(this.#wholeAfter, this.#readings.shift()?.seq ?? 0);
  }

  save(): SavedCapture {
    const { settings, ...subject } = this.subject;
    return {
      format: CAPTURE_FORMAT,
      version: VERSION,
      savedAt: this.#timeline.now(),
      ...subject,
      settings: redact(settings).shown,
      wholeAfter: Math.max(
        this.#wholeAfter,
        ...this.#links.map(({ tap }) => tap.history.wholeAfter),
      ),
      links: this.#links.map(({ tap, ...link }) => ({
        ...link,
        dropped: tap.history.dropped,
        entries: tap.entries,
      })),
      calls: this.#calls.map(({ json, ...call }) => ({ ...call, values: JSON.parse(json) })),
      readings: [...this.#readings],
    };
  }

  #moment() {
    this.#news++;
    return { seq: this.#timeline.nextSeq(), at: this.#timeline.now() };
  }
}

/** A station's captures. They outlast the drivers, until new settings replace them. */
export class Captures {
  readonly #now: () => number;
  #all: Capture[] = [];

  constructor(now: () => number) {
    this.#now = now;
  }

  get all(): Capture[] {
    return this.#all.filter(({ hasLinks }) => hasLinks);
  }

  begin(subject: Subject): Capture {
    const capture = new Capture(subject, this.#now);
    this.#all.push(capture);
    return capture;
  }

  removeGroup(group: CaptureName['group']): void {
    this.#all = this.#all.filter(({ subject }) => subject.group !== group);
  }
}
