// Tunes the observers of Sala-Mira's validation 1 alike: each one's time constant, for the least RMSE on the same runs.
//   npx tsx scripts/tune-observers.ts $PRANDIAL_DATA/simglucose
import { mean } from 'simple-statistics';
import { resolveOptions } from '../src/detectors/parameters';
import { loadPatients } from '../src/node/patients';
import { enrol } from '../src/simulation/enrol';
import { runClosedLoop } from '../src/simulation/sala-mira/closed-loop';
import { fitDesignModel } from '../src/simulation/sala-mira/fit-design-model';
import { OBSERVERS, runObservers } from '../src/simulation/sala-mira/observer-comparison';
import { drawScenario } from '../src/simulation/sala-mira/scenario';
import { salaMiraTrial } from '../src/simulation/sala-mira/trial';
import { dataPath } from './data-folder.mjs';

/** No result is reported on this seed. */
const TUNING_SEED = 101;
const MINUTES = Array.from({ length: 20 }, (_, index) => index + 1);

const options = resolveOptions(salaMiraTrial.parameters, { seed: TUNING_SEED });
const runs = [undefined, await loadPatients(process.argv[2] ?? dataPath('simglucose'))].flatMap((patients) =>
  Array.from({ length: options.runs }, (_, run) => {
    const { patient, streams } = enrol(options, patients)(run);
    const scenario = drawScenario(options.observationDays, options, streams);
    const trajectory = runClosedLoop(patient, scenario, {});
    return { patient, meals: scenario.meals, trajectory, model: fitDesignModel(patient) };
  }),
);

for (const observer of OBSERVERS) {
  const candidates = MINUTES.map((minutes) => ({ ...observer, minutes }));
  const byRun = runs.map(({ trajectory, meals, patient, model }) =>
    runObservers(trajectory, meals, patient, model, candidates).observers.map(({ values }) => values.appearanceError),
  );
  const errors = MINUTES.map((_, index) => mean(byRun.map((run) => run[index] ?? NaN)));
  const least = Math.min(...errors);
  console.log(`${observer.name}: ${MINUTES[errors.indexOf(least)]} min, RMSE ${least.toFixed(3)} mg/dL/min`);
}
