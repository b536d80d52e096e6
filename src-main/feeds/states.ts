// The letters by which feeds and envelopes name the states and provinces of a station's areas.

function table(pairs: string): ReadonlyMap<string, string> {
  return new Map(pairs.split(/\s+/).map((pair) => [pair.slice(0, 2), pair.slice(2)]));
}

/** FIPS 5-2 to ISO 3166-2, which the Postal Service and the NWS use too. */
const STATES = table(
  `01AL 02AK 04AZ 05AR 06CA 08CO 09CT 10DE 11DC 12FL 13GA 15HI 16ID 17IL 18IN 19IA 20KS 21KY 22LA
   23ME 24MD 25MA 26MI 27MN 28MS 29MO 30MT 31NE 32NV 33NH 34NJ 35NM 36NY 37NC 38ND 39OH 40OK 41OR
   42PA 44RI 45SC 46SD 47TN 48TX 49UT 50VT 51VA 53WA 54WV 55WI 56WY 60AS 66GU 69MP 72PR 78VI`,
);

/** Statistics Canada's codes to ISO 3166-2. */
const PROVINCES = table('10NL 11PE 12NS 13NB 24QC 35ON 46MB 47SK 48AB 59BC 60YT 61NT 62NU');

/** Null if the areas do not narrow it down: there are none, or one is the country or the sea. */
export function stateLetters(country: 'US' | 'CA', areas: readonly string[]): string[] | null {
  const letters = areas.map((area) =>
    country === 'US' ? STATES.get(area.slice(1, 3)) : PROVINCES.get(area.slice(0, 2)),
  );
  const known = letters.filter((each) => each !== undefined);
  return known.length > 0 && known.length === areas.length ? [...new Set(known)] : null;
}
