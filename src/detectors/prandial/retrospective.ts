import type { Grid } from '../../recording/grid';
import { defineTrainedDetector } from '../define';
import type { Detector } from '../detector';
import { TRAINING_DATA_CAVEAT } from '../fingerprints';
import { findInStages } from '../stages';
import { SENSITIVITY, estimate, thresholdAt, type MealCandidate } from './estimate';
import { smoothPosterior, type SmoothedPosterior } from './smoothed-posterior';
import { checkRetrospectiveModel, type RetrospectiveModel } from './model';
import { lazyMethod } from './method';
import { bestSchedule } from './schedule';

/** Detections that are closer count the same evidence twice. */
const SPACING_MINUTES = 100;

/** The `prandial-retro` detector, made from a model. */
export function retrospectiveDetector(modelOf: () => RetrospectiveModel): Detector {
  const method = lazyMethod(modelOf);
  return defineTrainedDetector(modelOf, {
    id: 'prandial-retro',
    name: 'Prandial retrospective',
    citation:
      "This is Prandial's own method: a bidirectional recurrent network with a time-of-day prior. See docs/model-card.md.",
    caveat: TRAINING_DATA_CAVEAT,
    parameters: { sensitivity: SENSITIVITY },
    signals: {
      evidence: {
        label: 'Evidence of a meal',
        threshold: ({ sensitivity }) => [thresholdAt(sensitivity, modelOf().calibration)],
      },
      habit: { label: 'Time-of-day prior', unit: '×', secondary: true },
    },
    withModel(json) {
      const model = checkRetrospectiveModel(json);
      return retrospectiveDetector(() => model);
    },

    find: findInStages({
      dependsOn: [],
      extract: (grid) => smoothPosterior(grid, method()),
      decide(posterior, grid, { sensitivity }, { evidence, habit }) {
        evidence.set(posterior.evidence);
        habit.set(posterior.priorFactor);
        const { calibration } = modelOf();
        const candidates = placeMeals(grid, posterior, thresholdAt(sensitivity, calibration));
        return candidates.map((candidate) => estimate(candidate, calibration));
      },
    }),
  });
}

/** Places all of a recording's meals at once. It maximises the expected matches, minus `threshold` per detection. */
export function placeMeals(
  { times }: Grid,
  { evidence, size, rise, variability }: SmoothedPosterior,
  threshold: number,
): MealCandidate[] {
  return bestSchedule(times, evidence, SPACING_MINUTES, threshold).map((index) => ({
    time: times[index],
    mealTime: times[index],
    expectedMeals: evidence[index],
    rise: rise[index],
    variability: variability[index],
    size: size[index],
  }));
}
