import { isCovered, type Grid } from '../recording/grid';
import type { CarbEntry } from '../recording/recording';
import { MINUTES_PER_HOUR, anyWithin, firstAfter, nearestIndex, type Time } from '../recording/time';
import { TARGET_RANGE } from '../recording/units';
import { filterRuns } from '../signal/over-grid';
import { RateFilter } from '../signal/rate-filter';
import { highBloodGlucoseIndex, lowBloodGlucoseIndex } from '../signal/risk-index';
import type { Evaluation } from './evaluate';
import { isHypoTreatment } from '../recording/meals';
import { percent } from './statistics';

const HOURS = [0, 1, 2, 3];
/** A risk index over less of its window than this would describe another stretch of time. */
const LEAST_COVERAGE = 0.7;
export const MEAL_LIKE = { rise: 50, withinMinutes: 180 } as const;
/** How long a calibration or a restart is taken to blind a detector. */
const WARM_UP_MINUTES = 30;

/** One value an event, at some hours after it. Events with no sensor data there are left out. */
export interface AfterEvents {
  readonly hours: number;
  readonly values: readonly number[];
}

export interface GlucoseAfterEvents {
  readonly count: number;
  /** mg/dL. */
  readonly glucose: readonly AfterEvents[];
  /** mg/dL/min. */
  readonly rate: readonly AfterEvents[];
}

export interface Riskiness {
  readonly kind: 'riskiness';
  readonly protocol: string;
  readonly hypoLevel: number;
  readonly falseAlarms: GlucoseAfterEvents & {
    readonly lbgi: readonly AfterEvents[];
    readonly mealLikePercent: number | null;
  };
  readonly missedMeals: GlucoseAfterEvents & {
    readonly hbgi: readonly AfterEvents[];
    readonly hypoTreatmentPercent: number | null;
    readonly afterCalibrationPercent: number | null;
    readonly afterResetPercent: number | null;
  };
}

interface PersonContext {
  readonly person: Evaluation['people'][number];
  /** From one Kalman filter, whichever detector was scored, so that detectors can be compared. */
  readonly rates: Float64Array;
  /** When each run starts. */
  readonly restarts: readonly Time[];
}

type DetectionError = CarbEntry & PersonContext;

/** Faccioli 2022, section 3.3: a false alarm risks a low, and a missed meal a high. What did glucose do next? */
export function assessRiskiness(evaluation: Evaluation, hypoLevel: number): Riskiness {
  const people = evaluation.people.map(contextOf);
  const falseAlarms = people.flatMap((context) =>
    context.person.alarms.filter(({ outcome }) => outcome === 'false').map(({ time }) => ({ time, ...context })),
  );
  const misses = people.flatMap((context) =>
    context.person.meals.filter(({ outcome }) => outcome === 'missed').map((meal) => ({ ...meal, ...context })),
  );
  const share = (errors: readonly DetectionError[], test: (error: DetectionError) => boolean): number | null =>
    percent(errors.filter(test).length, errors.length);

  return {
    kind: 'riskiness',
    protocol: evaluation.protocol,
    hypoLevel,
    falseAlarms: {
      ...glucoseAfterEvents(falseAlarms),
      lbgi: riskAfter(falseAlarms, lowBloodGlucoseIndex),
      mealLikePercent: share(falseAlarms, looksLikeMeal),
    },
    missedMeals: {
      ...glucoseAfterEvents(misses),
      hbgi: riskAfter(misses, highBloodGlucoseIndex),
      hypoTreatmentPercent: share(misses, (miss) => isHypoTreatment(miss, miss.person.recording.readings, hypoLevel)),
      afterCalibrationPercent: share(misses, followsCalibration),
      afterResetPercent: share(misses, followsReset),
    },
  };
}

function contextOf(person: PersonContext['person']): PersonContext {
  const { grid } = person;
  const rates = filterRuns(grid, RateFilter, (filter) => filter.rate);
  return { person, rates, restarts: grid.runs.map((run) => grid.times[run.start]) };
}

function glucoseAfterEvents(errors: readonly DetectionError[]): GlucoseAfterEvents {
  const sample = (seriesOf: (error: DetectionError) => Float64Array): AfterEvents[] =>
    HOURS.map((hours) => ({
      hours,
      values: errors.flatMap((error) => {
        const index = sampleAt(error.person.grid, error.time + hours * MINUTES_PER_HOUR);
        return index === undefined ? [] : [seriesOf(error)[index]];
      }),
    }));
  return {
    count: errors.length,
    glucose: sample(({ person }) => person.grid.glucose),
    rate: sample(({ rates }) => rates),
  };
}

function riskAfter(errors: readonly DetectionError[], index: (glucose: Float64Array) => number): AfterEvents[] {
  return HOURS.slice(1).map((hours) => ({
    hours,
    values: errors.flatMap(({ person: { grid }, time }) => {
      const minutes = hours * MINUTES_PER_HOUR;
      const glucose = glucoseAfter(grid, time, minutes);
      return glucose.length * grid.stepMinutes >= LEAST_COVERAGE * minutes ? [index(glucose)] : [];
    }),
  }));
}

/** Section 3.3.1: probably a meal that nobody logged. */
function looksLikeMeal({ person: { grid }, time }: DetectionError): boolean {
  const index = sampleAt(grid, time);
  if (index === undefined || grid.glucose[index] <= TARGET_RANGE.low) return false;
  return glucoseAfter(grid, time, MEAL_LIKE.withinMinutes).some(
    (value) => value - grid.glucose[index] > MEAL_LIKE.rise,
  );
}

function followsCalibration({ person, time }: DetectionError): boolean {
  return anyWithin(person.recording.calibrations.times, time - WARM_UP_MINUTES, time);
}

/** The meal fell in a long gap, or just after one. */
function followsReset({ person: { grid }, restarts, time }: DetectionError): boolean {
  return !isCovered(grid, time) || anyWithin(restarts, time - WARM_UP_MINUTES, time);
}

function glucoseAfter({ times, glucose }: Grid, time: Time, minutes: number): Float64Array {
  return glucose.subarray(firstAfter(times, time), firstAfter(times, time + minutes));
}

/** The sample nearest to `time`, if the sensor was on. */
function sampleAt(grid: Grid, time: Time): number | undefined {
  return isCovered(grid, time) ? nearestIndex(grid.times, time) : undefined;
}
