// SCTE 18's start time: seconds since 1980-01-06, with the leap seconds since then counted.
const EPOCH = Date.UTC(1980, 0, 6);

// A new leap second needs a new entry here.
/** The month that began just after each leap second, from the IERS's list. */
const LEAPS = (
  '1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 ' +
  '1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01'
)
  .split(' ')
  .map((month) => Date.parse(month));

/** `time` is in milliseconds since 1970. */
export function gpsSeconds(time: number): number {
  return Math.floor((time - EPOCH) / 1000) + LEAPS.filter((leap) => leap <= time).length;
}

export function timeOfGps(seconds: number): number {
  const leaps = LEAPS.filter((leap) => gpsSeconds(leap) <= seconds).length;
  return EPOCH + 1000 * (seconds - leaps);
}
