import path from 'node:path';
import type { Dataset } from '../src/formats/dataset';
import { load } from '../src/node/load';

const FOLDERS = ['cohort', 'wider/shanghai', 'wider/big-ideas', 'wider/mss'];

/** The four real data sets that are scored, by name. */
export async function loadRealData(root = '../shared/data'): Promise<Map<string, Dataset>> {
  const sets = new Map<string, Dataset>();
  for (const folder of FOLDERS) sets.set(path.basename(folder), await load(path.join(root, folder)));
  return sets;
}
