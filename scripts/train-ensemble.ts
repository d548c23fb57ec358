// Makes the model that the ensemble detector ships with:  npx tsx scripts/train-ensemble.ts
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import type { Dataset } from '../src/formats/dataset';
import { simulate } from '../src/simulation/simulate';
import { trainEnsemble } from '../src/training/ensemble/train';

const TARGET = 'src/detectors/ensemble/model.json';
const NOTE = "Trained on 120 virtual adults of Prandial's simulator by scripts/train-ensemble.ts.";

/** Half eat by the paper's schedule and half irregularly. The seeds are not the trials' default, nor the samples'. */
function simulateCohort(): Dataset {
  const common = { people: 60, days: 10, missedBoluses: 45 };
  const cohorts = [
    simulate({ ...common, seed: 2024, routine: 'ibrahim', slowMeals: 50, bolusDelay: 0, correctHighs: false }),
    simulate({ ...common, seed: 2025, routine: 'everyday', sensor: 'breton' }),
  ];
  const recordings = cohorts
    .flatMap((cohort) => cohort.recordings)
    .map((recording, index) => ({ ...recording, id: `sim${index + 1}` }));
  return { ...cohorts[0], recordings };
}

async function main() {
  const { model, amounts, rows, losses, heldOut } = trainEnsemble(simulateCohort(), {
    seed: 1,
    heldOutDays: 2,
    mostRows: 60_000,
  });
  const style = { ...(await resolveConfig(TARGET)), filepath: TARGET };
  writeFileSync(TARGET, await format(JSON.stringify({ note: NOTE, ...model }), style));
  console.table(amounts);
  console.log(`${losses.length} epochs on ${rows} rows. On the held-out days:`);
  console.table(heldOut?.pooled, ['recall', 'precision', 'f1', 'fpPerDay', 'medianDelay']);
}

void main();
