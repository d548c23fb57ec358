import { resolveOptions, type ParameterTable, type SettingsOf } from '../detectors/parameters';
import type { Dataset } from '../formats/dataset';
import type { Progress } from '../progress';
import { simulateTrajectory } from './trajectory';
import { ENROLMENT_PARAMETERS, enrol, type Participant } from './enrol';
import { ALL_CLASSES, classesOf, leaveUnannounced } from './meal-classes';
import { absorptionHalfTime, type Patient } from './patients/patient';
import { HALF_TIMES, ROUTINES } from './routines';
import { drawCircadianSensitivity, drawMeals, miscount, withRandomVariation, type Scenario } from './scenario';
import { selfCare } from './self-care';
import { SENSOR_PARAMETERS, drawSensor } from './sensor-faults';
import { SIMULATED_FILE, toRecording } from './to-recording';

const SENSITIVITY_VARIATION_HOURS = 3;

export const SIMULATE_PARAMETERS = {
  people: { default: 1, range: [1, 1000], integer: true, meaning: 'This many virtual patients are simulated.' },
  days: {
    default: 14,
    range: [1, 365],
    unit: 'days',
    integer: true,
    meaning: 'Each patient is simulated for this many days.',
  },
  ...ENROLMENT_PARAMETERS,
  routine: {
    default: 'everyday',
    choices: ['everyday', 'sala-mira', 'ibrahim'],
    label: 'Meal schedule',
    meaning: 'Patients eat irregular meals and snacks (everyday), or follow the schedule of one of the two papers.',
  },
  slowMeals: {
    default: 15,
    range: [0, 100],
    unit: '%',
    label: 'Slowly absorbed meals',
    meaning: 'This share of the meals is slow: less than half of such a meal is absorbed in two hours.',
  },
  missedBoluses: {
    default: 15,
    range: [0, 100],
    unit: '%',
    meaning: 'This share of the meals and snacks is eaten with no bolus.',
  },
  mealClass: {
    default: 'any',
    choices: ['any', 'all', ...ALL_CLASSES],
    label: 'Class of the meals with no bolus',
    meaning:
      'The meals with no bolus have this size and absorption rate. With all, the four classes have equal shares. ' +
      'With any, every meal or snack can miss its bolus.',
  },
  bolusDelay: {
    default: 20,
    range: [0, 60],
    unit: 'min',
    label: 'Maximum bolus delay',
    meaning: 'A meal bolus is given up to this long after the start of the meal.',
  },
  countingError: {
    default: 40,
    range: [0, 100],
    unit: '%',
    label: 'Maximum carb counting error',
    meaning: 'The carbs that are entered for a bolus are wrong by up to this much. The logged meals stay exact.',
  },
  wandering: {
    default: 25,
    range: [0, 50],
    unit: '%',
    label: 'Insulin sensitivity variation',
    meaning: 'Insulin sensitivity varies at random from hour to hour with this SD, in addition to its daily rhythm.',
  },
  correctHighs: {
    default: true,
    label: 'Correction boluses',
    meaning: 'If true, patients take a correction bolus when they notice high glucose.',
  },
  treatLows: {
    default: true,
    label: 'Rescue carbohydrate',
    meaning: 'If true, patients with low glucose eat 15 g and suspend the pump for 30 min.',
  },
  ...SENSOR_PARAMETERS,
} as const satisfies ParameterTable;

type SimulateSettings = SettingsOf<typeof SIMULATE_PARAMETERS>;

export interface SimulateOptions extends Partial<SimulateSettings>, Progress {
  /** In place of drawn Hovorka patients. */
  readonly patients?: readonly Patient[];
}

/** Makes the recordings of virtual patients on pump therapy, with every meal labelled exactly. */
export function simulate(options: SimulateOptions = {}): Dataset {
  const { patients, onProgress, ...given } = options;
  const settings = resolveOptions(SIMULATE_PARAMETERS, given);
  const participantOf = enrol(settings, patients);

  const recordings = Array.from({ length: settings.people }, (_, run) => {
    const participant = participantOf(run);
    const { patient, streams } = participant;
    onProgress?.(run, settings.people, `Simulating ${patient.id}`);
    const scenario = drawScenario(participant, settings);
    return toRecording(
      patient.id,
      scenario,
      simulateTrajectory(patient, scenario, selfCare(patient, settings, streams('habits'))),
    );
  });
  const account = { file: SIMULATED_FILE, format: 'simulation', unit: 'mg/dL', problems: [] } as const;
  return { kind: 'dataset', recordings, imports: [account], warnings: [] };
}

function drawScenario({ patient, streams }: Participant, settings: SimulateSettings): Scenario {
  const { days, mealClass, missedBoluses } = settings;
  const random = streams('meals');
  const ownHalfTime = absorptionHalfTime(patient);
  let meals = drawMeals(ROUTINES[settings.routine], days, random).map((meal) => {
    const [shortest, longest] = HALF_TIMES[random.uniform(0, 100) < settings.slowMeals ? 'slow' : 'rapid'];
    return {
      ...miscount(meal, settings.countingError / 100, random),
      mealAbsorption: ownHalfTime / random.uniform(shortest, longest),
      unannounced: random.uniform(0, 100) < missedBoluses && mealClass === 'any',
    };
  });
  const classes = mealClass === 'any' ? [] : classesOf(mealClass);
  for (const each of classes) {
    const count = (meals.length * missedBoluses) / 100 / classes.length;
    meals = leaveUnannounced(meals, { mealClass: each, count }, ownHalfTime, random);
  }
  const rhythm = streams('rhythm');
  const sensitivity = withRandomVariation(
    drawCircadianSensitivity(days, rhythm),
    settings.wandering / 100,
    SENSITIVITY_VARIATION_HOURS,
    rhythm,
  );
  return { meals, sensitivity, sensor: drawSensor(days, settings, streams) };
}
