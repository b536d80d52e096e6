// Numato's USB modules: a command and CR; back come its echo, any answer, and the prompt.
export const PROMPT = />/;

/** Lines from 10 on are letters, and go past F. */
export const NUMATO_RADIX = 36;

export type Command =
  | { readonly type: 'set'; readonly line: number; readonly isClosed: boolean }
  | { readonly type: 'read'; readonly line: number };

export function formatCommand(command: Command, radix: number): string {
  const line = command.line.toString(radix).toUpperCase();
  if (command.type === 'read') return `gpio read ${line}`;
  return `relay ${command.isClosed ? 'on' : 'off'} ${line}`;
}

export function parseCommand(text: string, radix: number): Command | null {
  const [, verb, name = ''] = /^(relay on|relay off|gpio read) (\w+)$/.exec(text) ?? [];
  const line = Number.parseInt(name, radix);
  if (Number.isNaN(line)) return null;
  return verb === 'gpio read'
    ? { type: 'read', line }
    : { type: 'set', line, isClosed: verb === 'relay on' };
}

/** From all that came before the prompt. Null if it holds only the echo. */
export function parseLevel(reply: string): boolean | null {
  const level = /[\r\n]\s*(1|0|on|off)$/.exec(reply)?.[1];
  return level === undefined ? null : level === '1' || level === 'on';
}
