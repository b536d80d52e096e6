// Boxes around shapes and counties. Two that do not touch are surely apart; two that do may
// overlap, and then the alert's own location codes decide.
import { feature } from 'topojson-client';
import atlas from 'us-atlas/counties-10m.json' with { type: 'json' };
import { parsePoints } from '../../cap/outline.ts';

export interface Extent {
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
}

type Point = readonly [latitude: number, longitude: number];

const KM_PER_DEGREE = 111;
/** The atlas is simplified, and a transmitter's audience does not end at the county line. */
const MARGIN_DEGREES = 0.1;

function extentOf(points: readonly Point[], tall = 0, wide = tall): Extent {
  const least = (axis: 0 | 1) => points.reduce((a, point) => Math.min(a, point[axis]), Infinity);
  const most = (axis: 0 | 1) => points.reduce((a, point) => Math.max(a, point[axis]), -Infinity);
  const [west, east] = [least(1) - wide, most(1) + wide];
  const crossesDateLine = east - west > 180 || west < -180 || east > 180;
  const [south, north] = [least(0) - tall, most(0) + tall];
  return crossesDateLine ? { south, north, west: -180, east: 180 } : { south, north, west, east };
}

function pointsIn(text: string): Point[] | null {
  return parsePoints(text)?.map(([longitude, latitude]) => [latitude, longitude]) ?? null;
}

/** Null if it cannot be read. */
export function polygonExtent(text: string): Extent | null {
  const points = pointsIn(text);
  return points && extentOf(points);
}

/** "latitude,longitude kilometres". Null if it cannot be read. */
export function circleExtent(text: string): Extent | null {
  const cut = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\n'));
  const [centre] = pointsIn(text.slice(0, cut).trim()) ?? [];
  const tall = Number(text.slice(cut)) / KM_PER_DEGREE;
  if (!centre || !(tall >= 0)) return null;
  const farthest = Math.min(Math.abs(centre[0]) + tall, 90);
  return extentOf([centre], tall, tall / Math.cos((farthest * Math.PI) / 180));
}

const known = new Map<string, Extent | null>();

function atlasExtent(code: string): Extent | null {
  const isState = code.endsWith('000');
  const shapes = atlas.objects[isState ? 'states' : 'counties'].geometries;
  const shape = shapes.find(({ id }) => id === code.slice(1, isState ? 3 : 6));
  if (!shape) return null;
  const { geometry } = feature(atlas as never, shape as never) as unknown as {
    geometry: { coordinates: unknown[] };
  };
  const numbers = geometry.coordinates.flat(Infinity) as number[];
  const points = numbers.flatMap((longitude, at): Point[] =>
    at % 2 === 0 ? [[numbers[at + 1] ?? 0, longitude]] : [],
  );
  return extentOf(points, MARGIN_DEGREES);
}

/** Of a SAME location code. Null for a place that the atlas lacks. */
export function placeExtent(code: string): Extent | null {
  if (!known.has(code)) known.set(code, atlasExtent(code));
  return known.get(code) ?? null;
}

/** What is not known may be anywhere. */
export function mayTouch(a: Extent | null, b: Extent | null): boolean {
  if (!a || !b) return true;
  return a.south <= b.north && b.south <= a.north && a.west <= b.east && b.west <= a.east;
}
