// Monitors that listen to one input are one receiver, whatever they are called.
import { isDeepStrictEqual } from 'node:util';
import { mayBeOneCard } from '../audio/card/device-names.ts';
import { type MonitorSettings, monitorName } from './settings.ts';

/** Without the user and password, which do not make it another stream. */
function streamOf(url: string): string {
  const { host, pathname, search } = new URL(url);
  return host + pathname + search;
}

function isSameInput(a: MonitorSettings, b: MonitorSettings): boolean {
  if (a.type === 'card' && b.type === 'card')
    return a.channel === b.channel && mayBeOneCard(a.device, b.device);
  if (a.type === 'stream' && b.type === 'stream') return streamOf(a.url) === streamOf(b.url);
  return a.type === 'command' && b.type === 'command' && isDeepStrictEqual(a.command, b.command);
}

/** The names of each two or more monitors that share an input, in the order of the settings. */
export function sharedInputs(monitors: readonly MonitorSettings[]): string[][] {
  const firsts = monitors.map((each) => monitors.findIndex((other) => isSameInput(each, other)));
  const groups = Map.groupBy(monitors.map(monitorName), (_name, index) => firsts[index]);
  return [...groups.values()].filter((names) => names.length > 1);
}
