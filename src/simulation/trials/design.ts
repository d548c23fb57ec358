import type { Matches } from '../../assessment/protocols/protocol';
import type { Detector } from '../../detectors/detector';
import type { ParameterTable, SettingsOf } from '../../detectors/parameters';
import type { Time } from '../../recording/time';
import type { Course } from '../course';
import { ENROLMENT_PARAMETERS, type Participant } from '../enrol';
import type { ChosenDetector } from '../live-detector';
import { SENSOR_PARAMETERS } from '../sensor-faults';
import type { Arm } from './arm';
import type { Band } from './band';
import type { OutcomeTable } from './table';

export const TRIAL_PARAMETERS = {
  runs: {
    default: 30,
    range: [1, 1000],
    integer: true,
    meaning: 'One virtual patient each. The patients of a table take turns.',
  },
  days: { default: 30, range: [1, 365], unit: 'days', integer: true, meaning: 'How long each run lasts.' },
  ...ENROLMENT_PARAMETERS,
  exampleRun: { default: 1, range: [1, 1000], integer: true, meaning: 'The run whose curves are kept.' },
  ...SENSOR_PARAMETERS,
} as const satisfies ParameterTable;

export interface TreatedCourse extends Course {
  /** Those that the therapy heeded, if it has a detector. */
  readonly alarms: readonly Time[];
}

/** One patient in one arm, with one value a step. */
export interface ExampleArm extends Course {
  readonly name: string;
  /** By the sliding-mode observer, mg/dL/min. */
  readonly estimatedAppearance: Float64Array;
  /** Of the meals and the alarms, in an arm with a detector. */
  readonly judgement?: Matches;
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

/** The size of a meal that the detector found, and what eq. 14 of Ibrahim 2024 made of it. */
export interface CarbEstimate {
  readonly patient: string;
  readonly mealClass: string;
  readonly grams: number;
  readonly estimatedGrams: number;
}

export interface Findings {
  readonly arms: readonly Arm[];
  /** Sensor glucose over the runs, an arm a band, in mg/dL. */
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

export interface TrialDesign<Table extends ParameterTable = ParameterTable> {
  readonly id: string;
  readonly title: string;
  readonly citation: string;
  readonly parameters: Table & Readonly<Record<keyof typeof TRIAL_PARAMETERS, unknown>>;
  /** What drives it unless another detector is named. */
  readonly detector: Detector;
  /** The preset that this detector has here, unless another is named. */
  readonly preset: string;
  /** `participants` reports progress as it is read. */
  conduct(settings: SettingsOf<Table>, participants: Iterable<Enrolled>, detector: ChosenDetector): Findings;
}

export interface Enrolled extends Participant {
  readonly isExample: boolean;
}
