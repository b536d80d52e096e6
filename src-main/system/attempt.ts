/** What the work gives, or `undefined` if it throws. For a failure whose cause changes nothing. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
