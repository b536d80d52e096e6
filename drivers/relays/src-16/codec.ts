// Broadcast Tools SRC-16. In its status, 0 is a closed input.
// The commands are those of ripcd/btsrc16.cpp in Rivendell.
export const LINE_COUNT = 16;

export function relayCommand(unit: number, relay: number, isClosed: boolean): string {
  return `*${unit}OR${String(relay).padStart(2, '0')}${isClosed ? 'L' : 'F'}\r\n`;
}

export function statusRequest(unit: number): string {
  return `*${unit}SPA\r\n`;
}

export function formatStatus(unit: number, closed: readonly boolean[]): string {
  return `S${unit}P,A,${closed.map((isClosed) => (isClosed ? 0 : 1)).join(',')}\r\n`;
}

/** Which inputs are closed; null if the line is not this unit's status. */
export function parseStatus(unit: number, line: string): boolean[] | null {
  const [, from, levels] = /S(\d)P,A,((?:[01],){15}[01])/.exec(line) ?? [];
  if (levels === undefined || Number(from) !== unit) return null;
  return levels.split(',').map((level) => level === '0');
}
