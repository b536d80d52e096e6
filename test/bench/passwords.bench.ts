// How often a random password is refused, and what a check costs the engine's main thread.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { passwordProblem } from '../../src-main/people/password-rules.ts';
import { randomPasswords } from '../people/random-passwords.ts';
import { printTable } from './figures.ts';

const COUNT = 5000;
const NAMES = ['Chief', 'KXYZ/FM'];

const delay = monitorEventLoopDelay({ resolution: 1 });
const [heap, start] = [process.memoryUsage().heapUsed, performance.now()];
delay.enable();
await passwordProblem('emergencyalertsystem', NAMES);
delay.disable();
printTable([
  ['One check', ''],
  ['Takes', `${(performance.now() - start).toFixed(0)} ms`],
  ['Longest pause of the main thread', `${(delay.max / 1e6).toFixed(0)} ms`],
  ['Its heap grows by', `${((process.memoryUsage().heapUsed - heap) / 1e6).toFixed(1)} MB`],
]);

const lists = (await import('../../src-main/people/word-lists.ts')).loadWordLists();
console.log();
printTable([
  [`${COUNT} random passwords of`, 'Refused'],
  ...randomPasswords(COUNT).map(([shape, passwords]) => {
    const refused = passwords.filter((password) => lists.weaknessOf(password, NAMES));
    return [shape, `${((100 * refused.length) / COUNT).toFixed(2)}%`];
  }),
]);
