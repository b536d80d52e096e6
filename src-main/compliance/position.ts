// The middle of a county or a state, by the US Census Bureau's shapes in us-atlas.
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlas from 'us-atlas/counties-10m.json' with { type: 'json' };
import type { Position } from '../log/entry.ts';

const topology = atlas as unknown as Topology<Record<'counties' | 'states', GeometryCollection>>;

function pointsOf(layer: 'counties' | 'states', id: string): number[][] {
  const shape = topology.objects[layer].geometries.find((each) => each.id === id);
  const drawn = shape && feature(topology, shape);
  if (drawn?.type !== 'Feature') return [];
  const { geometry } = drawn;
  if (geometry.type === 'Polygon') return geometry.coordinates.flat();
  // The largest part, so that far islands do not drag the middle out to sea.
  const parts = geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
  return parts.map((rings) => rings.flat()).sort((a, b) => b.length - a.length)[0] ?? [];
}

function middleOf(values: readonly number[]): number {
  return Math.round((Math.min(...values) + Math.max(...values)) * 50) / 100;
}

/** Of the first area that is on land. */
export function positionOf(areas: readonly string[]): Position | null {
  for (const code of areas) {
    const county = pointsOf('counties', code.slice(1));
    const points = county.length > 0 ? county : pointsOf('states', code.slice(1, 3));
    if (points.length === 0) continue;
    return {
      latitude: middleOf(points.map(([, latitude = 0]) => latitude)),
      longitude: middleOf(points.map(([longitude = 0]) => longitude)),
    };
  }
  return null;
}
