// How each part of the office is started. These run on through new settings, so they ask for their
// slice at each use.
import { SnapshotWriter } from '../capture/snapshot.ts';
import { Compliance } from '../compliance/compliance.ts';
import { LogMaintenance } from '../compliance/log-maintenance.ts';
import { dutiesOf } from '../compliance/review/duties.ts';
import { historyOf } from '../compliance/review/record.ts';
import { AbandonFacility } from '../desk/abandon.ts';
import { templatesOf } from '../desk/drafts.ts';
import { FalseAlerts } from '../desk/false-alerts.ts';
import { monitorName } from '../monitors/settings.ts';
import { Notifier } from '../notify/notifier.ts';
import { Sessions } from '../people/sessions.ts';
import { Users } from '../people/users.ts';
import { redact } from '../text/secrets.ts';
import type { Air, AirChain } from './air-chain.ts';
import { watchTwinCards } from './doctor/twin-cards.ts';
import { ReadinessWatch } from './readiness/watch.ts';
import type { Services } from './services.ts';
import { SettingsCrossCheck } from './settings/cross-check.ts';
import type { Configuration } from './settings/load.ts';
import { filesNamedIn } from './settings/named-files.ts';
import type { Settings } from './settings/schema.ts';
import { networkOf, ruleContextFor, sections } from './settings/slices.ts';
import { testedSources } from './tested-sources.ts';

/** A station's first entry also says what it owes. */
export function logStart(services: Services, settings: Settings): void {
  const { reader, writer, practice, lastRun } = services;
  const isFirstStart = historyOf({ log: reader, practice }).length === 0;
  writer.append({
    kind: 'started',
    duties: isFirstStart
      ? dutiesOf(settings, testedSources(settings, settings.monitors.map(monitorName)))
      : undefined,
    downSince: lastRun?.at,
    reason: `Station ${settings.station.id} started.${lastRun?.wasShutDown === false ? ' It had stopped without being shut down.' : ''}`,
  });
}

export function openAbandonFacility(air: Air, latest: () => Configuration): AbandonFacility {
  return new AbandonFacility({
    ...air,
    settings: () => latest().settings.desk.abandon,
    resolvePath: (path) => latest().resolvePath(path),
    report: air.health.reporter('system', 'Abandon Facility'),
    onChange: () => air.runner.emit('change'),
  });
}

export type Office = ReturnType<typeof openOffice>;

/** By what is happening, and not by the settings. False until the office is open. */
export function isAirLost(office: Office | undefined): boolean {
  const reasons = office?.readiness.current.reasons ?? [];
  return reasons.some(({ live, state }) => live && state === 'fault');
}

export function openOffice(chain: AirChain, latest: () => Configuration) {
  const { reader, writer, health, now } = chain;
  const settings = () => latest().settings;

  /** Whatever reports itself as a monitor is one. */
  function tested(): string[] {
    const monitors = health.parts.filter(({ group }) => group === 'monitor');
    const names = monitors.map(({ name }) => name);
    return testedSources(settings(), names);
  }
  const compliance = new Compliance({
    ...chain,
    settings: () => sections(settings(), 'station', 'compliance', 'monitors'),
    templates: () => templatesOf(settings().desk, settings().station),
    ruleContext: () => ruleContextFor(latest(), now()),
    testedSources: () => (chain.monitors.isStale(latest()) ? null : tested()),
    random: Math.random,
  });
  compliance.start();

  const maintenance = new LogMaintenance({
    ...chain,
    settings: () => settings().archive,
    namedFiles: () => filesNamedIn(chain.settingsFile, chain.dataDir),
    resolvePath: (path) => latest().resolvePath(path),
  });
  maintenance.start(chain.alteration);

  const crossCheck = chain.practice
    ? null
    : new SettingsCrossCheck({ ...chain, configuration: latest });
  crossCheck?.start();
  const twinCards = watchTwinCards(settings, health);

  const readiness = new ReadinessWatch(chain, latest);

  const notifier = new Notifier({
    ...chain,
    settings: () =>
      sections(
        settings(),
        'notifications',
        'monitoring',
        'group',
        'station',
        'compliance',
        'network',
      ),
    network: () => networkOf(latest()),
    compliance,
    readiness: () => readiness.current,
  });
  const snapshots = new SnapshotWriter({ ...chain, secrets: () => redact(settings()).secrets });
  const users = new Users(reader, writer);
  const sessions = new Sessions(users, reader, writer, now);
  const falseAlerts = new FalseAlerts(reader, writer, chain.practice);
  return {
    compliance,
    maintenance,
    crossCheck,
    twinCards,
    readiness,
    notifier,
    snapshots,
    users,
    sessions,
    falseAlerts,
  };
}
