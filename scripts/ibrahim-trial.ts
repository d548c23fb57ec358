// Repeats the simulated study of Ibrahim 2024 on one cohort: training, the four test sets, and the trial.
//   npx tsx scripts/ibrahim-trial.ts                              47 Hovorka patients
//   npx tsx scripts/ibrahim-trial.ts $PRANDIAL_DATA/simglucose    20 UVA/Padova patients
import { detect, evaluate, loadPatients, simulate, trial, type Dataset } from '../src/node/index';
import { enrol } from '../src/simulation/enrol';
import { ALL_CLASSES, type MealClass } from '../src/simulation/meal-classes';
import type { Patient } from '../src/simulation/patients/patient';
import type { Trial } from '../src/simulation/trials/trial';
import { trainEnsemble } from '../src/training/ensemble/train';

/** The trial has the default seed. Training and each test set have their own, so that none shares a day. */
const SEEDS = { trial: 1, training: 100, firstTestSet: 101 };

async function enrolCohort(folder: string | undefined): Promise<Patient[]> {
  const table = folder === undefined ? undefined : await loadPatients(folder);
  const participantOf = enrol({ seed: SEEDS.trial, group: 'adolescents-and-adults' }, table);
  return Array.from({ length: table ? 20 : 47 }, (_, run) => participantOf(run).patient);
}

/** Section 2.2.1: open loop, four meals a day, and 40 % of them unannounced. */
function simulateDays(patients: Patient[], days: number, mealClass: MealClass | 'all', seed: number): Dataset {
  const meals = { routine: 'ibrahim', mealClass, missedBoluses: 40, slowMeals: 50 } as const;
  const therapy = { bolusDelay: 0, correctHighs: false, treatLows: false, wandering: 0 };
  return simulate({ patients, group: 'all', people: patients.length, days, seed, ...meals, ...therapy });
}

function printMeans({ tables }: Trial): void {
  for (const { id, title, columns, rows } of tables.filter(({ id }) =>
    ['arms', 'detection', 'age-groups'].includes(id),
  )) {
    const means = rows.map((row) => ({
      [id]: row.id,
      ...Object.fromEntries(row.cells.map(({ summary }, index) => [columns[index], summary?.mean.toFixed(2)])),
    }));
    console.log(title);
    console.table(means);
  }
}

async function main(): Promise<void> {
  const patients = await enrolCohort(process.argv.at(2));
  const { model, amounts, rows } = trainEnsemble(simulateDays(patients, 120, 'all', SEEDS.training), {
    mostRows: 60_000,
  });
  console.log(`Trained on ${rows} samples of days with ${amounts.training.unannouncedMeals} unannounced meals.`);

  const scores = ALL_CLASSES.map((mealClass, index) => {
    const data = simulateDays(patients, 30, mealClass, SEEDS.firstTestSet + index);
    const found = detect(data, 'ensemble', { model, preset: 'paper' });
    const { pooled, chance } = evaluate(found, { protocol: 'ibrahim' });
    const baselines = { shifted: chance.shifted?.f1, fittedClock: chance.fittedClock?.f1 };
    const { tp, fn, recall, precision, f1, fpPerDay, medianDelay } = pooled;
    return { mealClass, meals: tp + fn, recall, precision, f1, fpPerDay, medianDelay, ...baselines };
  });
  console.log('The majority vote on the four test sets, with the F1 of the baselines');
  console.table(scores);

  printMeans(trial('ibrahim', { patients, group: 'all', runs: patients.length, seed: SEEDS.trial, model }));
}

void main();
