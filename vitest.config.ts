import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // Hundreds of tests start the real command, which would otherwise compile itself each time.
    env: { NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules', '.cache', 'compiled') },
    testTimeout: 90_000,
    hookTimeout: 60_000,
    // Most of the slow tests wait on audio that plays in real time, not on the processor.
    maxWorkers: 4,
  },
});
