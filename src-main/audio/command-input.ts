// A program that writes audio to its standard output, such as rtl_fm.
import { spawn } from 'node:child_process';
import { addAbortSignal } from 'node:stream';
import { signalGroup } from '../system/process-group.ts';
import { THIS_SYSTEM } from '../system/system.ts';
import { within } from '../system/wait.ts';
import { collapse, quote } from '../text/words.ts';

const EXIT_MS = 1000;
const LAST_WORDS_LENGTH = 200;

/** Programs repeat the address that they were given, password and all. */
function lastWordsIn(output: string): string {
  const line =
    output
      .trim()
      .split(/[\r\n]/)
      .at(-1) ?? '';
  const safe = line.replace(/\/\/\S*@/g, '//').replace(/(:\/\/[^\s?]*)\?\S*/g, '$1');
  return collapse(safe).slice(0, LAST_WORDS_LENGTH).replace(/\.$/, '');
}

/** Never just ends: it throws the reason. */
export async function* runCommand(
  [program = '', ...args]: readonly string[],
  cwd: string,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array, never> {
  const child = spawn(program, args, {
    cwd,
    detached: THIS_SYSTEM.hasProcessGroups,
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  let complaints = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaints = (complaints + text).slice(-4096);
  });
  const ending = new Promise<string>((resolve) => {
    child.on('close', (status, by) => resolve(`ended (${by ?? `status ${status}`})`));
    child.on('error', ({ code, message }: NodeJS.ErrnoException) =>
      resolve(code === 'ENOENT' ? 'was not found' : `cannot be run (${code ?? message})`),
    );
  });
  try {
    yield* addAbortSignal(signal, child.stdout);
    const cause = (await within(EXIT_MS, ending)) ?? 'closed its output';
    const lastWords = lastWordsIn(complaints);
    throw new Error(`the program ${quote(program)} ${cause}${lastWords && `: ${lastWords}`}`);
  } finally {
    // What it started itself would otherwise keep the receiver busy.
    signalGroup(child, 'SIGTERM');
    await within(EXIT_MS, ending);
    signalGroup(child, 'SIGKILL');
  }
}
