// From the whole of the settings to what one part is given.
import { isBesideEndec } from '../../../drivers/registry.ts';
import type { AudioSetUp } from '../../air/open-renderer.ts';
import { asSource } from '../../feeds/easplus/settings.ts';
import { type AnySource, describeSource } from '../../feeds/registry.ts';
import { type Names, Network } from '../../net/network.ts';
import type { Policy } from '../../queue/state.ts';
import type { RuleContext } from '../../translate/finding.ts';
import { TrustFile } from '../../trust/trust-file.ts';
import type { Configuration } from './load.ts';
import type { Settings } from './schema.ts';

/** The part of the settings that the rule books go by. */
export function ruleContextFor(
  { settings, importedPlaces }: Configuration,
  now: RuleContext['now'],
): RuleContext {
  const { id, country, areas, languages, timeZone } = settings.station;
  return {
    now,
    stationId: id,
    country,
    areas,
    languages,
    timeZone: timeZone ?? null,
    importedPlaces,
    weeklyTestVoice: settings.audio.weeklyTestVoice,
    airCancels: settings.rules.airCancels,
    ignoreBlockChannel: false,
  };
}

/** Those of EAS+ are set in its own section. */
export function sourcesOf({ sources, easPlus }: Settings): AnySource[] {
  return [...sources, ...easPlus.sources.map(asSource)];
}

/** The part of the settings that the queue goes by. */
export function policyOf({ settings }: Configuration): Policy {
  const { station, forward, coverage, devices, easPlus, rules } = settings;
  const { country, areas, timeZone = 'UTC' } = station;
  return {
    country,
    areas,
    forward,
    coverage: { maps: coverage, timeZone },
    besideEndec: isBesideEndec(devices),
    mustCarry: rules.mustCarry,
    blockingSources: sourcesOf(settings)
      .filter(({ ignoreBlockChannel }) => !ignoreBlockChannel)
      .map((source) => describeSource(source).name),
    easPlus: easPlus.queue ? easPlus : undefined,
  };
}

/** It reads the certificates of `tlsTrust` as they are now. */
export function networkOf({ settings: { network }, resolvePath }: Configuration, names?: Names) {
  const { tlsTrust } = network;
  const added = tlsTrust ? new TrustFile(resolvePath(tlsTrust)).read().certificates : [];
  return new Network(network, added, names);
}

export function audioOf(configuration: Configuration): AudioSetUp {
  const { settings, baseDir } = configuration;
  return { settings: settings.audio, baseDir, network: networkOf(configuration) };
}

export function sections<Key extends keyof Settings>(settings: Settings, ...keys: Key[]) {
  return Object.fromEntries(keys.map((key) => [key, settings[key]])) as Pick<Settings, Key>;
}
