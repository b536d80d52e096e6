// The practice station's extras: sample alerts, replay, and speakers that start switched off.
import { readFileSync } from 'node:fs';
import type { CapMessage } from '../../cap/message.ts';
import { readCapDocument } from '../../cap/read.ts';
import type { DeviceHost } from '../../devices/host.ts';
import { takeIn } from '../../feeds/intake.ts';
import { TRUST } from '../../queue/message.ts';
import { resourcePath } from '../../system/resources.ts';
import type { Verdict } from '../../translate/verdict.ts';
import type { Air } from '../air-chain.ts';
import { type Configuration, configure } from '../settings/load.ts';
import { ruleContextFor } from '../settings/slices.ts';
import { retime, retimedXml } from './retime.ts';
import { readSamples, type Sample, sampleBytes } from './samples.ts';
import type { FeedName, SimulatedFeeds } from './simulated-feeds.ts';
import { SimulatedRack } from './simulated-rack.ts';

const REPLAYS_REMEMBERED = 100;

export function practiceSettings(): unknown {
  return JSON.parse(readFileSync(resourcePath('practice', 'station.json'), 'utf8'));
}

export function practiceConfiguration(dataDir: string): Configuration {
  return configure(practiceSettings(), dataDir);
}

export class Practice {
  readonly samples: readonly Sample[] = readSamples();
  readonly rack: SimulatedRack;
  readonly #air: Air;
  readonly #configuration: Configuration;
  readonly #feeds: SimulatedFeeds;
  #replayed: CapMessage[] = [];
  #speakers = false;

  constructor(air: Air, configuration: Configuration, feeds: SimulatedFeeds, host: DeviceHost) {
    this.#air = air;
    this.#configuration = configuration;
    this.#feeds = feeds;
    this.rack = new SimulatedRack({
      onReady: (devices) => host.add(devices),
      onChange: () => air.events.emit('change'),
    });
  }

  async stop(): Promise<void> {
    await Promise.all([this.#feeds.stop(), this.rack.stop()]);
  }

  get speakers(): boolean {
    return this.#speakers;
  }

  /** Never stored: every start is silent. */
  async setSpeakers(on: boolean): Promise<void> {
    this.#speakers = on;
    await this.#air.output.current.switchTo(on ? 'default' : 'none');
  }

  async trySample(name: string): Promise<Verdict[] | null> {
    const sample = this.samples.find((each) => each.name === name);
    return sample ? this.replay(sampleBytes(sample.name), `${sample.name}.xml`) : null;
  }

  /** Has a simulated feed carry a sample, as a real one would. False if there is no such sample. */
  publishSample(name: string, feed: FeedName): boolean {
    const sample = this.samples.find((each) => each.name === name);
    const reading = sample && readCapDocument(sampleBytes(sample.name)).readings[0];
    if (!reading?.ok) return false;
    this.#feeds.publish(feed, retimedXml(reading.xml, this.#renew(reading.message)));
    return true;
  }

  #renew(saved: CapMessage): CapMessage {
    const message = retime(saved, this.#air.now(), this.#replayed);
    this.#replayed = [...this.#replayed.slice(-REPLAYS_REMEMBERED), { ...message, infos: [] }];
    return message;
  }

  /** Takes in saved messages as if they had just been sent; only one, if `identifier` names it. */
  replay(bytes: Uint8Array, from: string, identifier?: string): Promise<Verdict[]> {
    const { runner, now } = this.#air;
    const saved = readCapDocument(bytes);
    const named = saved.readings.filter(
      (each) => each.ok && each.message.identifier === identifier,
    );
    const readings = (named.length > 0 ? named : saved.readings).map((reading) => {
      if (!reading.ok) return reading;
      return { ...reading, message: this.#renew(reading.message) };
    });
    const origin = {
      name: 'Replay',
      trust: TRUST.unsigned,
      ruleContext: () => ruleContextFor(this.#configuration, now()),
    };
    return takeIn({ from, bytes, document: { ...saved, readings } }, origin, runner);
  }
}
