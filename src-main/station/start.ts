// The wiring of a station, in the order in which its parts start.
import { openAir, openDevices, openFeeds, openMonitors } from './air-chain.ts';
import { isAirLost, logStart, type Office, openAbandonFacility, openOffice } from './office.ts';
import { Practice } from './practice/practice.ts';
import { startSimulatedFeeds } from './practice/simulated-feeds.ts';
import { Rewiring } from './rewiring.ts';
import { openServices, type StationOptions } from './services.ts';
import { type Station, stationOf } from './station.ts';

export async function startStation(options: StationOptions): Promise<Station> {
  const { configuration } = options;
  const settings = { latest: configuration };
  const latest = () => settings.latest;

  // The log and the health board, which everything writes to.
  const services = openServices(options);
  logStart(services, configuration.settings);

  // queue ──► air ──► audio, devices. They are ready before anything can come in.
  const air = await openAir(services, latest);
  const simulated = options.practice ? await startSimulatedFeeds() : null;
  const abandon = openAbandonFacility(air, latest);
  let office: Office | undefined;
  const devices = await openDevices(air, configuration, abandon, () => isAirLost(office));
  const practice = simulated && new Practice(air, configuration, simulated, devices.current);
  air.runner.start(air.output.current.isReady, true);
  abandon.resume();
  const rewiring = new Rewiring(air, latest);

  // feeds, monitors ──► translate ──► queue
  const sources = await openFeeds(air, configuration, simulated?.sources);
  void sources.current.firstLook.then(() => air.runner.stopLooking());
  const monitors = await openMonitors(air, configuration, sources);
  const chain = { ...air, devices, sources, monitors };

  // log ──► compliance, notify
  office = openOffice(chain, latest);

  return stationOf({ settings, chain, office, abandon, practice, rewiring });
}
