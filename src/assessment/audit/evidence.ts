import type { PersonDetections } from '../../detectors/detect';
import type { Recording } from '../../recording/recording';
import { anyWithin, nearestIndex, type Time } from '../../recording/time';
import { median } from '../statistics';
import { pairNearest, without } from './pair';
import { risesOf, type Rise } from './rises';

/** From the first bite to the start of the rise at the sensor. */
const RISE_LAG_MINUTES = 10;
/** Boluses this close are one dose, and a dose this close to an entry was for it. */
const DOSE_MINUTES = 30;
/** The furthest apart that the dose and the rise of one sign lie. */
export const DOSE_TO_RISE_MINUTES = 60;
/** Of the person's median dose at logged meals. Smaller doses are taken for corrections. */
const LEAST_MEAL_DOSE_SHARE = 0.5;
/** mg/dL. Above this and with no rise, even a large dose is likelier to be a correction. */
const CORRECTION_GLUCOSE = 250;

export interface Dose {
  readonly time: Time;
  readonly units: number;
}

/** Evidence of eating that does not come from the diary: a rise, a dose of the size given for meals, or both. */
export interface MealEvidence {
  /** The best guess at when the meal began. */
  readonly time: Time;
  readonly rise?: Rise;
  readonly dose?: Dose;
}

export function findMealEvidence(person: PersonDetections): MealEvidence[] {
  const { grid, recording } = person;
  const rises = risesOf(person).map((rise) => ({ time: eatenAt(rise), rise }));
  const doses = mealSizedDoses(recording);
  const riseOf = pairNearest(doses, rises, {
    distance: (dose, rise) => Math.abs(rise.time - dose.time),
    limit: DOSE_TO_RISE_MINUTES,
  });
  const isForFood = (dose: Dose): boolean =>
    riseOf.has(dose) || grid.glucose[nearestIndex(grid.times, dose.time)] <= CORRECTION_GLUCOSE;
  return [
    ...doses.filter(isForFood).map((dose) => ({ time: dose.time, dose, rise: riseOf.get(dose)?.rise })),
    ...without(rises, riseOf.values()),
  ].sort((a, b) => a.time - b.time);
}

/** How far `time` is from the nearer of a sign's dose and its rise. */
export function minutesFrom({ time: evidenceTime, rise }: MealEvidence, time: Time): number {
  return Math.min(Math.abs(evidenceTime - time), rise ? Math.abs(eatenAt(rise) - time) : Infinity);
}

/** Whether any of the ascending `times` is within so many `minutesFrom` the sign. */
export function isNearAny({ time, rise }: MealEvidence, times: readonly Time[], minutes: number): boolean {
  return [time, rise ? eatenAt(rise) : time].some((at) => anyWithin(times, at - minutes, at + minutes));
}

function eatenAt(rise: Rise): Time {
  return Math.round(rise.start - RISE_LAG_MINUTES);
}

function mealSizedDoses({ boluses, carbs }: Recording): Dose[] {
  const doses: { time: Time; units: number }[] = [];
  boluses.times.forEach((time, index) => {
    const dose = doses.at(-1);
    if (dose && time - dose.time <= DOSE_MINUTES) dose.units += boluses.values[index];
    else doses.push({ time, units: boluses.values[index] });
  });
  const entryTimes = carbs.map((entry) => entry.time);
  const atMeals = doses.filter(({ time }) => anyWithin(entryTimes, time - DOSE_MINUTES, time + DOSE_MINUTES));
  const usual = median(atMeals.map((dose) => dose.units)) ?? Infinity;
  return doses.filter(({ units }) => units >= LEAST_MEAL_DOSE_SHARE * usual);
}
