import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';
import { DATA_IS_ABSENT, dataPath } from '../scripts/data-folder.mjs';

/** All that the tests read of real data and references. None of it is ever copied into the repository. */
const FOLDERS = [
  ...['cohort', 'wider', 'research', 'simulated', 'simglucose', 'exports', 'faults', 'golden'].map(
    (name) => `data/${name}`,
  ),
  'benchmark',
];

/** `data/` is the data folder, whatever its name. The independent scorer, `benchmark/`, lies beside it. */
export function sharedPath(...parts: string[]) {
  const [first, ...rest] = path.posix.join(...parts).split('/');
  return first === 'data' ? dataPath(...rest) : dataPath('..', first, ...rest);
}

const absentOf = (names: string[]) => names.filter((name) => !existsSync(sharedPath(name)));

export const hasShared = absentOf(FOLDERS).length === 0;
export const sharedFile = (name: string) => ({ name, content: readFileSync(sharedPath(name)) });
export const sharedFolder = (name: string) =>
  readdirSync(sharedPath(name)).map((file) => sharedFile(`${name}/${file}`));

/** A suite on real data. Read files inside its tests or hooks: the body runs even when it is skipped. */
export function describeShared(name: string, body: () => void, needs = FOLDERS) {
  const [absent] = absentOf(needs);
  if (absent) describe.skip(`${name} (skipped: ${path.posix.basename(absent)} is ${DATA_IS_ABSENT})`, body);
  else describe(name, body);
}
