import { isBesideEndec } from '../../drivers/registry.ts';
import type { Configuration } from '../settings/load.ts';
import { asSource } from '../sources/easplus/settings.ts';
import { describeSource } from '../sources/registry.ts';
import type { Policy } from './queue/state.ts';

/** The part of the settings that the queue goes by. */
export function policyOf({ settings }: Configuration): Policy {
  const { station, forward, coverage, devices, easPlus, rules, sources } = settings;
  const { country, areas, timeZone = 'UTC' } = station;
  return {
    country,
    areas,
    forward,
    coverage: { maps: coverage, timeZone },
    besideEndec: isBesideEndec(devices),
    mustCarry: rules.mustCarry,
    blockingSources: [...sources, ...easPlus.sources.map(asSource)]
      .filter(({ ignoreBlockChannel }) => !ignoreBlockChannel)
      .map((source) => describeSource(source).name),
    easPlus: easPlus.queue ? easPlus : undefined,
  };
}
