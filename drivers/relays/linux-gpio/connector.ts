import { spawn } from 'node:child_process';
import { Duplex } from 'node:stream';
import type { Connector } from '../../kit/links/connection.ts';
import type { Line } from '../settings.ts';
import { HOLDER } from './holder.ts';

const START_MS = 10_000;
const EXIT_MS = 1000;
const MAX_COMPLAINT_LENGTH = 1000;

export interface Plan {
  readonly chip: string;
  readonly inputs: readonly Line[];
  /** Each with its safe level. */
  readonly outputs: readonly (readonly [Line, boolean])[];
}

export function holderConnector(plan: Plan): Connector {
  return {
    async connect() {
      const child = spawn('python3', ['-I', '-S', '-c', HOLDER, JSON.stringify(plan)]);
      const killAfter = (ms: number) => setTimeout(() => child.kill('SIGKILL'), ms);
      let complaint = '';
      child.stderr.on('data', (bytes: Buffer) => {
        complaint = `${complaint}${bytes}`.slice(-MAX_COMPLAINT_LENGTH);
      });
      const ended = new Promise<string>((resolve) => {
        child.on('error', (error) => resolve(`Python 3 could not be run (${error.message})`));
        child.on('close', () => resolve(complaint.trim().split('\n').at(-1) || 'it stopped'));
      });
      const ready = new Promise<null>((resolve) => child.stdout.once('data', () => resolve(null)));
      const starting = killAfter(START_MS);
      const failure = await Promise.race([ready, ended]);
      clearTimeout(starting);
      if (failure !== null) throw new Error(failure);
      return {
        stream: Duplex.from({ readable: child.stdout, writable: child.stdin }),
        async close() {
          const exiting = killAfter(EXIT_MS);
          child.stdin.end();
          child.stdout.destroy();
          await ended;
          clearTimeout(exiting);
        },
      };
    },
  };
}
