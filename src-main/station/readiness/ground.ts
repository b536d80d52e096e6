// The ground that an area's code stands for, as exactly as it is known.
import { booleanIntersects } from '@turf/boolean-intersects';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'us-atlas/counties-10m.json' with { type: 'json' };
import type { Outline } from '../../cap/outline.ts';
import { splitLocation } from '../../same/location.ts';

type Shape = Parameters<typeof booleanIntersects>[0];
type Box = readonly [west: number, south: number, east: number, north: number];

const topology = atlas as unknown as Topology<Record<'counties' | 'states', GeometryCollection>>;

/** By SGC code. Each box is wider than its province, so that a right map is never doubted. */
export const PROVINCES: Readonly<Record<string, Box>> = {
  10: [-68, 46, -52, 61],
  11: [-65, 45, -61, 48],
  12: [-67, 43, -59, 48],
  13: [-70, 44, -63, 49],
  24: [-80, 44, -57, 63],
  35: [-96, 41, -74, 57],
  46: [-103, 48, -88, 61],
  47: [-111, 48, -101, 61],
  48: [-121, 48, -109, 61],
  59: [-140, 48, -114, 61],
  60: [-142, 59, -123, 70],
  61: [-137, 59, -101, 79],
  62: [-121, 51, -61, 84],
};

const PACIFIC: readonly Box[] = [
  [-180, -20, -115, 75],
  [130, -20, 180, 75],
];
const ATLANTIC: readonly Box[] = [[-98, 7, -35, 48]];
const GREAT_LAKES: readonly Box[] = [[-93, 41, -73, 50]];

/** For the marine areas of 47 CFR 11.31(f), and the islands that the atlas lacks. */
const WATERS: readonly (readonly [states: RegExp, boxes: readonly Box[]])[] = [
  [/5[789]|6[1458]|7[04]/, PACIFIC],
  [/7[357]/, ATLANTIC],
  [/9[1-8]/, GREAT_LAKES],
];

function polygonOf(ring: Outline): Shape {
  return { type: 'Polygon', coordinates: [ring] };
}

function shapeOf([west, south, east, north]: Box): Shape {
  return polygonOf([
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ]);
}

/** An empty `id` gives them all. */
function drawn(layer: 'counties' | 'states', id: string): Shape[] {
  return topology.objects[layer].geometries
    .filter((each) => String(each.id).startsWith(id))
    .map((each) => feature(topology, each) as Shape);
}

/** A county that the atlas lacks is taken as its whole state. */
function groundInUs(code: string): Shape[] {
  if (code === '000000') return drawn('states', '');
  const { state, county } = splitLocation(code);
  const land = [drawn('counties', state + county), drawn('states', state)];
  const [, waters = []] = WATERS.find(([states]) => states.test(state)) ?? [];
  return land.find((shapes) => shapes.length > 0) ?? waters.map(shapeOf);
}

function groundInCanada(code: string): Shape[] {
  return Object.entries(PROVINCES)
    .filter(([province]) => province.startsWith(code.slice(0, 2)))
    .map(([, box]) => shapeOf(box));
}

/** True only when it is certain. A station with no areas serves its whole country. */
export function missesAll(map: Outline, country: 'US' | 'CA', areas: readonly string[]): boolean {
  const [groundOf, everywhere] = country === 'US' ? [groundInUs, '000000'] : [groundInCanada, ''];
  const ground = (areas.length > 0 ? areas : [everywhere]).flatMap(groundOf);
  return ground.length > 0 && !ground.some((shape) => booleanIntersects(shape, polygonOf(map)));
}
