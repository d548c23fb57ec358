import path from 'node:path';
import type { Dataset } from '../src/formats/dataset';
import { load } from '../src/node/load';
import { dataPath } from './data-folder.mjs';

const FOLDERS = ['cohort', 'wider/shanghai', 'wider/big-ideas', 'wider/mss'];

/** The four real data sets that are scored, by name. */
export async function loadRealData(root = dataPath()): Promise<Map<string, Dataset>> {
  const sets = new Map<string, Dataset>();
  for (const folder of FOLDERS) sets.set(path.basename(folder), await load(path.join(root, folder)));
  return sets;
}
