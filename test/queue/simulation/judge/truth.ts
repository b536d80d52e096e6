// Three truth values. MAYBE is for where the rulings are silent or allow two readings: the judge
// demands only what is YES, and forbids only what is NO. Booleans count as YES and NO.

export const NO = 0;
export const MAYBE = 0.5;
export const YES = 1;

export const all = (...values) => Math.min(YES, ...values);
export const any = (...values) => Math.max(NO, ...values);
export const not = (value) => YES - value;
export const perhaps = (value) => Math.min(MAYBE, value);

export function some(list, test) {
  let most = NO;
  for (const each of list) {
    most = Math.max(most, test(each));
    if (most === YES) break;
  }
  return most;
}

export const every = (list, test) => not(some(list, (each) => not(test(each))));

/** What all the readings say, or MAYBE if they differ. */
export function agreed(readings) {
  return Math.min(...readings) === Math.max(...readings) ? Number(readings[0]) : MAYBE;
}

export function check(holds, fault) {
  if (!holds) throw new Error(fault);
}
