// The stations on a map. Its colours are attributes, not styles, so that it can be saved as a file.
import { type GeoProjection, geoMercator, geoPath } from 'd3-geo';
import { type MouseEvent, memo, useMemo, useRef, useState } from 'react';
import type { GroupView, MemberView } from '../../src-main/api/types.ts';
import { t } from '../i18n/t.ts';
import { download } from '../parts/download.ts';
import { COUNTIES, STATES } from '../places/atlas.ts';
import { centreOn, clickedPoint, outlinePath, type Point } from '../places/projection.ts';
import { BOUNDARY, type Marker, markerOf } from './markers.ts';

const [WIDTH, HEIGHT, MARGIN] = [640, 420, 30];
const MAX_SCALE = 9000;
const MIN_COUNTY_SCALE = 1800;
const ZOOM_STEP = 2;
const LOWER_48: Point[] = [
  [-124, 48],
  [-68, 26],
];

export interface GroupMapProps {
  /** All of them frame the map, so that it holds still while they are filtered. */
  readonly all: readonly MemberView[];
  readonly shown: readonly MemberView[];
  readonly alert: GroupView['alert'];
  readonly chosen: string | null;
  readonly onChoose: (name: string) => void;
}

function pointOf({ position }: MemberView): Point[] {
  return position ? [[position.longitude, position.latitude]] : [];
}

/** The south-west and north-east corners. Guam is taken to lie west of Hawaii. */
function cornersOf(points: readonly Point[]): Point[] {
  if (points.length === 0) return LOWER_48;
  const xs = points.map(([x]) => (x > 100 ? x - 360 : x));
  const ys = points.map(([, y]) => Math.max(-80, Math.min(y, 80)));
  return [
    [Math.min(...xs) - 0.1, Math.min(...ys) - 0.1],
    [Math.max(...xs) + 0.1, Math.max(...ys) + 0.1],
  ];
}

function projectionFor(corners: Point[], zoom: number, centre: Point | undefined): GeoProjection {
  const projection = geoMercator()
    .rotate([110, 0])
    .fitSize([WIDTH - 2 * MARGIN, HEIGHT - 2 * MARGIN], {
      type: 'MultiPoint',
      coordinates: corners,
    });
  const middle = centre ?? projection.invert?.([WIDTH / 2 - MARGIN, HEIGHT / 2 - MARGIN]) ?? [0, 0];
  const scale = Math.min(projection.scale(), MAX_SCALE) * zoom;
  return centreOn(projection.scale(scale), middle, WIDTH, HEIGHT);
}

function pathOf(shapes: typeof STATES, projection: GeoProjection): string {
  const path = geoPath(projection).digits(1);
  return shapes.map(({ feature }) => path(feature) ?? '').join('');
}

function shapesNamed(codes: readonly string[]): typeof STATES {
  const wanted = new Set(codes.map((code) => `0${code.slice(1)}`));
  return wanted.has('000000')
    ? STATES
    : [...STATES, ...COUNTIES].filter(({ code }) => wanted.has(code));
}

const Dot = memo(function Dot(props: {
  name: string;
  x: number;
  y: number;
  r: number;
  mark: Marker;
}) {
  const { name, x, y, r, mark } = props;
  return (
    <rect
      data-station={name}
      x={x - r}
      y={y - r}
      width={2 * r}
      height={2 * r}
      rx={mark.isTrouble ? 0 : r}
      fill={mark.colour}
    >
      <title>{`${name}: ${mark.words}`}</title>
    </rect>
  );
});

export default function GroupMap({ all, shown, alert, chosen, onChoose }: GroupMapProps) {
  const svg = useRef<SVGSVGElement>(null);
  const [zoom, setZoom] = useState(1);
  const [centre, setCentre] = useState<Point>();
  // Whole degrees, so that the land is not drawn anew for each station that joins.
  const frame = JSON.stringify(
    cornersOf(all.flatMap(pointOf)).map((corner, index) =>
      corner.map(index ? Math.ceil : Math.floor),
    ),
  );
  const { projection, states, counties } = useMemo(() => {
    const projection = projectionFor(JSON.parse(frame) as Point[], zoom, centre);
    const counties = projection.scale() < MIN_COUNTY_SCALE ? '' : pathOf(COUNTIES, projection);
    return { projection, counties, states: pathOf(STATES, projection) };
  }, [frame, zoom, centre]);
  const boundary = useMemo(() => {
    if (!alert?.outline.length) return pathOf(shapesNamed(alert?.places ?? []), projection);
    return outlinePath(alert.outline, projection);
  }, [alert, projection]);
  const selected = all.find(({ name }) => name === chosen);
  const areas = selected?.areas;
  const coverage = useMemo(() => pathOf(shapesNamed(areas ?? []), projection), [areas, projection]);
  const radius = shown.length > 200 && zoom < 3 ? 2.5 : 5;

  function click(event: MouseEvent<SVGSVGElement>) {
    const name = (event.target as SVGElement).dataset.station;
    if (name) onChoose(name);
    else setCentre(clickedPoint(event, projection));
  }
  function zoomBy(factor: number) {
    setZoom(Math.min(Math.max(zoom * factor, 1), 256));
    setCentre(zoom * factor <= 1 ? undefined : ((selected && pointOf(selected)[0]) ?? centre));
  }
  function save() {
    if (!svg.current) return;
    const text = new XMLSerializer().serializeToString(svg.current);
    const name = `group-${new Date(alert?.at ?? Date.now()).toISOString().slice(0, 19)}.svg`;
    download(new Blob([text], { type: 'image/svg+xml' }), name.replaceAll(':', ''));
  }

  return (
    <div className="stack">
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the table and the zoom keys do the same by keyboard */}
      <svg
        ref={svg}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={t('Map')}
        onClick={click}
      >
        {alert && <desc>{`${alert.title} ${alert.key}`}</desc>}
        <rect width={WIDTH} height={HEIGHT} fill="#0a141d" />
        <path d={states} fill="#1b2227" />
        <path d={counties} fill="none" stroke="#2c353c" strokeWidth={0.7} />
        <path d={states} fill="none" stroke="#5d6a74" strokeWidth={0.8} />
        <path d={coverage} fill="#e8edf0" fillOpacity={0.2} stroke="#e8edf0" />
        <path d={boundary} fill="none" stroke={BOUNDARY.colour} strokeWidth={2} />
        <g stroke="#0d1012" strokeWidth={0.7}>
          {shown.toReversed().flatMap((station) =>
            pointOf(station).map((point) => {
              const [x = 0, y = 0] = projection(point) ?? [];
              const { name } = station;
              const mark = markerOf(station, alert !== null);
              const r = name === chosen ? 9 : mark.isTrouble ? 5 : radius;
              return <Dot key={name} {...{ name, x, y, r, mark }} />;
            }),
          )}
        </g>
      </svg>
      <div className="keys">
        <button type="button" onClick={() => zoomBy(ZOOM_STEP)}>
          {t('Zoom in')}
        </button>
        <button
          type="button"
          disabled={zoom === 1 && !centre}
          onClick={() => zoomBy(1 / ZOOM_STEP)}
        >
          {t('Zoom out')}
        </button>
        <button type="button" onClick={save}>
          {t('Save the map')}
        </button>
        <small>{t('Click the map to centre it.')}</small>
      </div>
    </div>
  );
}
