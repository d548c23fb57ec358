// The tests that take about a minute together. They start no browser, install nothing, and skip the real data.
import { defineConfig } from 'vitest/config';

const FOLDERS =
  'analyses,assessment,detectors,formats,learning,metrics,recording,released,renderers,responses,review,signal,simulation,views';
/** In those folders, these take as long as all the others together. */
const SLOWEST = 'decoys,degenerate-data,fast-path,fields,interfaces,properties,sweep';

export default defineConfig({
  test: {
    include: [`test/{${FOLDERS}}/*.test.ts`, 'test/manual/links.test.ts'],
    exclude: [`test/*/{${SLOWEST}}.test.ts`],
    env: { PRANDIAL_DATA: 'out/no-data' },
    maxWorkers: '100%',
    isolate: false,
    testTimeout: 120_000,
  },
});
