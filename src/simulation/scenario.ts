import { MINUTES_PER_HOUR } from '../recording/time';
import type { Random } from '../signal/random';
import type { Sensor } from './sensor-faults';
import { STEPS_PER_DAY, STEPS_PER_HOUR, toSteps } from './steps';
import { within } from './streams';

/** How far each may stray from the patient's own, as in Sala-Mira 2019, section 2.8.1. */
const VARIATION = { mealAbsorption: 0.3, bioavailability: 0.1, insulinAbsorption: 0.3, sensitivity: 0.3 } as const;
const SMALLEST_MEAL_GRAMS = 5;

export interface Meal {
  readonly name: string;
  readonly step: number;
  readonly grams: number;
  /** What the patient takes it for. */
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
  /** In time order, at most one a step. */
  readonly meals: readonly Meal[];
  /** The factor on insulin sensitivity at each step. Its length is the scenario's. */
  readonly sensitivity: Float64Array;
  readonly sensor: Sensor;
}

/** One meal of the daily routine. */
export interface Sitting {
  readonly name: string;
  readonly hour: number;
  /** Its usual size is drawn from this range. */
  readonly grams: readonly [least: number, most: number];
  /** The share of days on which it is eaten, if not all. */
  readonly chance?: number;
}

export interface Routine {
  readonly sittings: readonly Sitting[];
  /** Standard deviations: of a meal's time in minutes, and of its size as a share. */
  readonly timeSpread: number;
  readonly sizeSpread: number;
}

/** Meals that are all announced and counted exactly. A scenario then spoils what it wants to. */
export function drawMeals({ sittings, timeSpread, sizeSpread }: Routine, days: number, random: Random): Meal[] {
  const meals = new Map<number, Meal>();
  for (let day = 0; day < days; day++) {
    for (const { name, hour, grams: range, chance = 1 } of sittings) {
      if (random.uniform() >= chance) continue;
      const step = day * STEPS_PER_DAY + toSteps(random.normal(hour * MINUTES_PER_HOUR, timeSpread));
      const grams = Math.max(SMALLEST_MEAL_GRAMS, Math.round(random.uniform(...range) * random.normal(1, sizeSpread)));
      meals.set(step, {
        name,
        step,
        grams,
        countedGrams: grams,
        unannounced: false,
        bioavailability: within(VARIATION.bioavailability, random),
        mealAbsorption: within(VARIATION.mealAbsorption, random),
        insulinAbsorption: within(VARIATION.insulinAbsorption, random),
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
export function drawDailyRhythm(days: number, random: Random): Float64Array {
  const amplitude = within(VARIATION.sensitivity, random) - 1;
  const phase = random.uniform(0, 2 * Math.PI);
  const day = Array.from({ length: STEPS_PER_DAY }, (_, step) =>
    Math.sin((2 * Math.PI * step) / STEPS_PER_DAY + phase),
  );
  return new Float64Array(days * STEPS_PER_DAY).map((_, step) => 1 + amplitude * day[step % STEPS_PER_DAY]);
}

/** Exercise, stress and sleep, as a log-normal factor that wanders and forgets its past within `hours`. */
export function withWandering(rhythm: Float64Array, logSpread: number, hours: number, random: Random): Float64Array {
  const memory = Math.exp(-1 / (hours * STEPS_PER_HOUR));
  const kick = logSpread * Math.sqrt(1 - memory * memory);
  let level = 0;
  return rhythm.map((factor) => factor * Math.exp((level = random.normal(memory * level, kick))));
}
