import { readdirSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { ROOT } from './cli';

// The scripts that make the shipped models take too long to run here, and tsc does not read them.
it('finds everything that the scripts import', async () => {
  const folder = path.join(ROOT, 'scripts');
  const scripts = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const { outputFiles } = await build({
    entryPoints: scripts.map((name) => path.join(folder, name)),
    ...{ bundle: true, platform: 'node', format: 'esm', packages: 'external', outdir: 'unwritten', write: false },
  });
  expect(outputFiles).toHaveLength(scripts.length);
});
