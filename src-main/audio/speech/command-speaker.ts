// Any program that writes WAV, as a voice. No shell is used, and the text is never an argument.
import { spawn } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { signalGroup } from '../../system/process-group.ts';
import { THIS_SYSTEM } from '../../system/system.ts';
import { unlessAborted } from '../../system/wait.ts';
import { quote } from '../../text/words.ts';
import { MAX_RECORDING_BYTES } from '../recordings.ts';
import { inTemporaryFolder, readSpoken, type Speaker } from './speaker.ts';

const PLACEHOLDER = /\{(wav|text|speed|stretch)\}/g;
const COMPLAINT_CHARACTERS = 500;

export function commandSpeaker(command: readonly string[], baseDir: string): Speaker {
  const uses = (name: string) => command.some((argument) => argument.includes(`{${name}}`));
  return {
    name: basename(command[0] ?? ''),
    canHurry: uses('speed') || uses('stretch'),
    speak: (text, speed, signal) =>
      inTemporaryFolder(async (folder) => {
        const values = {
          wav: join(folder, 'speech.wav'),
          text: join(folder, 'speech.txt'),
          speed: speed.toFixed(3),
          stretch: (1 / speed).toFixed(3),
        };
        if (uses('text')) await writeFile(values.text, `${text}\n`);
        const filled = command.map((argument) =>
          argument.replace(PLACEHOLDER, (_, name: keyof typeof values) => values[name]),
        );
        const output = await runCommand(filled, `${text}\n`, baseDir, signal);
        return uses('wav') ? readSpoken(values.wav) : output;
      }),
  };
}

/** Gives the standard output. If called off, the program is ended with all that it started. */
export async function runCommand(
  [program = '', ...args]: readonly string[],
  input: string,
  cwd: string,
  signal: AbortSignal,
): Promise<Buffer> {
  signal.throwIfAborted();
  const child = spawn(program, args, {
    cwd,
    detached: THIS_SYSTEM.hasProcessGroups,
    windowsHide: true,
  });
  const ended = new Promise<Buffer>((resolve, reject) => {
    const output: Buffer[] = [];
    let size = 0;
    let complaint = '';
    child.on('error', reject);
    child.stdout.on('data', (piece: Buffer) => {
      size += piece.length;
      if (size > MAX_RECORDING_BYTES) reject(new Error('it wrote far too much'));
      else output.push(piece);
    });
    child.stderr.on('data', (piece: Buffer) => {
      complaint = (complaint + piece.toString()).slice(-COMPLAINT_CHARACTERS);
    });
    child.on('close', (status, killedBy) => {
      if (status === 0) return resolve(Buffer.concat(output));
      const lastLine = complaint.trim().split('\n').at(-1);
      const saying = lastLine ? `, saying ${quote(lastLine)}` : '';
      reject(new Error(`it ended with status ${status ?? killedBy}${saying}`));
    });
    // A program that reads a file instead closes its input unread.
    child.stdin.on('error', () => {}).end(input);
  });
  try {
    return await unlessAborted(signal, ended);
  } catch (error) {
    if (child.pid !== undefined) signalGroup(child, 'SIGKILL');
    throw error;
  }
}
