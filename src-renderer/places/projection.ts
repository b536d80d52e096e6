// What the county map and the group's map share.
import type { GeoProjection } from 'd3-geo';
import type { MouseEvent } from 'react';

export type Point = [longitude: number, latitude: number];

/** Puts `centre` in the middle of a map of this size, and draws nothing beyond its edges. */
export function centreOn(projection: GeoProjection, [x, y]: Point, width: number, height: number) {
  return projection
    .rotate([-x, 0])
    .center([0, y])
    .translate([width / 2, height / 2])
    .clipExtent([
      [-5, -5],
      [width + 5, height + 5],
    ]);
}

export function clickedPoint(event: MouseEvent<SVGSVGElement>, projection: GeoProjection) {
  const toMap = event.currentTarget.getScreenCTM()?.inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toMap);
  return projection.invert?.([x, y]) ?? undefined;
}

export function outlinePath(outline: readonly Point[], projection: GeoProjection): string {
  return `M${outline.map((point) => projection(point)).join('L')}Z`;
}
