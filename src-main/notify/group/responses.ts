// Which receipts are of one alert, and the colour that EAS+ "Quality Monitoring" gives each. Pure.
import { locationsOverlap } from '../../same/location.ts';
import { FATES, type Receipt } from './messages.ts';

/** The standard's layers A to G, and one for a station of which nothing was required. */
export type Layer = Receipt['way'] | 'unreported' | 'corrupted' | 'not-required';

export interface Response {
  readonly layer: Layer;
  /** Null if the station has said nothing of it. */
  readonly fate: Receipt['fate'] | null;
  readonly doubtful: boolean;
  readonly airedAt: string | null;
}

export interface GroupAlert {
  readonly key: string;
  readonly title: string;
  readonly places: readonly string[];
  readonly outline: Receipt['outline'];
  /** When the first station had it. */
  at: number;
  /** By the station's name. */
  readonly receipts: Map<string, Receipt>;
}

/** SAME codes have six digits. Of Canada's, one covers another that starts with it. */
export function areasOverlap(places: readonly string[], areas: readonly string[]): boolean {
  const overlap = (a: string, b: string) => {
    if (a.length === 6 && b.length === 6) return locationsOverlap(a, b);
    return a.length !== 6 && b.length !== 6 && (a.startsWith(b) || b.startsWith(a));
  };
  return places.some((place) => areas.some((area) => overlap(place, area)));
}

/** By key. A receipt with no header, as of a rejected message, joins others by its identifier. */
export function gatherAlerts(
  stations: readonly (readonly [name: string, receipts: readonly Receipt[]])[],
): Map<string, GroupAlert> {
  const alerts = new Map<string, GroupAlert>();
  const headers = new Map<string | null, string>();

  function add(key: string, name: string, receipt: Receipt): void {
    const { title, places, outline } = receipt;
    const known = alerts.get(key);
    let alert = known ?? { key, title, places, outline, at: Infinity, receipts: new Map() };
    if (alert.places.length === 0 && places.length > 0) alert = { ...alert, title, places };
    if (alert.outline.length === 0 && outline.length > 0) alert = { ...alert, outline };
    alerts.set(key, alert);
    alert.at = Math.min(alert.at, Date.parse(receipt.receivedAt));
    const other = alert.receipts.get(name);
    if (!other || FATES.indexOf(receipt.fate) > FATES.indexOf(other.fate))
      alert.receipts.set(name, receipt);
  }

  for (const [, receipts] of stations)
    for (const { header, identifier } of receipts)
      if (header && identifier) headers.set(identifier, header);
  for (const [name, receipts] of stations) {
    for (const receipt of receipts) {
      const key = receipt.header ?? headers.get(receipt.identifier) ?? receipt.identifier;
      if (key) add(key, name, receipt);
    }
  }
  return alerts;
}

function layerOf({ fate, damaged, way }: Receipt): Layer {
  if (fate === 'rejected') return 'corrupted';
  if (fate === 'passed') return 'not-required';
  if (damaged) return 'corrupted';
  return fate === 'aired' || fate === 'on-air' ? way : 'unreported';
}

/** `areas` is null if the station has not said which it serves. With none, it serves all. */
export function responseTo(
  alert: GroupAlert,
  name: string,
  areas: readonly string[] | null,
): Response {
  const receipt = alert.receipts.get(name);
  if (receipt) {
    const { fate, doubtful, airedAt } = receipt;
    return { layer: layerOf(receipt), fate, doubtful, airedAt };
  }
  // Each station sends a weekly test of its own, and none need pass on another's.
  const isWeeklyTest = /^ZCZC-\w+-RWT-/.test(alert.key);
  const isRequired = !isWeeklyTest && (!areas?.length || areasOverlap(alert.places, areas));
  const layer = isRequired ? 'unreported' : 'not-required';
  return { layer, fate: null, doubtful: false, airedAt: null };
}
