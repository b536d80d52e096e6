import { geoMercator, geoPath } from 'd3-geo';
import { type MouseEvent, useMemo, useState } from 'react';
import type { Outline } from '../../src-main/api/types.ts';
import { useNames } from '../engine/queries.ts';
import { t } from '../i18n/t.ts';
import { COUNTIES, STATES } from './atlas.ts';
import { centreOn, clickedPoint, outlinePath, type Point } from './projection.ts';

const WIDTH = 480;
const HEIGHT = 300;
const MARGIN = 70;
/** One small county would otherwise fill the map, with nothing around it to place it by. */
const MAX_SCALE = 14_000;
const MIN_COUNTY_SCALE = 900;
const LOWER_48 = ['006000', '023000', '012000', '053000'];

export interface MapProps {
  /** Filled in. */
  readonly chosen: readonly string[];
  /** The station's own, outlined. */
  readonly home: readonly string[];
  readonly outlines?: readonly Outline[];
  readonly onCounty?: (code: string) => void;
  readonly onPoint?: (point: Point) => void;
}

const whole = (code: string) => `0${code.slice(1)}`;

function projectionFor(codes: readonly string[], zoom: number) {
  const known = (wanted: readonly string[]) =>
    [...STATES, ...COUNTIES].filter(({ code }) => wanted.includes(code));
  const named = codes.includes('000000') ? [] : known(codes.map(whole));
  const shapes = named.length > 0 ? named : known(LOWER_48);
  const projection = geoMercator()
    .rotate([-(shapes[0]?.centre[0] ?? 0), 0])
    .fitExtent(
      [
        [MARGIN, MARGIN / 2],
        [WIDTH - MARGIN, HEIGHT - MARGIN / 2],
      ],
      { type: 'FeatureCollection', features: shapes.map(({ feature }) => feature) },
    );
  const centre = projection.invert?.([WIDTH / 2, HEIGHT / 2]) ?? [0, 0];
  const scale = Math.min(projection.scale(), MAX_SCALE) * zoom;
  return centreOn(projection.scale(scale), centre, WIDTH, HEIGHT);
}

export default function CountyMap({ chosen, home, outlines = [], onCounty, onPoint }: MapProps) {
  const names = useNames();
  const [zoom, setZoom] = useState(1);
  const isEditing = Boolean(onCounty || onPoint);
  // A map that is being clicked on holds still.
  const focus = (
    isEditing ? (home.length > 0 ? home : chosen.slice(0, 1)) : chosen.length > 0 ? chosen : home
  ).join();
  const { projection, counties, states } = useMemo(() => {
    const projection = projectionFor(focus.split(','), zoom);
    const path = geoPath(projection).digits(1);
    const reach = 6 + (WIDTH * 60) / projection.scale();
    const [x = 0, y = 0] = projection.invert?.([WIDTH / 2, HEIGHT / 2]) ?? [];
    const near = COUNTIES.filter(
      ({ centre }) => Math.abs(centre[0] - x) < reach && Math.abs(centre[1] - y) < reach,
    );
    const drawn = (shapes: typeof STATES) =>
      shapes.map(({ code, feature }) => ({ code, d: path(feature) ?? '' })).filter(({ d }) => d);
    return {
      projection,
      counties: drawn(projection.scale() < MIN_COUNTY_SCALE ? [] : near),
      states: drawn(STATES),
    };
  }, [focus, zoom]);

  const [filled, ours] = [chosen.map(whole), home.map(whole)];
  const classOf = (code: string) =>
    `${filled.includes(code) || chosen.includes('000000') ? 'chosen' : ''} ${ours.includes(code) ? 'home' : ''}`;
  function click(event: MouseEvent<SVGSVGElement>) {
    const code = (event.target as SVGElement).dataset.code;
    const point = clickedPoint(event, projection);
    if (code) onCounty?.(code);
    if (point) onPoint?.(point);
  }

  return (
    <div className={`map ${isEditing ? 'editing' : ''}`}>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the field beside the map does the same by keyboard */}
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={t('Map')} onClick={click}>
        {states.map(({ code, d }) => (
          <path key={code} d={d} className={`land ${classOf(code)}`} />
        ))}
        {counties.map(({ code, d }) => (
          <path key={code} d={d} data-code={code} className={`county ${classOf(code)}`}>
            <title>{names.place(code)}</title>
          </path>
        ))}
        <path className="border" d={states.map(({ d }) => d).join('')} />
        <path
          className="outline"
          d={outlines.map((ring) => outlinePath(ring, projection)).join('')}
        />
      </svg>
      {isEditing && (
        <div className="zoom">
          <button type="button" aria-label={t('Zoom in')} onClick={() => setZoom(zoom * 1.6)}>
            +
          </button>
          <button type="button" aria-label={t('Zoom out')} onClick={() => setZoom(zoom / 1.6)}>
            −
          </button>
        </div>
      )}
    </div>
  );
}
