// Starts the station's sources, each with its own memory, trust, health and way into the queue.
import { hash } from 'node:crypto';
import { refusalOfSender } from '../air/queue/easplus.ts';
import { TRUST } from '../air/queue/message.ts';
import type { AirRunner } from '../air/runner.ts';
import type { HealthBoard } from '../health/board.ts';
import type { LogReader } from '../log/reader.ts';
import type { LogWriter } from '../log/writer.ts';
import { judgingFor } from '../settings/judging.ts';
import type { Configuration } from '../settings/load.ts';
import { expiryHealth } from '../trust/expiry.ts';
import { TrustStore } from '../trust/store.ts';
import { openVerifier } from '../trust/verifier.ts';
import { whenAired } from './acks/aired.ts';
import { answerTo } from './acks/answers.ts';
import { AckSender } from './acks/sender.ts';
import type { Downloads } from './audio/downloads.ts';
import { ClockCheck } from './clock-check.ts';
import { asSource } from './easplus/settings.ts';
import { type Origin, takeIn } from './intake.ts';
import { CapFirst } from './ipaws/cap-first.ts';
import { StoredMemory } from './memory.ts';
import { HttpClient } from './net/http-client.ts';
import { Network } from './net/network.ts';
import { type AnySource, describeSource, type SourceSettings, startSource } from './registry.ts';
import { SourceHealth } from './source-health.ts';

/** How often the trust files are looked at, for changes by hand and for the passing of time. */
const TRUST_CHECK_MS = 2000;

export interface SourceHost {
  readonly configuration: Configuration;
  readonly runner: AirRunner;
  readonly reader: LogReader;
  readonly writer: LogWriter;
  readonly health: HealthBoard;
  readonly downloads: Downloads;
  /** A practice station's simulated feeds, besides those in the settings. */
  readonly simulated?: readonly SourceSettings[] | undefined;
  readonly now: () => number;
  /** Told when a new message says that it was sent, before it is judged. */
  readonly heedTime?: ((sentAt: number) => void) | undefined;
}

export interface Sources {
  readonly hasIpaws: boolean;
  /**
   * For a monitor that has heard a header. Polls every IPAWS source at once and again 10 s later,
   * and resolves when the later poll's messages are with the queue or it has failed.
   */
  pollNow(): Promise<void>;
  readonly trust: TrustStore;
  stop(): Promise<void>;
}

interface Shared extends SourceHost {
  readonly trust: TrustStore;
  readonly http: HttpClient;
  readonly clock: ClockCheck;
  readonly stopped: AbortSignal;
}

function trustPath({ trust }: AnySource, { resolvePath }: Configuration): string | null {
  return trust === 'unsigned' ? null : resolvePath(trust);
}

function startAcks({ ackUrl }: AnySource, name: string, shared: Shared): AckSender | null {
  if (ackUrl === undefined) return null;
  const { http, now, health, configuration } = shared;
  const report = health.reporter('system', `Acks for ${name}`);
  const acks = new AckSender(ackUrl, {
    http,
    now,
    report,
    station: configuration.settings.station,
  });
  whenAired(name, shared, (answer) => acks.send(answer), shared.stopped);
  return acks;
}

async function startOne(settings: AnySource, shared: Shared) {
  const { configuration, runner, writer, now } = shared;
  const { station } = configuration.settings;
  const { name, key } = describeSource(settings);
  // A simulator has another port at each start, and must not leave a memory behind for each.
  const owner = shared.simulated?.some((each) => each === settings)
    ? `simulated ${settings.type}`
    : key;
  const memory = new StoredMemory(owner, shared.reader, writer);
  const trustFile = shared.trust.fileAt(trustPath(settings, configuration));
  const health = new SourceHealth(shared.health.reporter('source', name), trustFile);
  const acks = startAcks(settings, name, shared);
  const origin: Origin = {
    name,
    trust: TRUST.unsigned,
    verify: trustFile ? openVerifier(trustFile, settings.signers) : undefined,
    recipient: { ...station, addresses: [station.id, ...settings.edxlAddresses] },
    judging: () => ({
      ...judgingFor(configuration, now()),
      ignoreBlockChannel: settings.ignoreBlockChannel,
    }),
    heedTime: shared.heedTime,
    stage: (mark) => memory.stage(mark),
    audioDueAt: (alert) => shared.downloads.dueAt(alert, now()),
    onExamined(examined) {
      health.examined(examined);
      const { verdict } = examined;
      const reason =
        verdict.result === 'accepted' && refusalOfSender(verdict.alert, runner.state.policy);
      acks?.send(reason ? { ...answerTo(verdict), result: 'rejected', reason } : answerTo(verdict));
    },
  };
  const signers = hash('sha256', settings.signers.join('\n')).slice(0, 8);
  const isClockOff = () => shared.clock.isOff(name);
  const source = await startSource(settings, {
    name,
    memory,
    now,
    station,
    http: shared.http,
    report: health.report,
    reportClock: shared.clock.reporter(name),
    resolvePath: configuration.resolvePath,
    deliver: (delivery) => takeIn(delivery, origin, runner),
    deliverAll: (deliveries) => takeIn(deliveries, origin, runner),
    isClockOff,
    edition: () => `${trustFile?.read().edition.slice(0, 16)},${signers},${isClockOff()}`,
    note: (reason) => writer.append({ kind: 'note', source: name, reason }),
  });
  return { settings, source, health, acks };
}

export async function startSources(host: SourceHost): Promise<Sources> {
  const { configuration, health, writer, now } = host;
  const { sources, easPlus } = configuration.settings;
  const all = [...sources, ...easPlus.sources.map(asSource), ...(host.simulated ?? [])];
  const trust = new TrustStore({
    users: all.map((settings) => ({
      name: describeSource(settings).name,
      path: trustPath(settings, configuration),
      signers: settings.signers,
    })),
    now,
    log: (entry) => writer.append(entry),
    onChange: checkTrust,
  });
  const http = new HttpClient(new Network(configuration));
  const clock = new ClockCheck(health.reporter('system', 'Clock'));
  const stopped = new AbortController();
  host.downloads.follow(host.runner);
  const started = await Promise.all(
    all.map((each) => startOne(each, { ...host, trust, http, clock, stopped: stopped.signal })),
  );

  function checkTrust(): void {
    if (trust.files.length === 0) return;
    for (const each of started) each.health.refresh();
    const certificates = trust.files.flatMap((file) => file.read().certificates);
    health.reporter('system', 'Certificates')(expiryHealth(certificates, now()));
  }
  checkTrust();
  const timer = trust.files.length > 0 ? setInterval(checkTrust, TRUST_CHECK_MS) : undefined;

  const ipaws = started.filter(({ settings }) => settings.type === 'ipaws');
  const capFirst = new CapFirst(
    () => Promise.all(ipaws.map(({ source }) => source.poll?.())),
    stopped.signal,
  );
  return {
    hasIpaws: ipaws.length > 0,
    pollNow: async () => (ipaws.length > 0 ? capFirst.pollNow() : undefined),
    trust,
    async stop() {
      stopped.abort();
      clearInterval(timer);
      await Promise.all(started.flatMap(({ source, acks }) => [source.stop(), acks?.stop()]));
      await http.close();
      const acks = all.map((each) => `Acks for ${describeSource(each).name}`);
      for (const name of ['Clock', 'Certificates', ...acks]) health.remove('system', name);
    },
  };
}
