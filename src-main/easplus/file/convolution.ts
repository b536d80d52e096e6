// The convolutional code of CAP Broadcast: constraint length 7, generators 171 and 133 (octal),
// punctured as in DVB-S. Six coded bits go in each byte, under 01, so that none ends a line.
import type { CodeRate } from '../header.ts';

/** For each input bit in turn, the generators whose output is sent. */
const [X, Y] = [0o171, 0o133];
const PUNCTURING: Readonly<Record<CodeRate, readonly (readonly number[])[]>> = {
  '1/2': [[X, Y]],
  '2/3': [[X, Y], [Y]],
  '3/4': [[X, Y], [Y], [X]],
  '5/6': [[X, Y], [Y], [X], [Y], [X]],
  '7/8': [[X, Y], [Y], [Y], [Y], [X], [Y], [X]],
};
/** The newest bit is the register's highest. */
const NEWEST = 0b1000000;
const UNCODED = [[NEWEST]];
const MEMORY = 6;
const STATES = 1 << MEMORY;
const BITS_A_BYTE = 6;
/** The input bits between two turns for other work: some milliseconds. */
const STEP_BITS = 16_384;

const PARITY = Uint8Array.from(
  { length: 2 * STATES },
  (_, register) => register.toString(2).replaceAll('0', '').length % 2,
);

function tapsFor(rate: CodeRate | null): (step: number) => readonly number[] {
  const pattern = rate ? PUNCTURING[rate] : UNCODED;
  return (step) => pattern[step % pattern.length] ?? [];
}

function bitAt(bytes: Uint8Array, index: number, width = 8): number {
  return ((bytes[Math.floor(index / width)] ?? 0) >> (width - 1 - (index % width))) & 1;
}

function setBit(bytes: Uint8Array, index: number, bit: number, width = 8): void {
  const at = Math.floor(index / width);
  bytes[at] = (bytes[at] ?? 0) | (bit << (width - 1 - (index % width)));
}

/** Six zero bits follow the data, to bring the register back to zero. */
export function convolve(data: Uint8Array, rate: CodeRate | null): string {
  const steps = data.length * 8 + MEMORY;
  const coded = Buffer.alloc(Math.ceil((2 * steps) / BITS_A_BYTE), 0x40);
  const tapsAt = tapsFor(rate);
  let [register, sent] = [0, 0];
  for (let step = 0; step < steps; step++) {
    register = (register >> 1) | (bitAt(data, step) * NEWEST);
    for (const taps of tapsAt(step))
      setBit(coded, sent++, PARITY[register & taps] ?? 0, BITS_A_BYTE);
  }
  return coded.toString('latin1', 0, Math.ceil(sent / BITS_A_BYTE));
}

/** Undoes the code on the assumption that no bit is wrong, which is far quicker than Viterbi. */
export function decodeErrorFree(text: string, size: number, rate: CodeRate | null): Uint8Array {
  const [coded, data, tapsAt] = [Buffer.from(text, 'latin1'), new Uint8Array(size), tapsFor(rate)];
  let [register, read] = [0, 0];
  for (let step = 0; step < size * 8; step++) {
    const taps = tapsAt(step);
    register >>= 1;
    const bit = bitAt(coded, read, BITS_A_BYTE) ^ (PARITY[register & (taps[0] ?? 0)] ?? 0);
    register |= bit * NEWEST;
    setBit(data, step, bit);
    read += taps.length;
  }
  return data;
}

/** The likeliest data, by Viterbi's algorithm. It yields now and then, since it takes a while. */
export function* viterbi(text: string, size: number, rate: CodeRate): Generator<void, Uint8Array> {
  const [coded, tapsAt, steps] = [Buffer.from(text, 'latin1'), tapsFor(rate), size * 8 + MEMORY];
  /** For each step and state, the oldest bit of the best way there. */
  const choices = new Uint8Array((steps * STATES) / 8);
  let [costs, next] = [new Int32Array(STATES).fill(STATES, 1), new Int32Array(STATES)];
  let read = 0;
  for (let step = 0; step < steps; step++) {
    const [first = 0, second = 0] = tapsAt(step);
    const a = bitAt(coded, read++, BITS_A_BYTE);
    const b = second && bitAt(coded, read++, BITS_A_BYTE);
    const costOf = (register: number) =>
      (costs[register % STATES] ?? 0) +
      ((PARITY[register & first] ?? 0) ^ a) +
      ((PARITY[register & second] ?? 0) ^ b);
    for (let state = 0; state < STATES; state++) {
      const [byZero, byOne] = [costOf(state << 1), costOf((state << 1) | 1)];
      next[state] = Math.min(byZero, byOne);
      if (byOne < byZero) setBit(choices, step * STATES + state, 1);
    }
    [costs, next] = [next, costs];
    if (step % STEP_BITS === STEP_BITS - 1) yield;
  }
  const data = new Uint8Array(size);
  for (let step = steps - 1, state = 0; step >= 0; step--) {
    if (step < size * 8) setBit(data, step, state >> (MEMORY - 1));
    state = ((state << 1) | bitAt(choices, step * STATES + state)) % STATES;
  }
  return data;
}
