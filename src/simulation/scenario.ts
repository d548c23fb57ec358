import { MINUTES_PER_HOUR } from '../recording/time';
import type { Random } from '../signal/random';
import type { Sensor } from './sensor-faults';
import { STEPS_PER_DAY, STEPS_PER_HOUR, toSteps } from './steps';
import { uniformFactor } from './streams';

/** The largest relative deviation from the patient's own value, as in Sala-Mira 2019, section 2.8.1. */
const VARIATION = { mealAbsorption: 0.3, bioavailability: 0.1, insulinAbsorption: 0.3, sensitivity: 0.3 } as const;
const MIN_DRAWN_GRAMS = 5;

export interface Meal {
  readonly name: string;
  readonly step: number;
  readonly grams: number;
  /** The patient's estimate of the grams. */
  readonly countedGrams: number;
  /** The patient forgets its bolus. */
  readonly unannounced: boolean;
  /** These multiply the patient's own rates. The last two hold until the next meal. */
  readonly bioavailability: number;
  readonly mealAbsorption: number;
  readonly insulinAbsorption: number;
}

/** All that happens to a patient whatever the therapy, so that therapies can be compared on it. */
export interface Scenario {
  /** In time order, at most one per step. */
  readonly meals: readonly Meal[];
  /** The factor on insulin sensitivity at each step. Its length is the scenario's. */
  readonly sensitivity: Float64Array;
  readonly sensor: Sensor;
}

/** One meal of the daily routine. */
export interface ScheduledMeal {
  readonly name: string;
  readonly hour: number;
  /** Its usual size is drawn from this range. */
  readonly grams: readonly [least: number, most: number];
  /** The share of days on which it is eaten, if not all. */
  readonly chance?: number;
}

export interface Routine {
  readonly schedule: readonly ScheduledMeal[];
  /** Standard deviations: of a meal's time in minutes, and of its size as a share. */
  readonly timeSpread: number;
  readonly sizeSpread: number;
}

/** Meals that are all announced and counted exactly. A scenario then adds its own errors. */
export function drawMeals({ schedule, timeSpread, sizeSpread }: Routine, days: number, random: Random): Meal[] {
  const meals = new Map<number, Meal>();
  for (let day = 0; day < days; day++) {
    for (const { name, hour, grams: range, chance = 1 } of schedule) {
      if (random.uniform() >= chance) continue;
      const step = day * STEPS_PER_DAY + toSteps(random.normal(hour * MINUTES_PER_HOUR, timeSpread));
      const grams = Math.max(MIN_DRAWN_GRAMS, Math.round(random.uniform(...range) * random.normal(1, sizeSpread)));
      meals.set(step, {
        name,
        step,
        grams,
        countedGrams: grams,
        unannounced: false,
        bioavailability: uniformFactor(VARIATION.bioavailability, random),
        mealAbsorption: uniformFactor(VARIATION.mealAbsorption, random),
        insulinAbsorption: uniformFactor(VARIATION.insulinAbsorption, random),
      });
    }
  }
  return [...meals.values()].filter(({ step }) => step < days * STEPS_PER_DAY).sort((a, b) => a.step - b.step);
}

/** A normal counting error that stays within `share` of the meal 19 times in 20, and is cut off there. */
export function miscount(meal: Meal, share: number, random: Random): Meal {
  const error = Math.max(-share, Math.min(share, random.normal(0, share / 2)));
  return { ...meal, countedGrams: Math.round(meal.grams * (1 + error)) };
}

/** A 24-hour sine of random amplitude and phase. */
export function drawCircadianSensitivity(days: number, random: Random): Float64Array {
  const amplitude = uniformFactor(VARIATION.sensitivity, random) - 1;
  const phase = random.uniform(0, 2 * Math.PI);
  const day = Array.from({ length: STEPS_PER_DAY }, (_, step) =>
    Math.sin((2 * Math.PI * step) / STEPS_PER_DAY + phase),
  );
  return new Float64Array(days * STEPS_PER_DAY).map((_, step) => 1 + amplitude * day[step % STEPS_PER_DAY]);
}

/** Exercise, stress and sleep, as a log-normal factor. Its log is an AR(1) process with a time constant of `hours`. */
export function withRandomVariation(
  rhythm: Float64Array,
  logSpread: number,
  hours: number,
  random: Random,
): Float64Array {
  const autocorrelation = Math.exp(-1 / (hours * STEPS_PER_HOUR));
  const innovationSd = logSpread * Math.sqrt(1 - autocorrelation * autocorrelation);
  let level = 0;
  return rhythm.map((factor) => factor * Math.exp((level = random.normal(autocorrelation * level, innovationSd))));
}
