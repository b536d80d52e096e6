// A station's topics are PREFIX/NAME/LEAF.
import { attempt } from '../../system/attempt.ts';
import type { NotifySettings } from '../parts.ts';

export const LEAVES = ['presence', 'state', 'receipts'] as const;
export type Leaf = (typeof LEAVES)[number];

export function stationName({ group, station }: NotifySettings): string {
  return group.name ?? station.id;
}

/** A slash, a plus or a hash in the name would be read as part of MQTT's own grammar. */
export function stationTopic(prefix: string, name: string, leaf: string): string {
  return `${prefix}/${encodeURIComponent(name.toWellFormed())}/${leaf}`;
}

/** Null if it is not a station's topic. */
export function readTopic(prefix: string, topic: string): { name: string; leaf: Leaf } | null {
  const [level = '', last, ...more] = topic.slice(prefix.length + 1).split('/');
  const leaf = LEAVES.find((each) => each === last);
  if (!topic.startsWith(`${prefix}/`) || !leaf || more.length > 0) return null;
  const name = attempt(() => decodeURIComponent(level)) ?? '';
  return /^\P{Cc}{1,40}$/u.test(name) ? { name, leaf } : null;
}
