// Starts the station's sources, each with its own memory, trust, health and way into the queue.
import { hash } from 'node:crypto';
import type { Downloads } from '../air/downloads.ts';
import type { AirParts } from '../air/parts.ts';
import type { Captures } from '../capture/capture.ts';
import { HttpClient } from '../net/http-client.ts';
import type { Network } from '../net/network.ts';
import { refusalOfSender } from '../queue/easplus.ts';
import { TRUST } from '../queue/message.ts';
import type { StationSettings } from '../translate/settings.ts';
import { expiryHealth } from '../trust/expiry.ts';
import { TrustStore } from '../trust/store.ts';
import { openVerifier } from '../trust/verifier.ts';
import { Acks } from './acks/acks.ts';
import { answerTo } from './acks/answers.ts';
import { type AckOutbox, openOutboxes } from './acks/outbox.ts';
import { ClockCheck } from './clock-check.ts';
import { CrashGuard } from './crash-guard.ts';
import { GuardedReader } from './guarded-reader.ts';
import { type Origin, takeIn } from './intake.ts';
import { CapFirst } from './ipaws/cap-first.ts';
import { StoredMemory } from './memory.ts';
import { isDue, queueView } from './queue-view.ts';
import { type AnySource, describeSource, type SourceSettings, startSource } from './registry.ts';
import { type Rejecting, SignatureRecords, trustEdition } from './signature-record.ts';
import { SourceHealth } from './source-health.ts';

/** How often the trust files are looked at, for changes by hand and for the passing of time. */
const TRUST_CHECK_MS = 2000;

export interface SourceHost extends AirParts {
  readonly dataDir: string;
  readonly sources: readonly AnySource[];
  readonly station: StationSettings;
  readonly network: Network;
  resolvePath(path: string): string;
  readonly captures: Captures;
  readonly downloads: Downloads;
  /** A practice station's simulated feeds, besides those in the settings. */
  readonly simulated?: readonly SourceSettings[] | undefined;
}

export interface Sources {
  readonly hasIpaws: boolean;
  /** Resolves, within a bound, when any withdrawal that awaited their start is with the queue. */
  readonly firstLook: Promise<unknown>;
  /**
   * For a monitor that has heard a header. Polls every IPAWS source at once and again 10 s later,
   * and resolves when the later poll's messages are with the queue or it has failed.
   */
  pollNow(): Promise<void>;
  readonly trust: TrustStore;
  /** The sources whose recent messages all fail their signature. */
  rejecting(): Rejecting[];
  stop(): Promise<void>;
}

interface Shared extends SourceHost {
  readonly trust: TrustStore;
  readonly http: HttpClient;
  readonly clock: ClockCheck;
  readonly guard: CrashGuard;
  readonly signatures: SignatureRecords;
  readonly outboxes: ReadonlyMap<AnySource, AckOutbox | undefined>;
}

function trustPath({ trust }: AnySource, { resolvePath }: SourceHost): string | null {
  return trust === 'unsigned' ? null : resolvePath(trust);
}

function outboxesFor(all: readonly AnySource[], host: SourceHost): Shared['outboxes'] {
  const answered = all.filter(({ ackUrl }) => ackUrl !== undefined);
  const creditors = answered.map((settings) => ({
    ...describeSource(settings),
    // Hashed, because an address may hold a secret.
    ackUrl: hash('sha256', settings.ackUrl ?? '').slice(0, 16),
  }));
  const outboxes = openOutboxes(creditors, host);
  return new Map(answered.map((settings, place) => [settings, outboxes[place]]));
}

function startAcks(settings: AnySource, name: string, shared: Shared): Acks | null {
  const outbox = shared.outboxes.get(settings);
  if (settings.ackUrl === undefined || !outbox) return null;
  const report = shared.health.reporter('system', `Acks for ${name}`);
  return new Acks(settings.ackUrl, outbox, { ...shared, report });
}

async function startOne(settings: AnySource, shared: Shared) {
  const { station, runner, writer, now } = shared;
  const { name, key } = describeSource(settings);
  // A simulator has another port at each start, and must not leave a memory behind for each.
  const owner = shared.simulated?.some((each) => each === settings)
    ? `simulated ${settings.type}`
    : key;
  const memory = new StoredMemory(owner, shared.reader, writer);
  const trustFile = shared.trust.fileAt(trustPath(settings, shared));
  const edition = () => trustEdition(trustFile, settings.signers);
  const health = new SourceHealth(shared.health.reporter('source', name), trustFile, {
    note: (cause) => shared.signatures.note(owner, edition(), cause),
    rejection: () => shared.signatures.rejection(owner, edition()),
  });
  const acks = startAcks(settings, name, shared);
  const origin: Origin = {
    name,
    trust: TRUST.unsigned,
    verify: trustFile ? openVerifier(trustFile, settings.signers) : undefined,
    recipient: { ...station, addresses: [station.id, ...settings.edxlAddresses] },
    ruleContext: () => ({
      ...shared.ruleContext(),
      ignoreBlockChannel: settings.ignoreBlockChannel,
    }),
    heedTime: shared.heedTime,
    stage: (mark) => memory.stage(mark),
    audioDueAt: (alert) => shared.downloads.dueAt(alert, now()),
    guard: shared.guard,
    onSetAside: health.setAside,
    writesWith(message, verdict) {
      if (!acks) return [];
      const alert = verdict.result === 'accepted' ? verdict.alert : null;
      const reason = alert && refusalOfSender(alert, runner.state.policy);
      const answer = {
        ...answerTo(verdict),
        ...(reason && ({ result: 'rejected', reason } as const)),
      };
      return acks.stage(message, answer, alert !== null);
    },
    onExamined(examined) {
      health.examined(examined);
      acks?.send();
    },
  };
  const isClockOff = () => shared.clock.isOff(name);
  const source = await startSource(settings, {
    name,
    memory,
    now,
    station,
    http: shared.http,
    report: health.report,
    reportClock: shared.clock.reporter(name),
    resolvePath: shared.resolvePath,
    deliver: (delivery) => takeIn(delivery, origin, runner),
    deliverAll: (deliveries) => takeIn(deliveries, origin, runner),
    reader: new GuardedReader(shared.guard, health.setAside),
    outlook: () => ({ station: origin.ruleContext(), isDue: (thread) => isDue(runner, thread) }),
    queue: queueView(runner, now),
    isClockOff,
    edition: () => `${edition()},${isClockOff()}`,
    note: (reason) => writer.append({ kind: 'note', source: name, reason }),
    capture: (link) =>
      shared.captures.begin({ group: 'source', name, settings, station }).openTap(link),
  });
  return { name, settings, source, health, acks };
}

export async function startSources(host: SourceHost): Promise<Sources> {
  const { health, writer, now } = host;
  const all = [...host.sources, ...(host.simulated ?? [])];
  const trust = new TrustStore({
    users: all.map((settings) => ({
      name: describeSource(settings).name,
      path: trustPath(settings, host),
      signers: settings.signers,
    })),
    now,
    log: (entry) => writer.append(entry),
    onChange: checkTrust,
  });
  const http = new HttpClient(host.network);
  const clock = new ClockCheck(health.reporter('system', 'Clock'));
  const stopped = new AbortController();
  host.downloads.follow(host.runner);
  const guard = new CrashGuard(host);
  const [signatures, outboxes] = [new SignatureRecords(host), outboxesFor(all, host)];
  const shared = { ...host, trust, http, clock, guard, signatures, outboxes };
  const started = await Promise.all(all.map((each) => startOne(each, shared)));

  function checkTrust(): void {
    if (trust.files.length === 0) return;
    for (const each of started) each.health.refresh();
    const certificates = trust.files.flatMap((file) => file.read().certificates);
    // With none, each source says so itself.
    if (certificates.length === 0) health.remove('system', 'Certificates');
    else health.reporter('system', 'Certificates')(expiryHealth(certificates, now()));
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
    firstLook: Promise.all(started.map(({ source }) => source.firstLook)),
    pollNow: async () => (ipaws.length > 0 ? capFirst.pollNow() : undefined),
    trust,
    rejecting: () =>
      started.flatMap(({ name, health: { rejecting } }) =>
        rejecting ? { source: name, message: rejecting } : [],
      ),
    async stop() {
      stopped.abort();
      clearInterval(timer);
      await Promise.all(started.flatMap(({ source, acks }) => [source.stop(), acks?.stop()]));
      guard.close();
      await http.close();
      const acks = all.map((each) => `Acks for ${describeSource(each).name}`);
      for (const name of ['Clock', 'Certificates', ...acks]) health.remove('system', name);
    },
  };
}
