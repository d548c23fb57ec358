// Makes the weights that prandial and prandial-retro ship with:  npx tsx scripts/train-prandial.ts ../shared/data/cohort
// With --validate it leaves them alone, writes out-of-fold alarms to out/, and prints the model card's figures.
import { mkdirSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { writeDetectionsCsv } from '../src/detectors/detections-csv';
import type { Dataset } from '../src/formats/dataset';
import { load } from '../src/node/load';
import { hasBolusesApartFromDiary } from '../src/training/prandial/bolus-factors';
import { trainPrandial, trainPrandialRetro } from '../src/training/prandial/train';
import { detectOutOfFold, trainByFold, type Fold } from './cross-validate';
import { printCalibration, printScores } from './model-figures';

const TRAINERS = { prandial: trainPrandial, 'prandial-retro': trainPrandialRetro };
const FOLDS = 4;
const CREDIT =
  'Trained on AZT1D (Khamesian et al. 2025, doi:10.17632/gk9m674wcx.1) and T1D-UOM (Alsuhaymi et al. 2025, ' +
  "doi:10.5281/zenodo.15169263), both CC BY 4.0, and on Prandial's simulator.";

type Id = keyof typeof TRAINERS;

async function ship(data: Dataset, detector: Id) {
  const target = `src/detectors/prandial/${detector}.json`;
  const style = { ...(await resolveConfig(target)), filepath: target };
  writeFileSync(target, await format(JSON.stringify({ credit: CREDIT, ...TRAINERS[detector](data).model }), style));
}

function validate(data: Dataset, detector: Id) {
  mkdirSync('out', { recursive: true });
  const folds = trainByFold(data, FOLDS, (others, fold) => {
    console.warn(`${detector}: fold ${fold + 1} of ${FOLDS}`);
    const { model } = TRAINERS[detector](others);
    writeFileSync(`out/${detector}-fold-${fold + 1}.json`, JSON.stringify(model));
    return model;
  });
  const run = (settings = {}, among = folds) => detectOutOfFold(among, detector, { settings });

  const found = run();
  writeFileSync(`out/${detector}.csv`, writeDetectionsCsv(found));
  printScores({
    [detector]: found,
    'sensitivity 25': run({ sensitivity: 25 }),
    'sensitivity 75': run({ sensitivity: 75 }),
  });
  printCalibration(found);
  const among = (prefix: string) => ({
    ...found,
    people: found.people.filter(({ recording }) => recording.id.startsWith(prefix)),
  });
  printScores({ AZT1D: among('az'), 'T1D-UOM': among('uom') });
  if (detector === 'prandial-retro') return;

  const withInsulin = folds.map(keepBolusesApartFromDiary);
  printScores({
    diary: run({ extra: 'diary' }),
    'insulin, on those with boluses apart from the diary': run({ extra: 'insulin' }, withInsulin),
    'glucose alone, on the same people': run({}, withInsulin),
  });
}

function keepBolusesApartFromDiary<Model>({ heldOut, model }: Fold<Model>): Fold<Model> {
  return { heldOut: { ...heldOut, recordings: heldOut.recordings.filter(hasBolusesApartFromDiary) }, model };
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { validate: { type: 'boolean' }, detector: { type: 'string' } },
  });
  const data = await load(positionals.at(0) ?? '../shared/data/cohort');
  for (const detector of values.detector ? [values.detector] : Object.keys(TRAINERS)) {
    await (values.validate ? validate : ship)(data, detector as Id);
  }
}

void main();
