import type { Matches } from '../../assessment/protocols/protocol';
import type { Trajectory } from '../trajectory';
import type { Meal } from '../scenario';
import { STEPS_PER_DAY } from '../steps';
import { BandBuilder } from './band';
import { meansOver, type Column, type Values } from './table';
import { DETECTION_MEASURES, detectionOutcomes } from './detection-outcomes';
import { GLUCOSE_MEASURES, glucoseOutcomes } from './glucose-outcomes';

type Always = 'meanGlucose' | 'timeInRange' | 'timeBelow70' | 'timeAbove180';

/** Means over the runs. The measures of detection are null in an arm with no detector. */
export type Arm = { readonly name: string } & Readonly<Record<Always, number>> &
  Values<typeof GLUCOSE_MEASURES & typeof DETECTION_MEASURES>;

/** What is kept of one run of an arm. */
export interface ArmRun {
  readonly readings: Float64Array;
  readonly values: Partial<Values>;
}

/** `more` holds the measures that only one trial has. */
export function measureRun(
  trajectory: Trajectory,
  meals: readonly Meal[],
  matches?: Matches,
  more?: Partial<Values>,
): ArmRun {
  const values = {
    ...glucoseOutcomes(trajectory, meals),
    ...(matches && detectionOutcomes(matches, trajectory)),
    ...more,
  };
  return { readings: trajectory.readings, values };
}

/** Records one arm's outcomes, run by run. */
export class ArmRecorder implements Column {
  readonly runs: Partial<Values>[] = [];
  readonly glucose: BandBuilder;

  constructor(
    readonly name: string,
    days: number,
  ) {
    this.glucose = new BandBuilder(name, days * STEPS_PER_DAY);
  }

  add({ readings, values }: ArmRun): void {
    this.glucose.add(readings);
    this.runs.push(values);
  }
}

export function toArm({ name, runs }: Column): Arm {
  // Every run has a first reading, so it has a mean and a time in each range.
  return { name, ...meansOver({ ...GLUCOSE_MEASURES, ...DETECTION_MEASURES }, runs) } as Arm;
}
