import type { AbandonFacility } from '../desk/abandon.ts';
import type { EntryFields } from '../log/entry.ts';
import { within } from '../system/wait.ts';
import type { AirChain } from './air-chain.ts';
import type { Office } from './office.ts';
import type { Practice } from './practice/practice.ts';
import type { Rewiring } from './rewiring.ts';
import type { Configuration } from './settings/load.ts';
import { policyOf } from './settings/slices.ts';

/** Whoever saved settings is answered after this long, applied or not. */
const APPLY_MS = 3000;

interface Parts {
  readonly settings: { latest: Configuration };
  readonly chain: AirChain;
  readonly office: Office;
  readonly abandon: AbandonFacility;
  /** Null on a real station. */
  readonly practice: Practice | null;
  readonly rewiring: Rewiring;
}

async function reconfigure(parts: Parts, next: Configuration): Promise<boolean> {
  const { settings, chain, office, practice, rewiring } = parts;
  if (practice) {
    setTimeout(() => chain.events.emit('go-live'), 100);
    return false;
  }
  settings.latest = next;
  office.crossCheck?.agree();
  void office.twinCards.look();
  chain.runner.dispatch({ type: 'policy', policy: policyOf(next) });
  chain.events.emit('configured');
  const applied = rewiring.apply(chain, () => office.compliance.tick()).then(() => true);
  return (await within(APPLY_MS, applied)) ?? false;
}

async function stop(parts: Parts, cause: string): Promise<void> {
  const { settings, chain, office, abandon, practice, rewiring } = parts;
  const rewired = rewiring.stop();
  const lastHealth = chain.health.parts;
  for (const part of [abandon, office.compliance, office.crossCheck, office.twinCards])
    part?.stop();
  // First, since the system may allow only a few seconds.
  const cleared = chain.runner.stop();
  await rewired;
  await Promise.all([chain.sources.current.stop(), cleared, chain.monitors.current.stop()]);
  await office.maintenance.stop();
  await practice?.rack.ready;
  await chain.devices.current.stop();
  await practice?.stop();
  await chain.output.current.stop();
  chain.proof.stop();
  chain.writer.append({
    kind: 'stopped',
    reason: `Station ${settings.latest.settings.station.id} was shut down. ${cause}`.trim(),
  });
  await Promise.all([office.notifier.stop(), office.snapshots.stop(lastHealth)]);
  chain.closeLog();
}

export type Station = ReturnType<typeof stationOf>;

export function stationOf(parts: Parts) {
  const { settings, chain, office, abandon, practice } = parts;
  const { dataDir, settingsFile, runner, reader: log, health, captures, events, now } = chain;
  return {
    dataDir,
    settingsFile,
    runner,
    proof: chain.proof,
    log,
    health,
    captures,
    events,
    now,
    abandon,
    practice,
    ...office,
    // New settings replace these five, so look them up at each use.
    get configuration() {
      return settings.latest;
    },
    get renderer() {
      return chain.output.current.renderer;
    },
    get devices() {
      return chain.devices.current;
    },
    get sources() {
      return chain.sources.current;
    },
    get monitors() {
      return chain.monitors.current;
    },
    append: (entry: EntryFields) => chain.writer.append(entry),
    /** False if some of it must wait, as it does for an alert on air. */
    reconfigure: (next: Configuration) => reconfigure(parts, next),
    /** Takes in no more messages, and resolves when the air is clear and the log is closed. */
    stop: (cause = '') => stop(parts, cause),
  };
}
