import type { Matches } from '../../assessment/protocols/protocol';
import type { Course } from '../course';
import type { Meal } from '../scenario';
import { STEPS_PER_DAY, timeOfStep } from '../steps';
import { BandBuilder } from './band';
import { meansOver, type Column, type Values } from './table';
import type { Example } from './design';
import { DETECTION_MEASURES, detectionOutcomes } from './detection-outcomes';
import { GLUCOSE_MEASURES, glucoseOutcomes } from './glucose-outcomes';

type Always = 'meanGlucose' | 'timeInRange' | 'timeBelow70' | 'timeAbove180';

/** Means over the runs. The measures of detection are null in an arm with no detector. */
export type Arm = { readonly name: string } & Readonly<Record<Always, number>> &
  Values<typeof GLUCOSE_MEASURES & typeof DETECTION_MEASURES>;

/** Gathers one arm's outcomes, run by run. */
export class ArmLog implements Column {
  readonly runs: Partial<Values>[] = [];
  readonly glucose: BandBuilder;

  constructor(
    readonly name: string,
    days: number,
  ) {
    this.glucose = new BandBuilder(name, days * STEPS_PER_DAY);
  }

  /** `more` holds the measures that only one trial has. */
  add(course: Course, meals: readonly Meal[], judgement?: Matches, more?: Partial<Values>): void {
    this.glucose.add(course.readings);
    this.runs.push({
      ...glucoseOutcomes(course, meals),
      ...(judgement && detectionOutcomes(judgement, course)),
      ...more,
    });
  }
}

export function toArm({ name, runs }: Column): Arm {
  // Every run has a first reading, so it has a mean and a time in each range.
  return { name, ...meansOver({ ...GLUCOSE_MEASURES, ...DETECTION_MEASURES }, runs) } as Arm;
}

export function exampleMeals(meals: readonly Meal[]): Example['meals'] {
  return meals.map(({ step, grams, unannounced }) => ({ time: timeOfStep(step), grams, unannounced }));
}
