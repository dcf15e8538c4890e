import { defineConfig } from 'vitest/config';

const project = (name, include, exclude, timeout) => ({
  test: { name, include, exclude, testTimeout: timeout, hookTimeout: timeout },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('unit', ['test/**/*.test.ts'], ['test/e2e/**', 'test/notebooks/**'], 120_000),
      project('notebooks', ['test/notebooks/**/*.test.ts'], [], 600_000),
      project('e2e', ['test/e2e/**/*.test.ts'], [], 600_000),
    ],
  },
});
