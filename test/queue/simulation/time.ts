export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const START = Date.parse('2026-05-20T19:00:00Z');

/** The durations that a header can carry, in minutes, as far as the traffic needs them. */
export const DURATIONS = [15, 30, 45, 60, 90, 120, 150, 180, 210, 240];

export function clockTime(time) {
  return new Date(time).toISOString().slice(11, 19);
}
