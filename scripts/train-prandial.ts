// Makes the weights that prandial and prandial-retro ship with:  npx tsx scripts/train-prandial.ts $PRANDIAL_DATA
// --validate people and --validate data-sets leave them alone. They print the model card's figures, and write the
// models and their out-of-fold alarms to out/. With --saved, those models are used again.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { writeDetectionsCsv } from '../src/detectors/detections-csv';
import type { Dataset } from '../src/formats/dataset';
import { load } from '../src/node/load';
import type { Recording } from '../src/recording/recording';
import { hasBolusesApartFromDiary } from '../src/training/prandial/bolus-factors';
import { trainPrandial, trainPrandialRetro } from '../src/training/prandial/train';
import { detectOutOfFold, trainByFold, type Fold } from './cross-validate';
import { printCalibration, printEstimates, printScores } from './model-figures';
import { dataPath } from './data-folder.mjs';

const TRAINERS = {
  prandial: (data: Dataset) => trainPrandial(data, { batches: 8000 }).model,
  'prandial-retro': (data: Dataset) => trainPrandialRetro(data, { batches: 3500 }).model,
};
const FOLDERS = ['cohort', 'wider/shanghai', 'wider/big-ideas', 'wider/mss', 'wider/hupa', 'wider/uom'];
/** The folders that are scored, each with all that must be left out with it: wider/uom is from a study of cohort's. */
const SCORED = { cohort: ['cohort', 'uom'], shanghai: ['shanghai'], 'big-ideas': ['big-ideas'], mss: ['mss'] };
const FOLDS = 4;
const SHIFT_MINUTES = 9 * 60;
const CREDIT =
  'Trained on AZT1D (Khamesian et al. 2025, doi:10.17632/gk9m674wcx.1), T1D-UOM (Alsuhaymi et al. 2025, ' +
  'doi:10.5281/zenodo.15169263), HUPA-UCM (Hidalgo et al. 2024, doi:10.17632/3hbcscwz44.1) and the Shanghai data sets ' +
  '(Zhao et al. 2023, doi:10.6084/m9.figshare.20444397), all CC BY 4.0; BIG IDEAs (Cho et al. 2023, ' +
  'doi:10.13026/zthx-5212), ODC-By 1.0; MSS (Phillips et al. 2023, Cell Rep Methods 3:100545), Apache-2.0; ' +
  "and on Prandial's simulator.";

type Id = keyof typeof TRAINERS;
type Train = (others: Dataset, name: string) => unknown;

const folderOf = ({ files }: Recording) => path.basename(path.dirname(files[0]));
const keep = (data: Dataset, holds: (recording: Recording) => boolean) => ({
  ...data,
  recordings: data.recordings.filter(holds),
});

async function ship(data: Dataset, detector: Id) {
  const target = `src/detectors/prandial/${detector}.json`;
  const style = { ...(await resolveConfig(target)), filepath: target };
  writeFileSync(target, await format(JSON.stringify({ credit: CREDIT, ...TRAINERS[detector](data) }), style));
}

function validateByPerson(data: Dataset, detector: Id, train: Train) {
  const folds = trainByFold(data, FOLDS, (others, fold) => train(others, `fold-${fold + 1}`));
  const run = (settings = {}, among = folds) => detectOutOfFold(among, detector, { settings });
  const runByFolder = (settings = {}) =>
    bySet((name) =>
      run(
        settings,
        among(folds, (one) => folderOf(one) === name),
      ),
    );
  writeFileSync(`out/${detector}.csv`, writeDetectionsCsv(run()));
  writeFileSync(`out/${detector}-shift-9.csv`, writeDetectionsCsv(run({}, folds.map(withMovedClock))));

  printScores(detector, runByFolder());
  printCalibration(runByFolder());
  printEstimates(runByFolder());
  for (const sensitivity of [25, 75]) printScores(`sensitivity ${sensitivity}`, runByFolder({ sensitivity }));
  if (detector === 'prandial-retro') return;

  printScores('diary', runByFolder({ extra: 'diary' }));
  const withInsulin = among(folds, (one) => folderOf(one) === 'cohort' && hasBolusesApartFromDiary(one));
  printScores('those of cohort with boluses apart from the diary', {
    insulin: run({ extra: 'insulin' }, withInsulin),
    'glucose alone': run({}, withInsulin),
  });
}

function validateByDataSet(data: Dataset, detector: Id, train: Train) {
  const found = bySet((name) => {
    const others = keep(data, (one) => !SCORED[name].includes(folderOf(one)));
    const heldOut = keep(data, (one) => folderOf(one) === name);
    return detectOutOfFold([{ heldOut, model: train(others, `without-${name}`) }], detector);
  });
  const people = Object.values(found).flatMap(({ people }) => people);
  writeFileSync(`out/${detector}-left-out.csv`, writeDetectionsCsv({ ...found.cohort, people }));
  printScores(`${detector}, each data set left out`, found);
}

function bySet<T>(make: (name: keyof typeof SCORED) => T) {
  return Object.fromEntries(Object.keys(SCORED).map((name) => [name, make(name as keyof typeof SCORED)]));
}

function among(folds: readonly Fold<unknown>[], holds: (recording: Recording) => boolean) {
  const kept = folds.map(({ heldOut, model }) => ({ heldOut: keep(heldOut, holds), model }));
  return kept.filter(({ heldOut }) => heldOut.recordings.length > 0);
}

function withMovedClock({ heldOut, model }: Fold<unknown>) {
  const recordings = heldOut.recordings.map((recording) => ({
    ...recording,
    readings: { ...recording.readings, times: recording.readings.times.map((time) => time + SHIFT_MINUTES) },
  }));
  return { heldOut: { ...heldOut, recordings }, model };
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { validate: { type: 'string' }, detector: { type: 'string' }, saved: { type: 'boolean' } },
  });
  const validate = { people: validateByPerson, 'data-sets': validateByDataSet }[values.validate ?? ''];
  if (values.validate !== undefined && !validate) throw new Error('--validate takes people or data-sets.');
  const sets = await Promise.all(FOLDERS.map((name) => load(path.join(positionals.at(0) ?? dataPath(), name))));
  const data = { ...sets[0], recordings: sets.flatMap(({ recordings }) => recordings) };

  for (const detector of (values.detector ? [values.detector] : Object.keys(TRAINERS)) as Id[]) {
    if (!validate) await ship(data, detector);
    mkdirSync('out', { recursive: true });
    validate?.(data, detector, (others, name) => {
      const file = `out/${detector}-${name}.json`;
      console.warn(file);
      if (!values.saved) writeFileSync(file, JSON.stringify(TRAINERS[detector](others)));
      return JSON.parse(readFileSync(file, 'utf8'));
    });
  }
}

void main();
