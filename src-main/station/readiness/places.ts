// Areas and coverage maps that no real alert will match.
import { parsePolygon } from '../../cap/outline.ts';
import type { Reason } from '../../health/readiness.ts';
import { splitLocation } from '../../same/location.ts';
import { allLocations, type ImportedPlaces } from '../../same/places.ts';
import type { Configuration } from '../settings/load.ts';
import { missesAll, PROVINCES } from './ground.ts';
import { settingsReason } from './reason.ts';

/** Where no list has a single zone or county, as at sea until one is imported, any may be right. */
function unknownInUs(areas: readonly string[], imported: ImportedPlaces | undefined): string[] {
  const known = Map.groupBy(allLocations(imported), (code) => splitLocation(code).state);
  return areas.filter((area) => {
    const { state, county } = splitLocation(area);
    const listed = known.get(state) ?? [];
    const isUnlisted = listed.length === 1 && listed[0] === `0${state}000`;
    return area !== '000000' && !isUnlisted && !listed.includes(`0${state}${county}`);
  });
}

function unknownAreas({ settings, importedPlaces }: Configuration): Reason[] {
  const { country, areas } = settings.station;
  const unknown =
    country === 'US'
      ? unknownInUs(areas, importedPlaces)
      : areas.filter((area) => !(area.slice(0, 2) in PROVINCES));
  const [cause, advice] =
    country === 'US'
      ? ['is in no list of places', 'Correct it, or name a station.placeList that has it.']
      : ['is in no province or territory', 'Correct its SGC code.'];
  return unknown.map((area) =>
    settingsReason('station', {
      code: 'unknown-area',
      subject: area,
      state: unknown.length === areas.length ? 'fault' : 'check',
      title: `Area ${area}`,
      message: `The area ${area} ${cause}, so warnings for the place that was meant will not air. ${advice}`,
    }),
  );
}

function strayMaps({ settings: { coverage, station } }: Configuration): Reason[] {
  return coverage
    .filter(({ polygon }) => {
      const outline = parsePolygon(polygon) ?? [];
      const longitudes = outline.map(([longitude]) => longitude);
      // The queue turns nothing away by a map that crosses the date line.
      const isUsed = Math.max(...longitudes) - Math.min(...longitudes) <= 180;
      return isUsed && missesAll(outline, station.country, station.areas);
    })
    .map(({ name }) =>
      settingsReason('coverage', {
        code: 'coverage-misses-area',
        subject: name,
        state: 'fault',
        title: `Coverage map ${name}`,
        message: `The coverage map "${name}" touches none of the station's areas. While it applies, a warning that has a polygon is only logged. Draw it again: latitude comes first, and longitudes west are negative.`,
      }),
    );
}

export function placeReasons(configuration: Configuration): Reason[] {
  return [...unknownAreas(configuration), ...strayMaps(configuration)];
}
