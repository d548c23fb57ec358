import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/workbench/**'],
          maxWorkers: '100%',
          // No test mocks a module, and files that share a process share its compiled code.
          isolate: false,
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'workbench',
          include: ['test/workbench/**/*.test.ts'],
          // One VS Code at a time, and not beside the unit tests: it needs the cores.
          fileParallelism: false,
          // VS Code drops a click now and then while it lays itself out.
          retry: 1,
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
