import type { Matches } from '../../assessment/protocols/protocol';
import type { Detector } from '../../detectors/detector';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import type { Time } from '../../recording/time';
import type { Trajectory } from '../trajectory';
import { ENROLMENT_PARAMETERS, type Participant } from '../enrol';
import type { ConfiguredDetector } from '../live-detector';
import type { Meal } from '../scenario';
import { SENSOR_PARAMETERS } from '../sensor-faults';
import { timeOfStep } from '../steps';
import type { Arm } from './arm';
import type { Band } from './band';
import type { OutcomeTable } from './table';

export const TRIAL_PARAMETERS = {
  runs: {
    default: 30,
    range: [1, 1000],
    integer: true,
    meaning: 'Each run simulates one virtual patient. The patients of a table are used in rotation.',
  },
  days: { default: 30, range: [1, 365], unit: 'days', integer: true, meaning: 'Each run lasts this many days.' },
  ...ENROLMENT_PARAMETERS,
  exampleRun: {
    default: 1,
    range: [1, 1000],
    integer: true,
    meaning: 'The curves of the run with this number are shown as an example.',
  },
  ...SENSOR_PARAMETERS,
} as const satisfies ParameterTable;

export interface TrajectoryWithAlarms extends Trajectory {
  /** The alarms that the therapy accepted, if it has a detector. */
  readonly alarms: readonly Time[];
}

/** One patient in one arm, with one value per step. */
export interface ExampleArm extends Trajectory {
  readonly name: string;
  /** By the sliding-mode observer, mg/dL/min. */
  readonly estimatedAppearance: Float64Array;
  /** Of the meals and the alarms, in an arm with a detector. */
  readonly matches?: Matches;
}

export interface Example {
  readonly patient: string;
  /** Which of the trial's scenarios it is from. */
  readonly scenario: string;
  /** `unannounced` marks those that Ibrahim's patients forget. In Sala-Mira's trial, the arm decides for all. */
  readonly meals: readonly { readonly time: Time; readonly grams: number; readonly unannounced: boolean }[];
  /** U, where the controller has one. */
  readonly onBoardLimit?: number;
  readonly arms: readonly ExampleArm[];
}

export function exampleMeals(meals: readonly Meal[]): Example['meals'] {
  return meals.map(({ step, grams, unannounced }) => ({ time: timeOfStep(step), grams, unannounced }));
}

/** The true size of a meal that the detector found, and its estimate by eq. 14 of Ibrahim 2024. */
export interface CarbEstimate {
  readonly patient: string;
  readonly mealClass: string;
  readonly grams: number;
  readonly estimatedGrams: number;
}

export interface TrialResults {
  readonly arms: readonly Arm[];
  /** Sensor glucose over the runs, one band per arm, in mg/dL. */
  readonly glucose: readonly Band[];
  /** The first is of the arms. */
  readonly tables: readonly OutcomeTable[];
  /** @internal The curves of `exampleRun`, for the view. */
  readonly example: Example;
  /** Sala-Mira 2019, Fig. 4: the true rate and each observer's, over the runs, in mg/dL/min. */
  readonly appearance?: readonly Band[];
  /** Ibrahim 2024, Fig. 4. */
  readonly carbEstimates?: readonly CarbEstimate[];
}

export interface TrialDesign<Table extends ParameterTable = ParameterTable, Run = unknown> {
  readonly id: string;
  readonly title: string;
  readonly citation: string;
  readonly parameters: Table & Readonly<Record<keyof typeof TRIAL_PARAMETERS, unknown>>;
  /** The default detector. */
  readonly detector: Detector;
  /** The preset that this detector has here, unless another is named. */
  readonly preset: string;
  /** Takes one patient through every arm. Runs are independent, and each is plain data. */
  simulate(settings: SettingsOf<Table>, participant: TrialParticipant, detector: ConfiguredDetector): Run;
  record(settings: SettingsOf<Table>): TrialRecorder<Run>;
}

/** Takes the runs in order, and keeps only their outcomes. */
export interface TrialRecorder<Run> {
  add(run: Run): void;
  results(): TrialResults;
}

export interface TrialParticipant extends Participant {
  readonly isExample: boolean;
}
