import type {
  Device,
  DriverContext,
  HeardAs,
  Request,
  StationState,
} from '../../drivers/contract.ts';
import { type DeviceSettings, deviceNames, hasAirRelay } from '../../drivers/registry.ts';
import { originate, weeklyTest } from '../air/originate.ts';
import type { AirParts } from '../air/parts.ts';
import type { AirProof } from '../air/proof.ts';
import { openDigitalOutput } from '../audio/digital-output.ts';
import type { AudioRenderer } from '../audio/renderer.ts';
import type { Captures } from '../capture/capture.ts';
import { startRecorded } from '../capture/recorded-device.ts';
import type { ReportHealth } from '../health/report.ts';
import type { Network } from '../net/network.ts';
import type { Arrival, Effect } from '../queue/events.ts';
import { isInForce, senderWithdrew } from '../queue/queries.ts';
import { within } from '../system/wait.ts';
import { causeOf } from '../text/words.ts';
import type { StationSettings } from '../translate/settings.ts';
import { EndecBridge } from './endec/bridge.ts';
import { Pictures } from './pictures.ts';
import { type Aired, deviceAlert, stationState } from './state.ts';
import { Voices } from './voices.ts';

/** The longest that a SAME alert lasts. */
const IN_FORCE_MS = 100 * 3_600_000;
const MAX_IN_FORCE = 50;
const STOP_MS = 3000;

const HEARD_AS: Readonly<Record<string, HeardAs>> = {
  queued: 'match',
  duplicate: 'dup',
  note: 'dup',
};

export interface HostParts extends AirParts {
  readonly settings: readonly DeviceSettings[];
  readonly station: StationSettings;
  /** The sound card of the station's activations, which no device may take. */
  readonly airOutput: string;
  network(): Network;
  resolvePath(path: string): string;
  readonly captures: Captures;
  readonly proof: AirProof;
  /** Air is lost in a way that no part's own fault shows. */
  isAirLost(): boolean;
  abandonment(): Pick<StationState, 'abandoned' | 'looping'>;
  readonly renderer: () => AudioRenderer;
}

interface Hosted {
  readonly device: Device;
  readonly report: ReportHealth;
}

function driverFault(error: unknown) {
  const message = `Its driver failed (${causeOf(error)}), so it is not being driven. Check its settings.`;
  return { state: 'fault', message } as const;
}

export class DeviceHost {
  readonly endec: EndecBridge;
  readonly #pictures: Pictures;
  readonly #voices: Voices;
  readonly #parts: HostParts;
  readonly #devices = new Map<string, Hosted>();
  /** The names of those with an air relay, whether or not their drivers started. */
  readonly #airRelays: string[] = [];
  readonly #holdingOff = new Set<string>();
  readonly #expiry: NodeJS.Timeout;
  #inForce: Aired[];
  #isUpdateDue = false;
  #stopped = false;

  constructor(parts: HostParts) {
    const { runner, reader, health, now } = parts;
    this.#parts = parts;
    this.#inForce = reader.airedSince(now() - IN_FORCE_MS, runner.isPractice, MAX_IN_FORCE);
    this.#pictures = new Pictures(parts.network, parts.writer);
    this.#voices = new Voices(parts.renderer);
    const onChange = () => void (this.#stopped || runner.emit('change'));
    this.endec = new EndecBridge({ ...parts, devices: this.#devices, onChange });
    runner.endec = this.endec;
    parts.proof.relayFaults = (firstToneAt) => this.#relayFaults(firstToneAt);
    parts.captures.removeGroup('device');
    this.add(parts.settings);
    runner.on('change', this.#updateSoon).on('aired', this.#aired).on('arrived', this.#arrived);
    health.on('change', this.#updateSoon);
    this.#expiry = setInterval(this.#updateSoon, 1000);
    this.#updateSoon();
  }

  /** Besides those of the settings, a practice station adds its simulated ones. */
  add(devices: readonly DeviceSettings[]): void {
    for (const [index, name] of deviceNames(devices).entries())
      this.#start(name, devices[index] as DeviceSettings);
    const leads = [...this.#devices.values()].map(({ device }) => device.leadMs ?? 0);
    this.#parts.runner.leadMs = Math.max(0, ...leads);
  }

  /** The devices that have a test. */
  get testable(): string[] {
    return [...this.#devices].filter(([, { device }]) => device.test).map(([name]) => name);
  }

  /** Resolves to what the engineer should look for. */
  async test(name: string): Promise<string> {
    const device = this.#devices.get(name)?.device;
    if (!device?.test) throw new Error(`No device called ${name} has a test.`);
    if (this.#parts.runner.state.air.onAir)
      throw new Error('An alert is on air. Test the device afterwards.');
    return device.test();
  }

  async stop(): Promise<void> {
    const { runner, health } = this.#parts;
    runner.endec = null;
    await within(STOP_MS, this.endec.stop());
    this.#stopped = true;
    this.#pictures.stop();
    clearInterval(this.#expiry);
    runner.off('change', this.#updateSoon).off('aired', this.#aired).off('arrived', this.#arrived);
    health.off('change', this.#updateSoon);
    const stopping = Promise.allSettled(
      [...this.#devices.values()].map(async ({ device }) => device.stop()),
    );
    await within(STOP_MS, stopping);
    for (const name of this.#devices.keys()) health.remove('device', name);
    if (this.#holdingOff.size > 0) runner.dispatch({ type: 'hold-off', on: false });
  }

  #start(name: string, settings: DeviceSettings): void {
    const { airOutput, resolvePath, health, writer, now } = this.#parts;
    const { id, timeZone = 'UTC', languages, areas } = this.#parts.station;
    const reporter = health.reporter('device', name);
    const report: ReportHealth = (state) => void (this.#stopped || reporter(state));
    const context: Omit<DriverContext, 'capture'> = {
      name,
      station: { id, timeZone, languages, areas },
      report,
      now,
      request: (request) => this.#request(request, name),
      holdOff: (on) => this.#holdOff(on, name),
      note: (reason, message) =>
        void (this.#stopped || writer.append({ kind: 'note', source: name, reason, message })),
      tellEndec: (told) => void (this.#stopped || this.endec.tell(told, name)),
      picture: async (alertId) => {
        const aired = this.#find(alertId);
        return aired ? this.#pictures.of(aired) : null;
      },
      voice: async (alertId, language) => {
        const aired = this.#find(alertId);
        return aired ? this.#voices.of(aired, language) : null;
      },
      speak: (text, language) => this.#voices.speak(text, language),
      openAudio: (output, tell) => openDigitalOutput(output, airOutput, tell),
      resolvePath,
    };
    if (hasAirRelay(settings)) this.#airRelays.push(name);
    try {
      const { station } = context;
      const capture = this.#parts.captures.begin({ group: 'device', name, settings, station });
      this.#devices.set(name, { device: startRecorded(settings, context, capture), report });
    } catch (error) {
      report(driverFault(error));
    }
  }

  #relayFaults(firstToneAt: number): (string | null)[] {
    return this.#airRelays.map((name) =>
      this.#devices.get(name)?.device.heldAirRelay?.(firstToneAt)
        ? null
        : `The air relay on ${name} did not answer, so the alert may not have been switched to air.`,
    );
  }

  #known(): Aired[] {
    const { onAir } = this.#parts.runner.state.air;
    return onAir ? [onAir.item, ...this.#inForce] : this.#inForce;
  }

  #find(alertId: number): Aired | undefined {
    return this.#known().find((each) => each.id === alertId);
  }

  #tellAsides(arrivals: readonly Arrival[]): void {
    if (![...this.#devices.values()].some(({ device }) => device.overhear)) return;
    const { runner, now } = this.#parts;
    for (const { id, aside } of arrivals) {
      if (!aside) continue;
      const withdrawn = this.#known()
        .filter((each) => senderWithdrew(each.id, runner.state, now())?.by.id === id)
        .map(deviceAlert);
      setImmediate(() => {
        if (!this.#stopped) this.#tellEach((device) => device.overhear?.(aside, id, withdrawn));
      });
    }
  }

  readonly #aired = (item: Aired): void => {
    this.#inForce = [item, ...this.#inForce].slice(0, MAX_IN_FORCE);
  };

  readonly #arrived = (arrivals: readonly Arrival[], effects: readonly Effect[]): void => {
    this.#tellAsides(arrivals);
    if (![...this.#devices.values()].some(({ device }) => device.hear)) return;
    const fates = new Map<number | undefined, string>();
    for (const effect of effects) {
      if (effect.type === 'log' && !fates.has(effect.entry.message))
        fates.set(effect.entry.message, effect.entry.kind);
    }
    // Ahead of the update that tells of the same alert on air.
    queueMicrotask(() => {
      for (const { id, alert, sentBy, chosenBy } of arrivals) {
        if (!alert?.header || sentBy || chosenBy) continue;
        const as = HEARD_AS[fates.get(id) ?? ''] ?? 'nomatch';
        this.#tellEach((device) => device.hear?.(deviceAlert({ id, alert }), as));
      }
    });
  };

  /** Never inside the runner's own turn, so the first tone is on its way before any driver runs. */
  readonly #updateSoon = (): void => {
    if (this.#isUpdateDue || this.#devices.size === 0) return;
    this.#isUpdateDue = true;
    setImmediate(() => this.#update());
  };

  #update(): void {
    const { runner, health, now } = this.#parts;
    this.#isUpdateDue = false;
    if (this.#stopped) return;
    this.#inForce = this.#inForce.filter((aired) => isInForce(aired, runner.state, now()));
    const flags = {
      fault: health.parts.some((part) => part.state === 'fault') || this.#parts.isAirLost(),
      ...this.#parts.abandonment(),
      endecContacts: this.endec.closedContacts,
    };
    const channels = [...this.#devices.values()].flatMap(
      ({ device }) => device.parallelLanguages ?? [],
    );
    const state = stationState(runner, this.#inForce, flags, channels);
    this.#tellEach((device) => device.apply(state));
  }

  #tellEach(tell: (device: Device) => void): void {
    for (const { device, report } of this.#devices.values()) {
      try {
        tell(device);
      } catch (error) {
        report(driverFault(error));
      }
    }
  }

  #request(request: Request, by: string): void {
    if (this.#stopped) return;
    const refusal = this.#carryOut(request, by);
    if (refusal)
      this.#parts.writer.append({
        kind: 'note',
        by,
        reason: `Its request "${request}" did nothing. ${refusal}`,
      });
  }

  #carryOut(request: Request, by: string): string | null {
    const { station, ruleContext, runner, now } = this.#parts;
    const { air, waiting } = runner.state;
    if (request === 'weekly-test')
      return originate(weeklyTest(station), { ruleContext, runner, now, by });
    if (request === 'abort') {
      return air.onAir
        ? runner.command({ type: 'abort', id: air.onAir.item.id, by })
        : 'Nothing is on air.';
    }
    // A held alert needs someone who has read why it is held.
    const first = [...waiting].find((item) => item.holds.length === 0 && item.sentBy === null);
    return first
      ? runner.command({ type: 'send', id: first.id, by })
      : 'No alert is waiting that is not held.';
  }

  #holdOff(on: boolean, name: string): void {
    if (this.#stopped) return;
    if (on) this.#holdingOff.add(name);
    else this.#holdingOff.delete(name);
    const { runner } = this.#parts;
    const isHeldOff = this.#holdingOff.size > 0;
    if (isHeldOff !== runner.state.holdOff) runner.dispatch({ type: 'hold-off', on: isHeldOff });
  }
}
