import { MINUTES_PER_HOUR, minuteOfDay } from '../recording/time';
import { TARGET_RANGE } from '../recording/units';
import type { Random } from '../signal/random';
import { BolusCalculator } from './bolus-calculator';
import type { Therapy } from './trajectory';
import type { Prescription } from './patients/patient';
import { STEP_MINUTES } from './steps';

const AWAKE = { from: 7 * MINUTES_PER_HOUR, to: 23 * MINUTES_PER_HOUR } as const;
/** High glucose is noticed with this probability at each step, and is not corrected soon after a bolus. */
const CORRECTION = { above: 220, chance: 0.15, waitMinutes: 120 } as const;
const RESCUE = { grams: 15, waitMinutes: 30, asleepBelow: 60, suspendMinutes: 30 } as const;

export interface SelfCareSettings {
  /** The most minutes from a meal to its bolus. */
  readonly bolusDelay: number;
  readonly correctHighs: boolean;
  readonly treatLows: boolean;
}

/** A person on a pump with no automation: a flat basal rate, and the bolus calculator at each meal they remember. */
export function selfCare(prescription: Prescription, settings: SelfCareSettings, random: Random): Therapy {
  const { bolusDelay, correctHighs, treatLows } = settings;
  const calculator = new BolusCalculator(prescription);
  const basalRate = Math.round(prescription.basalRate * 100) / 100;
  let uncoveredGrams = 0;
  let bolusDue = Infinity;
  let lastBolus = -Infinity;
  let lastRescue = -Infinity;

  return ({ time, glucose, held, meal }) => {
    const isAwake = minuteOfDay(time) >= AWAKE.from && minuteOfDay(time) < AWAKE.to;
    const isHigh = !held && glucose > CORRECTION.above && time - lastBolus >= CORRECTION.waitMinutes;
    const isLow = !held && glucose < (isAwake ? TARGET_RANGE.low : RESCUE.asleepBelow);

    if (meal && !meal.unannounced) {
      uncoveredGrams += meal.countedGrams;
      bolusDue = time + STEP_MINUTES * random.index(Math.floor(bolusDelay / STEP_MINUTES) + 1);
    }
    let bolus = 0;
    if (time >= bolusDue) {
      bolus = calculator.bolusFor(uncoveredGrams, glucose);
      uncoveredGrams = 0;
      bolusDue = Infinity;
    } else if (correctHighs && isHigh && isAwake && !meal && random.uniform() < CORRECTION.chance) {
      bolus = calculator.bolusFor(0, glucose);
    }
    const insulinOnBoard = calculator.insulinOnBoard + bolus;
    calculator.step(bolus);
    if (bolus > 0) lastBolus = time;

    const rescues = treatLows && isLow && !meal && time - lastRescue >= RESCUE.waitMinutes;
    if (rescues) lastRescue = time;
    const basal = time - lastRescue < RESCUE.suspendMinutes ? 0 : basalRate;
    return { basal, bolus, insulinOnBoard, rescueGrams: rescues ? RESCUE.grams : 0 };
  };
}
