// The ENDEC's contact inputs: which should be closed now, and whether a pulse had its effect.
import type { EndecContact } from '../../../drivers/contract.ts';
import { MAX_DELAY_MS } from '../../queue/forwarding.ts';
import { formatHeader } from '../../same/header.ts';
import { confirmMs, type EndecParts, isWeeklyTest, raiseFault, type Sending } from './parts.ts';

export const CONTACTS = ['weekly-test', 'forward', 'abort', 'hold-off'] as const;
const PULSE_MS = 1000;

type Start = 'weekly-test' | 'forward';

export class EndecContacts {
  readonly #parts: EndecParts;
  readonly #closed = new Map<EndecContact, NodeJS.Timeout>();
  #awaited: { contact: Start; by: string; timer: NodeJS.Timeout } | null = null;

  constructor(parts: EndecParts) {
    this.#parts = parts;
  }

  get wired(): EndecContact[] {
    return CONTACTS.filter((contact) => this.#devicesWith(contact).length > 0);
  }

  get closed(): EndecContact[] {
    return CONTACTS.filter((contact) => this.#closed.has(contact));
  }

  get awaited(): Start | null {
    return this.#awaited?.contact ?? null;
  }

  refusal(contact: EndecContact): string | null {
    const names = this.#devicesWith(contact);
    if (names.length === 0) return `No relay is wired to the ENDEC's ${contact} input.`;
    const isDown = (name: string) =>
      this.#parts.health.parts.some(
        (part) =>
          part.group === 'device' && part.name === name && /fault|starting/.test(part.state),
      );
    if (names.every(isDown)) return `${names[0]}, which closes that contact, is not working.`;
    return null;
  }

  /** For a second; hold-off for as long as the law lets an alert wait. */
  close(contact: EndecContact): void {
    clearTimeout(this.#closed.get(contact));
    const ms = contact === 'hold-off' ? MAX_DELAY_MS : PULSE_MS;
    this.#closed.set(
      contact,
      setTimeout(() => this.open(contact), ms),
    );
    this.#parts.onChange();
  }

  open(contact: EndecContact): void {
    clearTimeout(this.#closed.get(contact));
    if (this.#closed.delete(contact)) this.#parts.onChange();
  }

  /** A header should follow this pulse. False if no device could tell of one. */
  expectHeader(contact: Start, by: string): boolean {
    const ms = confirmMs(this.#parts);
    if (ms === null) return false;
    const timer = setTimeout(() => {
      this.forget();
      raiseFault(
        this.#parts,
        `No header came back within ${ms / 1000} s of the pulse on its ${contact} input, so nothing is known to have aired. Check the unit and its wiring.`,
      );
    }, ms);
    this.#awaited = { contact, by, timer };
    return true;
  }

  see(sending: Sending, source: string): void {
    if (!this.#awaited) return;
    const { contact, by } = this.#awaited;
    if (contact === 'weekly-test' && !isWeeklyTest(sending)) return;
    this.forget();
    this.#parts.writer.append({
      kind: 'confirmed',
      header: sending.header ? formatHeader(sending.header) : undefined,
      reason: `The ENDEC answered the pulse on its ${contact} input.`,
      source,
      by,
    });
  }

  forget(): void {
    clearTimeout(this.#awaited?.timer);
    this.#awaited = null;
    this.#parts.onChange();
  }

  stop(): void {
    for (const contact of CONTACTS) this.open(contact);
    clearTimeout(this.#awaited?.timer);
  }

  #devicesWith(contact: EndecContact): string[] {
    return [...this.#parts.devices]
      .filter(([, { device }]) => device.contacts?.includes(contact))
      .map(([name]) => name);
  }
}
