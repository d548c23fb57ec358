// Prints the tables of docs/performance.md, and fails if a figure is over its target: npm run bench [-- PART...]
import { statSync } from 'node:fs';
import os from 'node:os';
import { VSIX } from '../shell.mjs';
import type { Figure } from './figure';

/** Each is loaded only if it is run, since some need a browser or Python. */
const PARTS: Record<string, () => Promise<Figure[]>> = {
  'command-line': async () => (await import('./command-line')).measureCommandLine(),
  folders: async () => (await import('./command-line')).measureFolders(),
  library: async () => (await import('./library')).measureLibrary(),
  drawing: async () => (await import('./drawing')).measureDrawing(),
  host: async () => (await import('./host')).measureHost(),
  size: async () => [{ name: 'The .vsix', value: statSync(VSIX).size / 1e6, unit: 'MB', target: 5 }],
  simulation: async () => (await import('./simulation')).measureSimulation(),
  loading: async () => (await import('./loading')).measureLoading(),
  training: async () => (await import('./training')).measureTraining(),
};

const named = process.argv.slice(2);
const unknown = named.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}`);
for (const part of named.length > 0 ? named : Object.keys(PARTS)) {
  console.log(`\n| ${part} | Measured | At most |\n| --- | --- | --- |`);
  // A part that lacks its browser or its Python must not stop the others.
  const figures = await PARTS[part]().catch((error: Error) => {
    console.error(`The part ${part} could not run: ${error.message}`);
    process.exitCode = 1;
    return [];
  });
  for (const { name, value, unit, target = Infinity } of figures) {
    const isMet = value <= target;
    const limit = Number.isFinite(target) ? `${target}${isMet ? '' : ' (missed)'}` : '';
    console.log(`| ${name} | ${Number(value.toPrecision(value < 100 ? 2 : 3))} ${unit} | ${limit} |`);
    if (!isMet) process.exitCode = 1;
  }
}
