import { writeFileSync } from 'node:fs';
import path from 'node:path';

/**
 * Writes a script to load ahead of the built code. There are three cores, and the clock runs so fast that any work is
 * worth more threads. `onStart` is code that runs before each thread starts, and may change its `script` and `options`.
 */
export function writeThreadsHook(folder: string, name: string, onStart: string) {
  const file = path.join(folder, `${name}.cjs`);
  writeFileSync(
    file,
    `const threads = require('node:worker_threads');
    threads.Worker = class extends threads.Worker {
      constructor(script, options) {
        ${onStart};
        super(script, options);
      }
    };
    require('node:os').availableParallelism = () => 3;
    let milliseconds = 0;
    performance.now = () => (milliseconds += 10_000);
    process.cpuUsage = () => ({ user: Infinity, system: 0 });
    require('node:module').syncBuiltinESMExports();`,
  );
  return file;
}

const running = (code: string) => `script = new URL(${JSON.stringify(`data:text/javascript,${code}`)})`;

/** Values for `onStart`, each with the words that the user should then read. */
export const DEATHS = [
  { words: 'crashed (broken)', onStart: running('throw new Error("broken")') },
  { words: 'stopped unexpectedly', onStart: running('process.exit(0)') },
  {
    words: 'ran out of memory',
    onStart: `${running('for (const kept = []; ; ) kept.push(new Array(1000).fill(0.5))')};
      options.resourceLimits.maxOldGenerationSizeMb = 16`,
  },
];
