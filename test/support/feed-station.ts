// A whole station in the test's own process, reading simulators over real loopback sockets.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { configure } from '../../src-main/station/settings/load.ts';
import { startStation } from '../../src-main/station/start.ts';
import { freshXml } from './cap.ts';
import { SETTINGS, until } from './tocsin.ts';

let alerts = 0;

/** Each has a header of its own, so that the queue takes none for a copy of another. */
export function distinctXml(identifier, fields = {}) {
  const other = `0${48_000 + (++alerts % 1000)}`;
  return freshXml({ identifier, locations: ['040109', other], ...fields });
}

/** Starts a simulator or a server, and stops it when the test ends. */
export async function running(context, simulator) {
  context.onTestFinished(() => simulator.stop());
  return simulator.start();
}

class FeedStation {
  dataDir = mkdtempSync(join(tmpdir(), 'tocsin-'));
  /** How far this station's clock is ahead. */
  aheadMs = 0;
  station = null;

  constructor(settings, quick) {
    this.settings = { ...SETTINGS, forward: [{ mode: 'manual' }], ...settings };
    this.quick = quick;
  }

  write(name, content) {
    mkdirSync(dirname(join(this.dataDir, name)), { recursive: true });
    writeFileSync(join(this.dataDir, name), content);
    return this;
  }

  async start() {
    const configuration = configure(this.settings, this.dataDir);
    for (const source of configuration.settings.sources) {
      const addresses = [
        source.url,
        ...(source.archives ?? []),
        ...(source.hosts ?? []).map(({ host }) => `//${host}:`),
      ];
      if (addresses.some((each) => each && !/(\/\/|@)127\.0\.0\.\d+:/.test(each))) {
        throw new Error('A test may start only sources that are on loopback.');
      }
      // Quicker than the settings allow.
      if ('pollSeconds' in source) Object.assign(source, { pollSeconds: 0.05 }, this.quick);
    }
    const now = () => Date.now() + this.aheadMs;
    this.station = await startStation({
      dataDir: this.dataDir,
      configuration,
      practice: false,
      now,
    });
    return this;
  }

  async stop() {
    await this.station?.stop();
    this.station = null;
  }

  log(fields = {}) {
    return [...this.station.log.all()].filter((entry) =>
      Object.entries(fields).every(([key, value]) => entry[key] === value),
    );
  }

  identifiers(fields) {
    return this.log(fields).map(({ identifier }) => identifier);
  }

  logged(fields, nth = 1) {
    const story = () =>
      this.log().map(({ kind, identifier, reason }) => `${kind} ${identifier} ${reason}`);
    return until(
      () => this.log(fields)[nth - 1],
      () => `${JSON.stringify(fields)} in:\n${story().join('\n')}`,
      30,
    );
  }

  /** Waits until the panel shows a part in that state, with words that match. */
  shows(name, state, words = /./) {
    const { health } = this.station;
    return until(
      () =>
        health.parts.find(
          (part) => part.name === name && part.state === state && words.test(part.message),
        ),
      () => `${name} ${state} ${words} in ${JSON.stringify(health.parts)}`,
      30,
    );
  }
}

/** Not yet started. Alerts wait for an operator, unless `settings` has other rules. */
export function feedStation(context, settings, quick = {}) {
  const station = new FeedStation(settings, quick);
  context.onTestFinished(async () => {
    await station.stop();
    rmSync(station.dataDir, { recursive: true, force: true });
  });
  return station;
}

/** Waits until a simulator's index has been asked for a few more times. */
export function morePolls(feed, times = 3) {
  const { pathname } = new URL(feed.url);
  const before = new Set(feed.server.asked);
  const polls = () =>
    feed.server.asked.filter((each) => !before.has(each) && each.url.pathname === pathname);
  return until(() => polls().length >= times, 'more polls', 30);
}
