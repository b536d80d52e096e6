import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { startConsoleServer } from '../api/server.ts';
import { openWindow } from '../desktop/launch.ts';
import { StationClock } from '../health/clock.ts';
import { claimDataFolder } from '../log/claim.ts';
import { LogError } from '../log/database.ts';
import { newToken } from '../people/tokens.ts';
import { practiceConfiguration } from '../station/practice/practice.ts';
import { SelfTestSchedule } from '../station/self-test/schedule.ts';
import { openControl } from '../station/service/control.ts';
import { listenForStop } from '../station/service/stop-requests.ts';
import { startWatchdog } from '../station/service/watchdog.ts';
import { copyPath, loadOrLastGood } from '../station/settings/last-good.ts';
import { type Configuration, withTimeZone } from '../station/settings/load.ts';
import { startStation } from '../station/start.ts';
import type { Station } from '../station/station.ts';
import { causeOf } from '../text/words.ts';
import { Failure, INPUT_FAILED, WRONG_USAGE } from './failure.ts';
import { configurationFrom, orWrongUsage } from './options.ts';

const USUAL_PORT = 7911;

interface ServeOptions {
  readonly data: string;
  readonly config?: string;
  readonly port?: number;
  readonly headless?: boolean;
}

function settingsIn(file: string, { data, config }: ServeOptions): Configuration {
  // A name that was mistyped is wrong usage, not damage.
  if (config !== undefined && !existsSync(config)) return configurationFrom(config);
  const configuration = orWrongUsage(() => loadOrLastGood(file, resolve(data)));
  if (configuration.standsInBecause)
    console.error(`${configuration.standsInBecause} The last settings that worked are used.`);
  return configuration;
}

async function open(options: ServeOptions): Promise<{ station: Station; stop: Station['stop'] }> {
  const dataDir = resolve(options.data);
  const file = options.config ?? join(dataDir, 'station.json');
  const practice = options.config === undefined && ![file, copyPath(dataDir)].some(existsSync);
  const configuration = withTimeZone(
    practice ? practiceConfiguration(dataDir) : settingsIn(file, options),
  );
  try {
    mkdirSync(dataDir, { recursive: true });
  } catch (error) {
    throw new Failure(WRONG_USAGE, `The data folder ${dataDir} cannot be made: ${causeOf(error)}.`);
  }
  try {
    const claim = await claimDataFolder(dataDir);
    const clock = new StationClock();
    const station = await startStation({
      dataDir,
      settingsFile: resolve(file),
      configuration,
      practice,
      now: clock.now,
      heedTime: clock.heed,
    });
    if (practice) {
      console.error(`This is a PRACTICE station, because there is no ${file}.`);
      console.error(
        `CAP files put into ${join(dataDir, 'inbox')} are taken in as practice alerts.`,
      );
    }
    const clockWatch = clock.watch(station.health);
    const selfTests = new SelfTestSchedule(station);
    return {
      station,
      async stop(cause) {
        clockWatch.stop();
        selfTests.stop();
        await station.stop(cause);
        claim.release();
      },
    };
  } catch (error) {
    throw error instanceof LogError ? new Failure(INPUT_FAILED, error.message) : error;
  }
}

async function openWithConsole(options: ServeOptions, ports: readonly number[], token: string) {
  const { station, stop } = await open(options);
  const server = await startConsoleServer(station, ports, token).catch(async (error) => {
    await stop();
    throw new Failure(
      WRONG_USAGE,
      `The console cannot use port ${ports[0]}: ${causeOf(error)}. Choose another with --port.`,
    );
  });
  return {
    station,
    server,
    async close(cause?: string) {
      await server.close();
      await stop(cause);
    },
  };
}

export async function serve(options: ServeOptions): Promise<void> {
  const stopRequests = listenForStop();
  const watchdog = startWatchdog();
  const token = newToken();
  let running = await openWithConsole(
    options,
    options.port === undefined ? [USUAL_PORT, 0] : [options.port],
    token,
  );
  // A fault in one part must not take the station off the air.
  const carryOn = (error: unknown) => {
    console.error(error);
    const message = `Tocsin met an error of its own (${causeOf(error)}) and is carrying on. Restart it when nothing is on air.`;
    running.station.health.reporter('system', 'Tocsin')({ state: 'fault', message });
  };
  process.on('uncaughtException', carryOn);

  function hear(message: string): void {
    stopRequests.hear(message);
    running.station.snapshots.hear(message);
  }
  await openControl(resolve(options.data), running.server.address, hear).catch((error) =>
    console.error(`Other commands will not find this station: ${causeOf(error)}.`),
  );
  console.log(`Console: ${running.server.address}`);
  watchdog.watch(() => running.station);
  const window = options.headless ? null : openWindow(running.server.address, stopRequests.hear);
  try {
    const stopped = stopRequests.first.then(() => 'stopped');
    while ((await Promise.race([stopped, once(running.station.events, 'go-live')])) !== 'stopped') {
      await running.close();
      running = await openWithConsole(options, [running.server.port], token);
      console.error('This is now a real station.');
    }
    watchdog.stopping();
    await running.close(await stopRequests.first);
  } finally {
    window?.close();
    process.off('uncaughtException', carryOn);
  }
}
