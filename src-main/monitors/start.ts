// Starts the station's monitors. A station that has none never loads the rest of this folder.
import { StoredMap } from '../log/stored-map.ts';
import type { InputHost } from './input.ts';
import type { IntakeHost } from './intake.ts';
import type { LastHeard } from './monitor.ts';
import type { OwnAirHost } from './own-air.ts';
import { monitorName } from './settings.ts';
import type { MonitorView } from './view.ts';

export type MonitorHost = IntakeHost & OwnAirHost & InputHost;

export interface Monitors {
  views(): MonitorView[];
  /** Closes any recording with what there is of it, and takes the monitors off the health board. */
  stop(): Promise<void>;
}

export async function startMonitors(host: MonitorHost): Promise<Monitors> {
  const { monitors: all, dataDir, reader, health, now } = host;
  // A monitor that has been taken out of the settings may have left an alert behind.
  if (all.length === 0 && reader.state('relay').size === 0) {
    return { views: () => [], stop: async () => {} };
  }
  const [{ Monitor }, { MonitorIntake }, { OwnAirIntake }, { HeardRecordings }, { inputMaker }] =
    await Promise.all([
      import('./monitor.ts'),
      import('./intake.ts'),
      import('./own-air.ts'),
      import('./heard-recordings.ts'),
      import('./input.ts'),
    ]);
  const recordings = new HeardRecordings(host);
  const intake = new MonitorIntake(host, recordings);
  const ownAir = new OwnAirIntake(host, recordings);
  await intake.start();
  await recordings.abandon();

  const inputFor = inputMaker(host);
  const lastHeard = new StoredMap<LastHeard>('monitors', host);
  const monitors = all.map((settings, index) => {
    const name = monitorName(settings, index);
    return new Monitor({
      name,
      label: `monitor${index + 1}`,
      settings,
      input: inputFor(settings),
      dataDir,
      lastHeard: lastHeard.get(name),
      report: health.reporter('monitor', name),
      now,
      remember: (value) => lastHeard.store(name, value),
      intake: settings.role === 'own-air' ? ownAir : intake,
      recordings,
    });
  });

  return {
    views: () => monitors.map(({ view }) => view),
    async stop() {
      await Promise.all(monitors.map((monitor) => monitor.stop()));
      intake.stop();
      for (const { view } of monitors) health.remove('monitor', view.name);
    },
  };
}
