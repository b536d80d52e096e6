// Where the station is heard, which for an AM station changes with the hour and the month.
import { booleanIntersects } from '@turf/boolean-intersects';
import { DateTime } from 'luxon';
import { z } from 'zod';
import { type Outline, parsePolygon } from '../cap/outline.ts';
import type { Alert } from '../translate/alert.ts';

const clockTime = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'should be a time such as "06:30"');

export const coverageMap = z.strictObject({
  name: z.string().min(1).max(40).describe('Such as "Day" or "Night".'),
  polygon: z
    .string()
    .max(20_000)
    .refine(
      (text) => parsePolygon(text) !== null,
      'should be three or more "latitude,longitude" pairs with spaces between',
    )
    .meta({
      format: 'polygon',
      description: 'The edge of the area, as "latitude,longitude" pairs with spaces between.',
    }),
  from: clockTime.default('00:00').describe('The local time at which it starts to apply.'),
  until: clockTime
    .default('00:00')
    .describe('The local time at which it stops. The same time means all day.'),
  months: z
    .array(z.int().min(1).max(12))
    .optional()
    .describe('If given, the only months in which it applies.'),
});

export type CoverageMap = z.output<typeof coverageMap>;

/** The first that applies. */
export function coverageAt(
  maps: readonly CoverageMap[],
  zone: string,
  now: number,
): CoverageMap | undefined {
  if (maps.length === 0) return undefined;
  const local = DateTime.fromMillis(now, { zone });
  const time = local.toFormat('HH:mm');
  return maps.find(({ from, until, months }) => {
    const isTime = from < until ? from <= time && time < until : from <= time || time < until;
    return isTime && (months?.includes(local.month) ?? true);
  });
}

function crossesDateLine(outline: Outline): boolean {
  const longitudes = outline.map(([longitude]) => longitude);
  return Math.max(...longitudes) - Math.min(...longitudes) > 180;
}

/** Only when it is certain: an alert that the law requires, or with no shape, never is. */
export function isOutside({ outlines = [], duty }: Alert, map: CoverageMap): boolean {
  const ours = parsePolygon(map.polygon);
  if (!ours || duty !== null || outlines.length === 0 || [ours, ...outlines].some(crossesDateLine))
    return false;
  const polygon = (outline: Outline) => ({ type: 'Polygon' as const, coordinates: [outline] });
  return !outlines.some((outline) => booleanIntersects(polygon(outline), polygon(ours)));
}
