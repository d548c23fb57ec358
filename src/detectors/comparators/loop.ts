import { clamp } from '../../signal/series';
import { defineDetector } from '../define';
import type { MealEstimate } from '../detector';
import { PAUSE } from '../pause';
import { startAlongLine } from './along-line';
import { INSULIN_PARAMETERS, insulinAction, warnOfNoBoluses } from './insulin';

const STEP_MINUTES = 5;
/** A meal is looked for from 15 min to two hours ago. */
const FEWEST_STEPS = 3;
const MOST_STEPS = 24;
const GRAMS = { least: 15, most: 80, step: 5 } as const;
const INSULIN_CURVE = { durationMinutes: 360, delayMinutes: 10 } as const;

/** Loop's missed-meal notification: since some recent start, glucose rose both fast enough and far enough. */
export const loop = defineDetector({
  id: 'loop',
  name: "Loop's meal rule",
  citation: 'LoopKit/Loop, MealDetectionManager, March 2025.',
  parameters: {
    rateThreshold: {
      default: 1.25,
      range: [0, 10],
      unit: 'mg/dL/min',
      searched: true,
      meaning: 'The mean rate of change since the start of the meal must be at least this.',
    },
    smallestMeal: {
      default: 6,
      range: [0, 200],
      unit: 'g',
      searched: true,
      meaning: 'The rise must be at least that of this meal: its grams times ISF, divided by the carb ratio.',
    },
    pause: PAUSE,
    ...INSULIN_PARAMETERS,
    carbRatio: {
      default: 10,
      range: [1, 150],
      unit: 'g/U',
      meaning: 'One unit of insulin covers this much carbohydrate (CR).',
    },
  },
  presets: { paper: { rateThreshold: 2, smallestMeal: 15, pause: 105 } },
  signals: {
    excess: { label: 'Rise minus required rise', unit: 'mg/dL', threshold: 0 },
    rise: { label: 'Rise in 2 h', unit: 'mg/dL', secondary: true },
  },
  warn: warnOfNoBoluses,
  start: startAlongLine(STEP_MINUTES, (settings, boluses) => {
    const { rateThreshold, smallestMeal, insulin, insulinSensitivity, carbRatio } = settings;
    const actionAt = insulinAction(insulin === 'boluses' ? boluses : [], INSULIN_CURVE);
    const risePerGram = insulinSensitivity / carbRatio;
    const requiredRises = Float64Array.from({ length: MOST_STEPS + 1 }, (_, steps) =>
      Math.max(rateThreshold * (steps * STEP_MINUTES), smallestMeal * risePerGram),
    );
    /** Glucose as it would be with no insulin, since the run began. */
    const levels: number[] = [];

    return ({ time, glucose, lastCalibration }, signals) => {
      const now = levels.push(glucose + insulinSensitivity * actionAt(time).absorbed) - 1;
      let largestExcess = -Infinity;
      let stepsSinceStart = 0;
      for (let steps = FEWEST_STEPS; steps <= MOST_STEPS; steps++) {
        // Loop files each change under the end of its step, so a rise takes in the step before its start.
        const from = now - Math.min(steps + 1, MOST_STEPS);
        if (from < 0) break;
        const excess = levels[now] - levels[from] - requiredRises[steps];
        if (excess > largestExcess) largestExcess = excess;
        if (excess >= 0) stepsSinceStart = steps;
      }
      // Loop sizes the meal by the whole two hours, whatever its start.
      const rise = levels[now] - levels[Math.max(0, now - MOST_STEPS)];
      signals.excess = now > FEWEST_STEPS ? largestExcess : NaN;
      signals.rise = rise;
      if (stepsSinceStart === 0 || time - lastCalibration <= MOST_STEPS * STEP_MINUTES) return false;
      return { mealTime: time - stepsSinceStart * STEP_MINUTES, ...sizeOf(rise / risePerGram, smallestMeal) };
    };
  }),
});

/** Loop rounds up to its smallest meal, which it has already required. If less was required, that is no estimate. */
function sizeOf(grams: number, smallestMeal: number): Pick<MealEstimate, 'carbs'> {
  if (Math.max(grams, smallestMeal) < GRAMS.least) return {};
  return { carbs: clamp(GRAMS.step * Math.floor(grams / GRAMS.step), GRAMS.least, GRAMS.most) };
}
