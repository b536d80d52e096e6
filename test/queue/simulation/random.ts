// A seeded source of chance, so that a seed names one history for good.

export function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  const chance = (odds) => next() < odds;
  const pick = (list) => list[below(list.length)];
  const shuffled = (list) =>
    list
      .map((each) => [next(), each])
      .sort(([a], [b]) => a - b)
      .map(([, each]) => each);
  /** At least one of them. */
  const some = (list) => shuffled(list).slice(0, 1 + below(list.length));
  return { below, chance, pick, shuffled, some };
}
