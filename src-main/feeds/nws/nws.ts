// The National Weather Service's api.weather.gov. Its messages are unsigned: trust rests on TLS.
import { Poller } from '../feed/poller.ts';
import type { NetworkContext, RunningSource } from '../source.ts';
import { stateLetters } from '../states.ts';
import { ATOM, CancelList } from './cancels.ts';
import type { NwsSettings } from './settings.ts';

export function indexAddress(
  { url, area, zone }: NwsSettings,
  stationAreas: readonly string[],
): URL {
  const address = new URL(url);
  const areas = area.length > 0 || address.search ? area : (stateLetters('US', stationAreas) ?? []);
  const [name, codes] = zone.length > 0 ? ['zone', zone] : ['area', areas];
  if (codes.length > 0) address.searchParams.set(name, codes.join(',').toUpperCase());
  return address;
}

export function startNws(settings: NwsSettings, context: NetworkContext): RunningSource {
  const url = indexAddress(settings, context.station.areas);
  return new Poller(
    {
      url,
      pollSeconds: settings.pollSeconds,
      timeoutSeconds: settings.timeoutSeconds,
      userAgent: `Tocsin (${settings.contact})`,
      types: { index: ATOM, message: 'application/cap+xml' },
      secondList: new CancelList(url, context),
      listsActiveAlerts: true,
    },
    context,
  );
}
