// The documents that are on offer, and their versions.
import type { HomeAlert } from './codec/document.ts';
import { writeHomeAlert } from './codec/write.ts';

const MAX_POSTED = 100;
const VERSIONS = 10_000;

export interface ListedDocument {
  readonly alert: HomeAlert;
  readonly xml: string;
  readonly expiresAt: number;
}

export class DocumentList {
  /** By the name in its address, the oldest first. */
  readonly #posted = new Map<string, ListedDocument>();
  readonly #now: () => number;
  readonly #announce: (xml: string) => void;

  constructor(now: () => number, announce: (xml: string) => void) {
    this.#now = now;
    this.#announce = announce;
  }

  get current(): ReadonlyMap<string, ListedDocument> {
    for (const [name, { expiresAt }] of this.#posted)
      if (expiresAt <= this.#now()) this.#posted.delete(name);
    return this.#posted;
  }

  /** It takes the place of another version of the same alert. */
  post(name: string, alert: HomeAlert): void {
    for (const [other, { alert: known }] of this.#posted) {
      const isSame = known.SenderID === alert.SenderID && known.AlertID === alert.AlertID;
      if (isSame || other === name) this.#posted.delete(other);
    }
    const xml = writeHomeAlert(alert);
    this.#posted.set(name, { alert, xml, expiresAt: Date.parse(alert.EventExpires ?? '') });
    for (const old of [...this.#posted.keys()].slice(0, -MAX_POSTED)) this.#posted.delete(old);
    this.#announce(xml);
  }

  /** The standard has no cancellation, so devices are sent a version that has expired. */
  withdraw(name: string): void {
    const alert = this.current.get(name)?.alert;
    if (!alert) return;
    this.#posted.delete(name);
    this.#announce(
      writeHomeAlert({
        ...alert,
        AlertVersion: (alert.AlertVersion + 1) % VERSIONS,
        // Well past, for a device whose clock is slow.
        EventExpires: new Date(this.#now() - 3_600_000).toISOString(),
        AudioComponentRequired: false,
        VisualComponentRequired: false,
        DetailsChannel: undefined,
        info: [],
      }),
    );
  }
}
