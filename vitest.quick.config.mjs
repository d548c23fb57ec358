// The tests that take about a minute together. They start no browser, install nothing, and skip the real data.
import { defineConfig } from 'vitest/config';

const FOLDERS =
  'analyses,assessment,detectors,formats,learning,metrics,recording,released,renderers,responses,review,signal,simulation,views';

export default defineConfig({
  test: {
    include: [`test/{${FOLDERS}}/*.test.ts`, 'test/manual/links.test.ts'],
    env: { PRANDIAL_DATA: 'out/no-data' },
    maxWorkers: '100%',
    isolate: false,
    testTimeout: 120_000,
  },
});
