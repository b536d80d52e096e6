// Stands in for Vitest's `test` and `describe`, and only lists the tests. Its `expect` is Vitest's.
export { expect } from 'vitest';

export const tests = [];

function withTables(declare) {
  const each = (rows) => (name, body) => {
    for (const row of rows) declare(name, () => body(row));
  };
  return Object.assign(declare, { for: each });
}

export const test = withTables((name, run) => tests.push({ id: String(tests.length), name, run }));
export const describe = withTables((_name, declare) => declare());
