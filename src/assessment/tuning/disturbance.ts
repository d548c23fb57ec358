import { mean, standardDeviation } from 'simple-statistics';
import { isCovered, toGrid, DEFAULT_STEP_MINUTES } from '../../recording/grid';
import { daysOf, type Recording } from '../../recording/recording';
import { nearestIndex, type Time } from '../../recording/time';
import { filterRuns } from '../../signal/over-grid';
import { DisturbanceEstimator } from '../../signal/super-twisting-observer';
import { joinEntries } from '../../recording/meals';

const MEAL_MINUTES = 180;
const NIGHT_MINUTES = 360;

/** F̂ in mg/dL/min², over all the meals or nights that the sensor covered at this minute. */
export interface DisturbancePoint {
  readonly minutes: number;
  readonly mean: number;
  readonly standardDeviation: number;
  readonly count: number;
}

export interface DisturbanceProfiles {
  /** From each logged meal. */
  readonly afterMeals: readonly DisturbancePoint[];
  /** From each midnight. */
  readonly nights: readonly DisturbancePoint[];
}

/** Faccioli 2022, figure 2: how sharply glucose bends after meals and at night. The bound L should lie between. */
export function disturbanceProfiles(recordings: readonly Recording[]): DisturbanceProfiles {
  const people = recordings.map((recording) => {
    const grid = toGrid(recording);
    return {
      recording,
      grid,
      disturbance: filterRuns(grid, DisturbanceEstimator, (estimator) => estimator.disturbance),
    };
  });
  const profile = (startsOf: (recording: Recording) => Time[], span: number): DisturbancePoint[] => {
    const starts = recordings.map(startsOf);
    return Array.from({ length: span / DEFAULT_STEP_MINUTES + 1 }, (_, step) => step * DEFAULT_STEP_MINUTES).flatMap(
      (minutes) => {
        const values = people.flatMap(({ grid, disturbance }, person) =>
          starts[person]
            .filter((start) => isCovered(grid, start + minutes))
            .map((start) => disturbance[nearestIndex(grid.times, start + minutes)]),
        );
        if (values.length === 0) return [];
        return [{ minutes, mean: mean(values), standardDeviation: standardDeviation(values), count: values.length }];
      },
    );
  };
  return {
    afterMeals: profile(({ carbs }) => joinEntries(carbs).map((meal) => meal.time), MEAL_MINUTES),
    nights: profile(daysOf, NIGHT_MINUTES),
  };
}
