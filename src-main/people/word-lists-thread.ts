// Judges one password and ends, which gives back the memory of the word lists.
import { parentPort, workerData } from 'node:worker_threads';
import { loadWordLists } from './word-lists.ts';

const { password, names } = workerData as { password: string; names: readonly string[] };
parentPort?.postMessage(loadWordLists().weaknessOf(password, names));
