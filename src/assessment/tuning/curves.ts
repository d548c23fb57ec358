import type { Settings } from '../../detectors/parameters';
import type { CountRates, Counts } from '../counts';
import type { Axis } from './space';

/** One combination, scored on all the data. */
export interface Combination extends Counts, CountRates {
  /** The searched parameters only. */
  readonly values: Settings;
}

/** Precision and recall as the first searched parameter varies. */
export interface Curve {
  /** The values of the other searched parameters. */
  readonly fixed: Settings;
  readonly points: readonly Combination[];
}

/** Faccioli 2022, figure 3: one curve for each value of the second parameter. Any others stay at their best. */
export function precisionRecallCurves(
  [, ...others]: readonly Axis[],
  trials: readonly Combination[],
  best: Combination,
): Curve[] {
  const atBest = Object.fromEntries(others.map(({ parameter }) => [parameter, best.values[parameter]]));
  const second = others.at(0);
  const families = second ? second.values.map((value) => ({ ...atBest, [second.parameter]: value })) : [{}];
  return families.map((fixed) => ({
    fixed,
    points: trials.filter(({ values }) => Object.entries(fixed).every(([name, value]) => values[name] === value)),
  }));
}
