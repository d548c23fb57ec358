import { wilcoxonSignedRank } from '../../assessment/paired-tests';
import { ibrahim as protocol } from '../../assessment/protocols/ibrahim';
import { ensemble } from '../../detectors/ensemble/ensemble';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import { ageGroupOf, type AgeGroup } from '../enrol';
import type { ConfiguredDetector } from '../live-detector';
import { ALL_CLASSES, classesOf, type MealClass } from '../meal-classes';
import { observeAppearance } from '../sala-mira/appearance-outcomes';
import { fitDesignModel } from '../sala-mira/fit-design-model';
import { streamsFor } from '../streams';
import { ArmRecorder, measureRun, toArm, type ArmRun } from '../trials/arm';
import { meanOf, meansOver, onPairs, tabulate, type Column, type Measures } from '../trials/table';
import {
  TRIAL_PARAMETERS,
  exampleMeals,
  type CarbEstimate,
  type TrialParticipant,
  type Example,
  type ExampleArm,
  type TrialDesign,
  type TrialResults,
} from '../trials/design';
import { DETECTION_MEASURES, matchAlarms } from '../trials/detection-outcomes';
import { GLUCOSE_MEASURES } from '../trials/glucose-outcomes';
import { tabulateAgeGroups } from './age-groups';
import { runOpenLoop } from './open-loop';
import { drawScenario } from './scenario';

/** The paper doses on the AND ensemble, for its few false alarms. */
const DEFAULT_DETECTOR = { detector: ensemble, preset: 'and' } as const;

const ARMS = ['announced', 'without-detector', 'with-detector'] as const;

const PARAMETERS = {
  mealClass: {
    default: 'all',
    choices: ['all', ...ALL_CLASSES],
    meaning: 'The unannounced meals have this size and absorption rate. With all, each run is repeated for each class.',
  },
  ...TRIAL_PARAMETERS,
  runs: { ...TRIAL_PARAMETERS.runs, default: 20 },
  group: { ...TRIAL_PARAMETERS.group, default: 'adolescents-and-adults' },
} as const satisfies ParameterTable;

const COMPENSATION_MEASURES = {
  ...DETECTION_MEASURES,
  carbError: { label: 'MAPE of the carbohydrate estimate', unit: '%' },
} as const satisfies Measures;

type TrialSettings = SettingsOf<typeof PARAMETERS>;

/** One patient on one class of meal. */
interface ClassRun {
  readonly ageGroup?: AgeGroup;
  readonly arms: readonly ArmRun[];
  readonly estimates: readonly CarbEstimate[];
  readonly example?: Example;
}

/** Ibrahim 2024, section 3.2. */
export const ibrahimTrial: TrialDesign<typeof PARAMETERS, readonly ClassRun[]> = {
  id: 'ibrahim',
  title: 'Automatic boluses for unannounced meals, in open loop',
  citation: ensemble.citation,
  parameters: PARAMETERS,
  ...DEFAULT_DETECTOR,

  simulate: (settings, participant, detector) =>
    classesOf(settings.mealClass).map((mealClass, index) =>
      runClass(mealClass, { ...participant, isExample: participant.isExample && index === 0 }, detector, settings),
    ),

  record(settings) {
    const recorders = ARMS.map((name) => new ArmRecorder(name, settings.days));
    const carbEstimates: CarbEstimate[] = [];
    const examples: Example[] = [];
    const ageGroups: (AgeGroup | undefined)[] = [];
    return {
      add(run) {
        ageGroups.push(run[0].ageGroup);
        for (const { arms, estimates, example } of run) {
          arms.forEach((arm, index) => recorders[index].add(arm));
          carbEstimates.push(...estimates);
          if (example) examples.push(example);
        }
      },
      results: () => ({ ...summarise(recorders, ageGroups, settings), example: examples[0], carbEstimates }),
    };
  },
};

function summarise(
  recorders: readonly ArmRecorder[],
  ageGroups: readonly (AgeGroup | undefined)[],
  settings: TrialSettings,
): Omit<TrialResults, 'example'> {
  const classes = classesOf(settings.mealClass);
  // Each recorder holds the first patient's classes, then the second's, and so on.
  const inClass = ({ name, runs }: Column, index: number): Column => ({
    name,
    runs: runs.filter((_, position) => position % classes.length === index),
  });
  const overClasses = ({ name, runs }: Column): Column => ({
    name,
    runs: Array.from({ length: settings.runs }, (_, run) =>
      meansOver(
        { ...GLUCOSE_MEASURES, ...COMPENSATION_MEASURES },
        runs.slice(run * classes.length, (run + 1) * classes.length),
      ),
    ),
  });
  const pooled = recorders.map(overClasses);
  const against = { reference: 'with-detector', test: onPairs(wilcoxonSignedRank) };
  const [, without, withDetector] = recorders;
  const detection = classes.map((name, index) => ({ ...inClass(withDetector, index), name }));
  const byClass = classes.map((id, index) => {
    const columns = recorders.map((recorder) => inClass(recorder, index));
    return tabulate({ id, title: `Glucose and insulin with ${id} meals` }, GLUCOSE_MEASURES, columns, against);
  });
  const pairs = classes.map((mealClass, index) => ({
    mealClass,
    without: inClass(without, index).runs,
    withDetector: inClass(withDetector, index).runs,
  }));
  return {
    arms: pooled.map(toArm),
    glucose: recorders.map(({ glucose }) => glucose.build()),
    tables: [
      tabulate({ id: 'arms', title: 'Glucose and insulin' }, GLUCOSE_MEASURES, pooled, against),
      tabulate({ id: 'detection', title: 'Detection of unannounced meals' }, COMPENSATION_MEASURES, detection),
      ...(classes.length > 1 ? byClass : []),
      ...tabulateAgeGroups(ageGroups, pairs),
    ],
  };
}

/** Takes one patient through every arm on one class of meal. */
function runClass(
  mealClass: MealClass,
  { patient, streams, isExample }: TrialParticipant,
  detector: ConfiguredDetector,
  settings: TrialSettings,
): ClassRun {
  const scenario = drawScenario(patient, mealClass, settings, streamsFor(streams, ALL_CLASSES.indexOf(mealClass)));
  const { meals } = scenario;
  const announced = runOpenLoop(patient, {
    ...scenario,
    meals: meals.map((meal) => ({ ...meal, unannounced: false })),
  });
  const compensated = runOpenLoop(patient, scenario, detector);
  const trajectories = [announced, runOpenLoop(patient, scenario), compensated];

  const matches = matchAlarms(protocol, meals, compensated.alarms);
  const estimates = matches.meals.flatMap(({ grams, alarm }) =>
    grams === undefined || alarm === undefined
      ? []
      : [{ patient: patient.id, mealClass, grams, estimatedGrams: compensated.estimatedGrams[alarm] }],
  );
  // Eq. 18.
  const carbError = meanOf(estimates.map(({ grams, estimatedGrams }) => 100 * Math.abs(1 - estimatedGrams / grams)));
  const unannouncedMeals = meals.filter((meal) => meal.unannounced);
  const arms = trajectories.map((trajectory) =>
    trajectory === compensated
      ? measureRun(trajectory, unannouncedMeals, matches, { carbError })
      : measureRun(trajectory, unannouncedMeals),
  );
  const ageGroup = ageGroupOf(patient);
  if (!isExample) return { ageGroup, arms, estimates };

  const model = fitDesignModel(patient);
  const curves = trajectories.map((trajectory, arm): ExampleArm => ({
    ...trajectory,
    name: ARMS[arm],
    estimatedAppearance: observeAppearance(trajectory, patient, model),
    matches: trajectory === compensated ? matches : undefined,
  }));
  return {
    ageGroup,
    arms,
    estimates,
    example: { patient: patient.id, scenario: mealClass, meals: exampleMeals(meals), arms: curves },
  };
}
