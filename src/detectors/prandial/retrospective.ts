import type { Grid } from '../../recording/grid';
import { defineDetector } from '../define';
import type { Detector } from '../detector';
import { SENSITIVITY, estimate, thresholdAt, type Candidate } from './estimate';
import { lookBack, type Hindsight } from './hindsight';
import { TRAINED_ON, checkRetrospectiveModel, networksOf, type RetrospectiveModel } from './model';
import { bestSchedule } from './schedule';

/** Detections that are closer count the same evidence twice. */
const SPACING_MINUTES = 100;

/** The `prandial-retro` detector, made from a model. */
export function retrospectiveDetector(model: RetrospectiveModel): Detector {
  const { calibration } = model;
  return defineDetector({
    id: 'prandial-retro',
    name: 'Prandial retrospective',
    citation: "Prandial's own: two-way recurrent networks and each person's habits. See docs/model-card.md.",
    caveat: TRAINED_ON,
    parameters: { sensitivity: SENSITIVITY },
    signals: {
      evidence: {
        label: 'Evidence of a meal',
        threshold: ({ sensitivity }) => [thresholdAt(sensitivity, calibration)],
      },
      habit: { label: 'Weight of habit', unit: '×', secondary: true },
    },
    withModel: (json) => retrospectiveDetector(checkRetrospectiveModel(json)),

    find(grid, { sensitivity }, { evidence, habit }) {
      const hindsight = lookBack(grid, networksOf(model));
      evidence.set(hindsight.evidence);
      habit.set(hindsight.habit);
      const candidates = placeMeals(grid, hindsight, thresholdAt(sensitivity, calibration));
      return candidates.map((candidate) => estimate(candidate, calibration));
    },
  });
}

/** Places all of a record's meals at once, so that the most are expected to match, at a price of `threshold` each. */
export function placeMeals({ times }: Grid, { evidence, size }: Hindsight, threshold: number): Candidate[] {
  const gains = evidence.map((expectedMeals) => expectedMeals - threshold);
  return bestSchedule(times, gains, SPACING_MINUTES).map((index) => ({
    time: times[index],
    mealTime: times[index],
    expectedMeals: evidence[index],
    size: size[index],
  }));
}
