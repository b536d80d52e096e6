// Starts the station's monitors. A station that has none never loads the rest of this folder.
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
  const { monitors: all, dataDir, reader, writer, health, now } = host;
  // A monitor that has been taken out of the settings may have left an alert behind.
  if (all.length === 0 && reader.state('relay').size === 0) {
    return { views: () => [], stop: async () => {} };
  }
  const [{ Monitor }, { MonitorIntake }, { inputMaker }] = await Promise.all([
    import('./monitor.ts'),
    import('./intake.ts'),
    import('./input.ts'),
  ]);
  const relay = new MonitorIntake(host);
  await relay.start();

  const inputFor = inputMaker(host);
  const lastHeard = reader.state<LastHeard>('monitors');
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
      remember: (value) => writer.write([{ type: 'state', owner: 'monitors', key: name, value }]),
      onHeader: (hearing, windDown) => relay.heard(hearing, name, windDown),
      onRecorded: (recorded) => relay.recorded(recorded),
      onAbandoned: ({ files }) => relay.abandoned(files),
    });
  });

  return {
    views: () => monitors.map(({ view }) => view),
    async stop() {
      await Promise.all(monitors.map((monitor) => monitor.stop()));
      relay.stop();
      for (const { view } of monitors) health.remove('monitor', view.name);
    },
  };
}
