// What any simulated ENDEC does, whatever its ports say: hear, hold, send and abort.
import { eventPhrase } from '../../src-main/same/events.ts';
import {
  formatHeader,
  issuedField,
  parseHeader,
  type SameHeader,
  stationField,
} from '../../src-main/same/header.ts';
import { originatorPhrase } from '../../src-main/same/originators.ts';

const AIRING_MS = 3000;
const DEFAULT_PLACE = '040109';

export const UNIT_COMMANDS =
  'send EVENT [PLACE…], hear EVENT [PLACE…], weekly-test, forward, abort, id ID';

export interface UnitPorts {
  heard(header: SameHeader, text: string): void;
  sending(header: SameHeader, text: string): void;
  ended(): void;
}

function wordsFor({ originator, event }: SameHeader): string {
  const issued = `${originatorPhrase(originator, 'en')} ${eventPhrase(event, 'en')}`;
  return `${issued}. This comes from a simulated ENDEC.`;
}

export class SimulatedUnit {
  readonly #ports: UnitPorts;
  readonly #say: (line: string) => void;
  #id = 'TOCSIN';
  #pending: SameHeader | null = null;
  #isSending = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(ports: UnitPorts, say: (line: string) => void) {
    this.#ports = ports;
    this.#say = say;
  }

  /** `open` leaves it on air until `end` is called. */
  send(given: SameHeader, { open = false } = {}): void {
    const header = { ...given, station: stationField(this.#id) };
    this.end();
    this.#isSending = true;
    this.#say(`Sending ${formatHeader(header)}`);
    this.#ports.sending(header, wordsFor(header));
    if (!open) this.#timer = setTimeout(() => this.end(), AIRING_MS);
  }

  /** False if these make no header. */
  originate(event: string, places: readonly string[] = [], duration = '0015'): boolean {
    const header = this.#header('EAS', event, places, duration);
    if (header) this.send(header);
    return header !== null;
  }

  end(): void {
    clearTimeout(this.#timer);
    if (!this.#isSending) return;
    this.#isSending = false;
    this.#say('End of message');
    this.#ports.ended();
  }

  command(line: string): boolean {
    const [verb, first = '', ...places] = line.toUpperCase().split(/\s+/);
    switch (verb) {
      case 'SEND':
        return this.originate(first, places);
      case 'WEEKLY-TEST':
        return this.originate('RWT');
      case 'HEAR':
        return this.#hear(this.#header('CIV', first, places, '0030'));
      case 'FORWARD':
        if (this.#pending) this.send(this.#pending);
        else this.#say('Nothing is pending');
        this.#pending = null;
        return true;
      case 'ABORT':
        this.#pending = null;
        this.end();
        return true;
      case 'ID':
        if (!/^.{1,8}$/.test(first)) return false;
        this.#id = first;
        return true;
      default:
        return false;
    }
  }

  #hear(header: SameHeader | null): boolean {
    if (!header) return false;
    this.#pending = header;
    this.#say(`Heard ${formatHeader(header)}`);
    this.#ports.heard(header, wordsFor(header));
    return true;
  }

  #header(originator: string, event: string, places: readonly string[], duration: string) {
    const where = places.join('-') || DEFAULT_PLACE;
    const issued = issuedField(Date.now());
    const reading = parseHeader(
      `ZCZC-${originator}-${event}-${where}+${duration}-${issued}-UPSTREAM-`,
    );
    return reading.ok ? reading.header : null;
  }
}
