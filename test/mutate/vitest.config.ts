// The queue's own tests, which `npm run mutate` runs against each mutant.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/air/*.test.ts', 'test/air/life/*.test.ts'],
    exclude: ['test/air/simulation.test.ts', 'test/air/format-1.test.ts'],
  },
});
