import { resolveOptions, type ParameterTable, type SettingsOf } from '../detectors/parameters';
import { expectOptionNames } from '../errors';
import type { Dataset } from '../formats/dataset';
import type { Progress } from '../progress';
import { runCourse } from './course';
import { ENROLMENT_PARAMETERS, enrol, type Participant } from './enrol';
import { absorptionHalfTime, type Patient } from './patients/patient';
import { HALF_TIMES, ROUTINES } from './routines';
import { drawDailyRhythm, drawMeals, miscount, withWandering, type Scenario } from './scenario';
import { selfCare } from './self-care';
import { SENSOR_PARAMETERS, drawSensor } from './sensor-faults';
import { SIMULATED_FILE, toRecording } from './to-recording';

const WANDERING_HOURS = 3;

export const SIMULATE_PARAMETERS = {
  people: { default: 1, range: [1, 1000], integer: true, meaning: 'How many virtual patients.' },
  days: { default: 14, range: [1, 365], unit: 'days', integer: true, meaning: 'How long each is followed.' },
  ...ENROLMENT_PARAMETERS,
  routine: {
    default: 'everyday',
    choices: ['everyday', 'sala-mira', 'ibrahim'],
    meaning: "When and how much they eat: irregularly and with snacks, or by either paper's timetable.",
  },
  slowMeals: {
    default: 15,
    range: [0, 100],
    unit: '%',
    meaning: 'Meals of which less than half is absorbed in two hours.',
  },
  missedBoluses: { default: 15, range: [0, 100], unit: '%', meaning: 'Meals and snacks eaten with no bolus.' },
  bolusDelay: { default: 20, range: [0, 60], unit: 'min', meaning: 'The longest that a bolus lags its meal.' },
  countingError: {
    default: 40,
    range: [0, 100],
    unit: '%',
    meaning: 'The most by which carbs are miscounted for a bolus. The labels stay exact.',
  },
  wandering: {
    default: 25,
    range: [0, 50],
    unit: '%',
    meaning: 'How much insulin sensitivity wanders from hour to hour, beyond its daily rhythm.',
  },
  correctHighs: { default: true, meaning: 'They take a correction bolus when they notice a high.' },
  treatLows: { default: true, meaning: 'They eat 15 g and suspend the pump for half an hour at a low.' },
  ...SENSOR_PARAMETERS,
} as const satisfies ParameterTable;

type SimulateSettings = SettingsOf<typeof SIMULATE_PARAMETERS>;

export interface SimulateOptions extends Partial<SimulateSettings>, Progress {
  /** In place of drawn Hovorka patients. */
  readonly patients?: readonly Patient[];
}

/** Makes the recordings of virtual patients on pump therapy, with every meal labelled exactly. */
export function simulate(options: SimulateOptions = {}): Dataset {
  expectOptionNames(options, 'simulate', [...Object.keys(SIMULATE_PARAMETERS), 'patients', 'onProgress']);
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
      runCourse(patient, scenario, selfCare(patient, settings, streams('habits'))),
    );
  });
  const account = { file: SIMULATED_FILE, format: 'simulation', unit: 'mg/dL', problems: [] } as const;
  return { kind: 'dataset', recordings, imports: [account], warnings: [] };
}

function drawScenario({ patient, streams }: Participant, settings: SimulateSettings): Scenario {
  const { days } = settings;
  const random = streams('meals');
  const ownHalfTime = absorptionHalfTime(patient);
  const meals = drawMeals(ROUTINES[settings.routine], days, random).map((meal) => {
    const [shortest, longest] = HALF_TIMES[random.uniform(0, 100) < settings.slowMeals ? 'slow' : 'rapid'];
    return {
      ...miscount(meal, settings.countingError / 100, random),
      mealAbsorption: ownHalfTime / random.uniform(shortest, longest),
      unannounced: random.uniform(0, 100) < settings.missedBoluses,
    };
  });
  const rhythm = streams('rhythm');
  const sensitivity = withWandering(drawDailyRhythm(days, rhythm), settings.wandering / 100, WANDERING_HOURS, rhythm);
  return { meals, sensitivity, sensor: drawSensor(days, settings, streams) };
}
