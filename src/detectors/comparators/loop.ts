import { clamp } from '../../signal/series';
import { defineDetector } from '../define';
import { PAUSE } from '../pause';
import { startAlongLine } from './along-line';
import { INSULIN_PARAMETERS, insulinAction, warnOfNoBoluses } from './insulin';

const STEP_MINUTES = 5;
/** A meal is looked for from this many minutes ago to that many. */
const RECENCY = { least: 15, most: 120 };
const MOST_STEPS = RECENCY.most / STEP_MINUTES;
const GRAMS = { least: 15, most: 80, step: 5 } as const;
const INSULIN_CURVE = { durationMinutes: 360, delayMinutes: 10 } as const;

/** Loop's missed-meal notification: since some recent start, glucose rose both fast enough and far enough. */
export const loop = defineDetector({
  id: 'loop',
  name: 'Loop missed meal',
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
  start: startAlongLine({
    intervalMinutes: STEP_MINUTES,
    dependsOn: ['insulin', 'insulinSensitivity'],
    extract({ insulin, insulinSensitivity }, boluses) {
      const actionAt = insulinAction(insulin === 'boluses' ? boluses : [], INSULIN_CURVE);
      return ({ time, glucose, lastCalibration }) => ({
        time,
        withoutInsulin: glucose + insulinSensitivity * actionAt(time).absorbed,
        isAfterCalibration: time - lastCalibration <= RECENCY.most,
      });
    },
    decide({ rateThreshold, smallestMeal, insulinSensitivity, carbRatio }) {
      const risePerGram = insulinSensitivity / carbRatio;
      const smallestRise = smallestMeal * risePerGram;
      /** The newest is last. */
      const recent: number[] = [];

      return ({ time, withoutInsulin, isAfterCalibration }, signals) => {
        if (recent.push(withoutInsulin) > MOST_STEPS + 1) recent.shift();
        let largestExcess = NaN;
        let earliestStart: number | undefined;
        for (let minutes = RECENCY.least; minutes <= RECENCY.most; minutes += STEP_MINUTES) {
          // Loop files each change under the end of its step, so a rise takes in the step before its start.
          const from = recent.length - 1 - Math.min(minutes / STEP_MINUTES + 1, MOST_STEPS);
          if (from < 0) break;
          const excess = withoutInsulin - recent[from] - Math.max(rateThreshold * minutes, smallestRise);
          if (minutes === RECENCY.least || excess > largestExcess) largestExcess = excess;
          if (excess >= 0) earliestStart = time - minutes;
        }
        const rise = withoutInsulin - recent[0];
        signals.excess = largestExcess;
        signals.rise = rise;
        if (earliestStart === undefined || isAfterCalibration) return false;
        // Loop sizes the meal by the whole two hours, whatever its start.
        const grams = GRAMS.step * Math.floor(rise / risePerGram / GRAMS.step);
        return { mealTime: earliestStart, carbs: clamp(grams, GRAMS.least, GRAMS.most) };
      };
    },
  }),
});
