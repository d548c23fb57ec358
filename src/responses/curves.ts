import { quartilesInPlace, type Quartiles } from '../assessment/statistics';
import { valueAt } from '../recording/time';
import { excerptAround } from './excerpt';
import { BASELINE_MINUTES, WINDOW_MINUTES } from './measure';
import { periodOf, type Period } from './periods';
import type { PersonResponses } from './responses';

const STEP_MINUTES = 5;

/** The minutes from the meal at which a curve has its values. */
export const CURVE_MINUTES = Array.from(
  { length: (BASELINE_MINUTES + WINDOW_MINUTES) / STEP_MINUTES + 1 },
  (_, index) => index * STEP_MINUTES - BASELINE_MINUTES,
);

/** The glucose above its baseline around each meal of a period, in mg/dL. It is NaN from where the window is cut. */
export function alignedCurves(people: readonly PersonResponses[], period: Period): number[][] {
  return people.flatMap(({ recording, meals }) =>
    meals.flatMap(({ time, baseline, windowMinutes }) => {
      if (baseline === null || windowMinutes === 0 || periodOf(time) !== period) return [];
      const excerpt = excerptAround(recording, time, -BASELINE_MINUTES, windowMinutes);
      return [CURVE_MINUTES.map((minutes) => (minutes <= windowMinutes ? valueAt(excerpt, minutes) - baseline : NaN))];
    }),
  );
}

/** At each of the minutes, over the curves that reach it. */
export function curveQuartiles(curves: readonly (readonly number[])[]): (Quartiles | null)[] {
  return CURVE_MINUTES.map((_, index) =>
    quartilesInPlace(Float64Array.from(curves, (curve) => curve[index]).filter(Number.isFinite)),
  );
}
