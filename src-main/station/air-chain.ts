// How each part of the air chain is started: what it is given, and which changes replace it.
import { isBesideEndec } from '../../drivers/registry.ts';
import { openRenderer } from '../air/open-renderer.ts';
import { type Output, openOutput } from '../air/output.ts';
import { AirProof } from '../air/proof.ts';
import { AirRunner } from '../air/runner.ts';
import { Transmitter } from '../air/transmitter.ts';
import { RelayAudio } from '../audio/relay-audio.ts';
import type { AbandonFacility } from '../desk/abandon.ts';
import { DeviceHost } from '../devices/host.ts';
import type { SourceSettings } from '../feeds/registry.ts';
import { type Sources, startSources } from '../feeds/start.ts';
import { ownAirNames } from '../monitors/settings.ts';
import { type Monitors, startMonitors } from '../monitors/start.ts';
import { Replaceable } from './replaceable.ts';
import type { Services } from './services.ts';
import type { Configuration } from './settings/load.ts';
import { audioOf, networkOf, policyOf, ruleContextFor, sourcesOf } from './settings/slices.ts';

/** The services, the queue's runner, and the sound card that it plays on. */
export interface Air extends Services {
  readonly runner: AirRunner;
  readonly transmitter: Transmitter;
  readonly proof: AirProof;
  readonly output: Replaceable<Output>;
  readonly relayAudio: RelayAudio;
}

export interface AirChain extends Air {
  readonly devices: Replaceable<DeviceHost>;
  readonly sources: Replaceable<Sources>;
  readonly monitors: Replaceable<Monitors>;
}

export async function openAir(services: Services, latest: () => Configuration): Promise<Air> {
  const configuration = latest();
  const { dataDir, health, events } = services;
  const relayAudio = new RelayAudio(services);
  const output = await Replaceable.start(configuration, {
    madeFrom: ({ settings }) => [settings.audio, settings.network],
    start: (current) =>
      openOutput(
        current.settings.audio,
        openRenderer(audioOf(current), relayAudio),
        health.reporter('system', 'Audio output'),
      ),
  });
  const transmitter = new Transmitter(() => output.current.playout, relayAudio, dataDir);
  const proof = new AirProof({
    ...services,
    isSilent: () => output.current.isSilent,
    isBesideEndec: () => isBesideEndec(latest().settings.devices),
    ownAir: () => ownAirNames(latest().settings.monitors),
  });
  const runner = new AirRunner({
    ...services,
    transmitter,
    proof,
    policy: policyOf(configuration),
  });
  runner.on('change', () => events.emit('change'));
  return { ...services, runner, transmitter, proof, output, relayAudio };
}

export function openDevices(
  air: Air,
  configuration: Configuration,
  abandon: AbandonFacility,
  isAirLost: () => boolean,
) {
  return Replaceable.start(configuration, {
    madeFrom: ({ settings }) => [settings.devices, settings.station, settings.network],
    start: async (current) =>
      new DeviceHost({
        ...air,
        isAirLost,
        settings: current.settings.devices,
        station: current.settings.station,
        airOutput: current.settings.audio.output,
        ruleContext: () => ruleContextFor(current, air.now()),
        network: () => networkOf(current),
        resolvePath: current.resolvePath,
        abandonment: () => ({ abandoned: abandon.state !== null, looping: abandon.isLooping }),
        renderer: () => air.output.current.renderer,
      }),
  });
}

export function openFeeds(
  air: Air,
  configuration: Configuration,
  simulated: readonly SourceSettings[] | undefined,
) {
  return Replaceable.start(configuration, {
    madeFrom: ({
      settings: { sources, easPlus, station, rules, audio, network },
      importedPlaces,
    }) => [sources, easPlus.sources, station, rules, audio, network, importedPlaces],
    start(current) {
      air.health.removeGroup('source');
      air.captures.removeGroup('source');
      return startSources({
        ...air,
        sources: sourcesOf(current.settings),
        station: current.settings.station,
        ruleContext: () => ruleContextFor(current, air.now()),
        network: networkOf(current),
        resolvePath: current.resolvePath,
        downloads: air.output.current.renderer.downloads,
        simulated,
      });
    },
  });
}

export function openMonitors(air: Air, configuration: Configuration, feeds: Replaceable<Sources>) {
  return Replaceable.start(configuration, {
    madeFrom: ({ settings: { monitors, station, audio, network }, importedPlaces }) => [
      monitors,
      station,
      audio.weeklyTestVoice,
      network,
      importedPlaces,
    ],
    start: (current) =>
      startMonitors({
        ...air,
        monitors: current.settings.monitors,
        ruleContext: () => ruleContextFor(current, air.now()),
        network: networkOf(current),
        baseDir: current.baseDir,
        sources: () => feeds.current,
      }),
  });
}
