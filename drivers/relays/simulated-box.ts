import type { Line } from './settings.ts';

const PULSE_MS = 500;

/** The relays and inputs of any simulated box. The user types "input 1 on", "off" or "pulse". */
export class SimulatedBox {
  readonly #say: (line: string) => void;
  readonly #onInput: (line: string) => void;
  readonly #relays = new Map<string, boolean>();
  readonly #closedInputs = new Set<string>();

  constructor(say: (line: string) => void, onInput: (line: string) => void = () => {}) {
    this.#say = say;
    this.#onInput = onInput;
  }

  setRelay(line: Line, isClosed: boolean): void {
    if (this.#relays.get(String(line)) === isClosed) return;
    this.#relays.set(String(line), isClosed);
    this.#say(`Relay ${line} ${isClosed ? 'closed' : 'open'}`);
  }

  relay(line: Line): boolean {
    return this.#relays.get(String(line)) ?? false;
  }

  input(line: Line): boolean {
    return this.#closedInputs.has(String(line));
  }

  readonly command = (typed: string): boolean => {
    const [, line, verb] = /^input\s+(\S+)\s+(on|off|pulse)$/.exec(typed.toLowerCase()) ?? [];
    if (line === undefined) return false;
    this.#setInput(line, verb !== 'off');
    if (verb === 'pulse') setTimeout(() => this.#setInput(line, false), PULSE_MS).unref();
    return true;
  };

  #setInput(line: string, isClosed: boolean): void {
    if (isClosed) this.#closedInputs.add(line);
    else this.#closedInputs.delete(line);
    this.#onInput(line);
  }
}
