// Places as sets, so that the queue can decide about a thread place by place.
import type { Places } from '../translate/alert.ts';

/** The place itself, and every code that takes it in. */
function widerCodes(code: string, scheme: Places['scheme']): string[] {
  if (scheme === 'sgc') return [...code].map((_, end) => code.slice(0, end + 1));
  return [code, `0${code.slice(1)}`, `0${code.slice(1, 3)}000`, '000000'];
}

/** Its state or province. */
export function regionOf(code: string, scheme: Places['scheme']): string {
  return scheme === 'sgc' ? code.slice(0, 2) : code.slice(1, 3);
}

export class PlaceSet {
  readonly #scheme: Places['scheme'];
  readonly #codes: ReadonlySet<string>;
  readonly #wider: ReadonlySet<string>;

  constructor({ scheme, codes }: Places) {
    this.#scheme = scheme;
    this.#codes = new Set(codes);
    this.#wider = new Set(codes.flatMap((code) => widerCodes(code, scheme)));
  }

  /** All of the place. */
  contains(place: string): boolean {
    return widerCodes(place, this.#scheme).some((code) => this.#codes.has(code));
  }

  /** Any of the place. */
  touches(place: string): boolean {
    return this.#wider.has(place) || this.contains(place);
  }
}

/** Stands for the ground of a message that names none of the station's places. */
const ANYWHERE = '';

/** The ground that a message and the station share, by the narrower code of each pair. */
export function sharedPlaces(places: Places, areas: readonly string[]): string[] {
  const [theirs, ours] = [new PlaceSet(places), new PlaceSet({ ...places, codes: areas })];
  const shared = [
    ...places.codes.filter((code) => areas.length === 0 || ours.contains(code)),
    ...areas.filter((area) => theirs.contains(area)),
  ];
  return shared.length > 0 ? [...new Set(shared)] : [ANYWHERE];
}
