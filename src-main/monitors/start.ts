// Starts the station's monitors. A station that has none never loads the rest of this folder.
import { StoredMap } from '../log/stored-map.ts';
import type { InputHost } from './input.ts';
import type { IntakeHost } from './intake.ts';
import type { LastHeard } from './monitor.ts';
import { monitorName } from './settings.ts';
import type { MonitorView } from './view.ts';

export interface MonitorHost extends IntakeHost, InputHost {
  readonly dataDir: string;
}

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
  const [{ Monitor }, { MonitorIntake }, { inputMaker }] = await Promise.all([
    import('./monitor.ts'),
    import('./intake.ts'),
    import('./input.ts'),
  ]);
  const intake = new MonitorIntake(host);
  await intake.start();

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
      onHeader: (hearing, windDown) => intake.heard(hearing, name, windDown),
      onRecorded: (recorded) => intake.recorded(recorded),
      onAbandoned: ({ files }) => intake.abandoned(files),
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
