import './places.css';
import { lazy, Suspense } from 'react';
import type { MapProps } from './CountyMap.tsx';

// A map that cannot be loaded must not take the keys beside it down.
const CountyMap = lazy(() =>
  import('./CountyMap.tsx').catch(() => ({ default: (_: MapProps) => <div className="map" /> })),
);

export function PlaceMap(props: MapProps) {
  return (
    <Suspense fallback={<div className="map" />}>
      <CountyMap {...props} />
    </Suspense>
  );
}
