import { linearRegression, mean, median, quantile } from 'simple-statistics';
import { valueAt } from '../../detectors/prandial/estimate';
import type { Calibration, Line } from '../../detectors/prandial/model';

/** Grams are estimated only if their error is at most this share of a constant guess's. */
const LARGEST_ERROR_SHARE = 0.9;
const FEWEST_MEALS_PER_FOLD = 10;
const RANGE_QUANTILES = [0.1, 0.9] as const;

/** A meal that was found: the network's measure of its size, and what the diary says. */
export interface SizedMeal {
  readonly size: number;
  readonly grams: number;
}

/**
 * A linear regression of the log of the grams, and the 80 % interval of its residuals. It is first fitted to half of the
 * people and tried on the others, both ways, beside a guess of the median meal.
 */
export function fitGrams(
  people: readonly (readonly SizedMeal[])[],
): Pick<Calibration, 'gramsErrors' | 'logGrams' | 'gramsFactors'> {
  const folds = [0, 1].map((fold) => people.filter((_, index) => index % 2 === fold).flat());
  if (folds.some((meals) => meals.length < FEWEST_MEALS_PER_FOLD)) return {};
  const errors = folds.flatMap((heldOut, fold) => {
    const line = fitLine(folds[1 - fold]);
    const guess = median(folds[1 - fold].map(({ grams }) => grams));
    return heldOut.map(({ size, grams }) => [Math.exp(valueAt(line, size)) - grams, guess - grams].map(Math.abs));
  });
  const gramsErrors = { estimate: mean(errors.map(([own]) => own)), constant: mean(errors.map(([, guess]) => guess)) };
  if (gramsErrors.estimate >= LARGEST_ERROR_SHARE * gramsErrors.constant) return { gramsErrors };

  const logGrams = fitLine(folds.flat());
  const residuals = folds.flat().map(({ size, grams }) => Math.log(grams) - valueAt(logGrams, size));
  const [low, high] = RANGE_QUANTILES.map((share) => Math.exp(quantile(residuals, share)));
  return { gramsErrors, logGrams, gramsFactors: [Math.min(low, 1), Math.max(high, 1)] };
}

function fitLine(meals: readonly SizedMeal[]): Line {
  const { m: slope, b: intercept } = linearRegression(meals.map(({ size, grams }) => [size, Math.log(grams)]));
  return { intercept, slope };
}
