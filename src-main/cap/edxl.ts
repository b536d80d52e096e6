// The EDXL Distribution Element: what an envelope says of the messages in it.
import { MAX_ENVELOPE_LENGTH, tooMany } from './limits.ts';
import { descendants, inside, textsInside, type WrapperElement } from './wrapper.ts';

export interface TargetArea {
  /** ISO 3166-1, such as "US". */
  readonly countries: readonly string[];
  /** ISO 3166-2, such as "US-OK". */
  readonly subdivisions: readonly string[];
  /** UN/LOCODE, such as "USOKC". */
  readonly locations: readonly string[];
  readonly circles: readonly string[];
  readonly polygons: readonly string[];
}

export interface Envelope {
  readonly distributionId: string;
  readonly status: string;
  readonly type: string;
  /** The envelope's own, and that of the content object around the message. */
  readonly confidentiality: readonly string[];
  readonly addresses: readonly string[];
  readonly targets: readonly TargetArea[];
}

function targetOf(area: WrapperElement): TargetArea {
  return {
    countries: textsInside(area, 'country'),
    subdivisions: textsInside(area, 'subdivision'),
    locations: textsInside(area, 'locCodeUN'),
    circles: textsInside(area, 'circle'),
    polygons: textsInside(area, 'polygon'),
  };
}

function envelopeOf(distribution: WrapperElement): Envelope {
  const text = (name: string) => textsInside(distribution, name)[0] ?? '';
  return {
    distributionId: text('distributionID'),
    status: text('distributionStatus'),
    type: text('distributionType'),
    confidentiality: textsInside(distribution, 'combinedConfidentiality'),
    addresses: inside(distribution, 'explicitAddress').flatMap((address) =>
      textsInside(address, 'explicitAddressValue'),
    ),
    targets: inside(distribution, 'targetArea').map(targetOf),
  };
}

/**
 * The envelopes around each message, outermost first, by the message's place in the document.
 * Each message is judged by the whole of them, so `weigh` may give a reason to refuse that work.
 */
export function envelopesIn(
  wrapper: WrapperElement,
  weigh: (characters: number) => string | null,
): Map<number, Envelope[]> | string {
  const found = new Map<number, Envelope[]>();
  for (const distribution of descendants(wrapper)) {
    if (distribution.name !== 'edxldistribution') continue;
    const shared = envelopeOf(distribution);
    const sharedSize = JSON.stringify(shared).length;
    if (sharedSize > MAX_ENVELOPE_LENGTH)
      return tooMany(MAX_ENVELOPE_LENGTH, 'characters in an envelope');
    for (const content of [{ ...distribution, children: [] }, ...distribution.children]) {
      const places = descendants(content).flatMap((each) => each.messages);
      if (places.length === 0) continue;
      const own = textsInside(content, 'confidentiality');
      const excess = weigh(places.length * (sharedSize + JSON.stringify(own).length));
      if (excess) return excess;
      const envelope =
        own.length > 0
          ? { ...shared, confidentiality: [...shared.confidentiality, ...own] }
          : shared;
      for (const place of places) found.set(place, [...(found.get(place) ?? []), envelope]);
    }
  }
  return found;
}
