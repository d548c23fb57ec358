// Runs a random search from a preset of super-twisting-2019, and prints each better setting that it finds.
//   npx tsx scripts/tune-super-twisting-2019.ts default $PRANDIAL_DATA/cohort
//   npx tsx scripts/tune-super-twisting-2019.ts paper $PRANDIAL_DATA/simglucose    (or simulator)
import { matchDetections } from '../src/assessment/match-detections';
import { salaMira } from '../src/assessment/protocols/sala-mira';
import { strict } from '../src/assessment/protocols/strict';
import { countMatches, pool, type Score } from '../src/assessment/score';
import { detect, settingsFor } from '../src/detectors/detect';
import type { OnlineDetector } from '../src/detectors/detector';
import { resolveOptions, type Settings } from '../src/detectors/parameters';
import { superTwisting2019 } from '../src/detectors/super-twisting-2019';
import { Random } from '../src/signal/random';
import { enrol } from '../src/simulation/enrol';
import { runClosedLoop } from '../src/simulation/sala-mira/closed-loop';
import { fitDesignModel } from '../src/simulation/sala-mira/fit-design-model';
import { drawScenario } from '../src/simulation/sala-mira/scenario';
import { salaMiraTrial } from '../src/simulation/sala-mira/trial';
import { matchAlarms } from '../src/simulation/trials/detection-outcomes';
import { load } from '../src/node/load';
import { loadPatients } from '../src/node/patients';
import { dataPath } from './data-folder.mjs';

/** No result is reported on this seed. */
const TUNING_SEED = 101;
const ROUNDS = 150;
const SEARCHED = ['bound', 'timeConstant', 'residualThreshold', 'rateThreshold', 'pause'];
/** A longer pause would score well only because virtual meals are seven hours apart. */
const LONGEST_PAUSE = 240;
const LONGEST_TIME_CONSTANT = 60;

const detector = superTwisting2019 as OnlineDetector;

/** The worst F1 of these is what the search raises. */
type Scorer = (settings: Settings) => Score[];

async function onCohort(folder: string): Promise<Scorer> {
  const data = await load(folder);
  return (settings) => {
    const people = detect(data, detector, { settings }).people.map((one) => matchDetections(one, strict, 'online'));
    return [pool(people.map((person) => countMatches(person, person.days)))];
  };
}

/** The automatic arm, whose boluses shape the traces that it then reads, on both patient models. */
async function inClosedLoop(folder: string): Promise<Scorer> {
  const options = resolveOptions(salaMiraTrial.parameters, { seed: TUNING_SEED, days: 10 });
  const groups = [undefined, await loadPatients(folder)].map((patients) =>
    Array.from({ length: patients ? options.runs : 10 }, (_, run) => {
      const { patient, streams } = enrol(options, patients)(run);
      const bolusing = { ...options, model: fitDesignModel(patient) };
      return { patient, bolusing, scenario: drawScenario(options.days, options, streams) };
    }),
  );
  return (settings) =>
    groups.map((group) =>
      pool(
        group.map(({ patient, bolusing, scenario }) => {
          const { alarms } = runClosedLoop(patient, scenario, { detector: { detector, settings }, bolusing });
          return countMatches(matchAlarms(salaMira, scenario.meals, alarms), options.days);
        }),
      ),
    );
}

const [preset = 'default', folder = dataPath(preset === 'default' ? 'cohort' : 'simglucose')] = process.argv.slice(2);
const scorer = await (preset === 'default' ? onCohort : inClosedLoop)(folder);
const random = new Random(TUNING_SEED);
let best = { settings: settingsFor(detector, { preset }), f1: 0 };

for (let round = 0; round < ROUNDS; round++) {
  const settings = { ...best.settings };
  for (const name of SEARCHED.filter(() => round > 0 && random.uniform() < 0.6)) {
    settings[name] = Number((Number(settings[name]) * Math.exp(random.normal(0, 0.3))).toPrecision(2));
  }
  settings.timeConstant = Math.min(LONGEST_TIME_CONSTANT, Number(settings.timeConstant));
  settings.pause = Math.min(LONGEST_PAUSE, Number(settings.pause));
  const scores = scorer(settings);
  const f1 = Math.min(...scores.map((result) => result.f1 ?? 0));
  if (f1 <= best.f1) continue;
  best = { settings, f1 };
  const figures = scores.map(
    ({ recall, fpPerDay }) => `${recall?.toFixed(1)} % at ${fpPerDay?.toFixed(2)} false alarms per day`,
  );
  console.log(`F1 ${f1.toFixed(1)}`, JSON.stringify(settings), figures.join('; '));
}
