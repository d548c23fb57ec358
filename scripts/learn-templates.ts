// Makes the templates that the dtw detector ships with:  npx tsx scripts/learn-templates.ts $PRANDIAL_DATA/cohort
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { trainDtw } from '../src/training/dtw';
import { load } from '../src/node/load';
import { dataPath } from './data-folder.mjs';

const TARGET = 'src/detectors/dtw/templates.json';
const CREDIT =
  'Learned from AZT1D (Khamesian et al. 2025, doi:10.17632/gk9m674wcx.1) and T1D-UOM (Alsuhaymi et al. 2025, ' +
  'doi:10.5281/zenodo.15169263), both CC BY 4.0.';

async function main(folder = dataPath('cohort')) {
  const { model, warnings } = trainDtw(await load(folder));
  const style = { ...(await resolveConfig(TARGET)), filepath: TARGET };
  writeFileSync(TARGET, await format(JSON.stringify({ ...model, credit: CREDIT }), style));
  for (const warning of warnings) console.warn(warning);
  for (const [meal, { meals }] of Object.entries(model.templates)) console.log(`${meal}: ${meals} meals`);
}

void main(process.argv[2]);
