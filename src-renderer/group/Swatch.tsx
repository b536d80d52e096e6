import type { Marker } from './markers.ts';

export function Swatch({ mark }: { readonly mark: Marker }) {
  return (
    <i className={mark.isTrouble ? 'swatch square' : 'swatch'} style={{ color: mark.colour }} />
  );
}
