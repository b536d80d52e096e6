// GPIO in the Livewire Routing Protocol. A port has five pins: "l" is active, "x" is left alone.
// From Rivendell (lib/rdlivewire.cpp; ripcd/livewire_lwrpgpio.cpp for the PC driver's pins) and
// Switchyard (synode.cpp, for device names). "x" is from the Quadrature player's LWRP notes, and
// Livewire-Routing-Protocol-Client uses it on the PC driver.
export const PINS = [1, 2, 3, 4, 5] as const;

export type Bank = 'GPI' | 'GPO';

/**
 * A node's GPO pins work its relays. Axia's PC driver has none: a program there stands in for the
 * wiring, so it closes GPI pins, and watches GPO pins.
 */
export const BANKS = {
  node: { outputs: 'GPO', inputs: 'GPI' },
  'pc-driver': { outputs: 'GPI', inputs: 'GPO' },
} as const;

export type Kind = keyof typeof BANKS;

/** From the answer to VER. These are the device names of the Windows, Linux and macOS drivers. */
export function kindOf(version: string): Kind {
  return /\sDEVN:"?(lwwd|axiaalsa|axiamacdr)("|\s|$)/i.test(version) ? 'pc-driver' : 'node';
}

/** `line` is a port, a point and a pin. */
export function pinCommand(bank: Bank, line: string, isClosed: boolean): string {
  const [port, pin] = line.split('.').map(Number);
  const level = isClosed ? 'l' : 'h';
  return `${bank} ${port} ${PINS.map((each) => (each === pin ? level : 'x')).join('')}`;
}

/** The lines that a message names, and whether each is closed. A capital marks a fresh change. */
export function parsePins(bank: Bank, message: string): [string, boolean][] {
  const [, found, port, levels] = /^(GP[IO]) (\d{1,3}) "?([hlxHLX]{5})/.exec(message) ?? [];
  if (found !== bank || levels === undefined) return [];
  return [...levels.toLowerCase()].flatMap((level, index): [string, boolean][] =>
    level === 'x' ? [] : [[`${Number(port)}.${index + 1}`, level === 'l']],
  );
}
