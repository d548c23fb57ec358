import { bisect } from 'simple-statistics';
import type { Random } from '../../signal/random';
import { hovorkaBasalRate, type HovorkaParameters } from './hovorka';
import { mealTest, type PatientOnBasal, type Patient } from './patient';

/** 6.5 mmol/L. */
const FASTING_GLUCOSE = 117;

type Limits = Readonly<Record<'lowest' | 'highest', number>>;

/** The plausible ranges, in U/h, g/U and mg/dL/U. */
const BASAL_RATES = { lowest: 0.1, highest: 2.2 } as const;
const CARB_RATIOS = { lowest: 2, highest: 24 } as const;
const CORRECTION_FACTORS = { lowest: 5, highest: 400 } as const;

const TEST_MINUTES = 480;
const TEST_MEAL_GRAMS = 60;
const TEST_SNACK_GRAMS = 30;
/** Where the right meal bolus brings glucose, and the level that it must stay above. Both are in mg/dL. */
const MEAL_GOAL = { minute: 240, glucose: 110, lowestGlucose: 80 } as const;
/** The right correction takes glucose this far under its fasting level, in mg/dL, and no further. */
const CORRECTION_UNDERSHOOT = 5;
const DAILY_GRAMS = 185;

/** Draws an adult with type 1 diabetes, and finds the doses that suit them. */
export function drawPatient(id: string, random: Random): Patient {
  for (;;) {
    const parameters = drawParameters(random);
    // Without insulin, glucose must rise.
    if (0.8 * parameters.EGP0 < (parameters.F01 / 0.85) * (5.5 / 6.5)) continue;
    const basalRate = hovorkaBasalRate(parameters);
    if (basalRate < BASAL_RATES.lowest || basalRate > BASAL_RATES.highest) continue;
    const patient = { id, model: 'hovorka', parameters, basalRate } as const;
    const carbRatio = findCarbRatio(patient);
    if (carbRatio === undefined) continue;
    const correctionFactor = findCorrectionFactor(patient);
    if (correctionFactor === undefined) continue;
    const dailyInsulin = 24 * basalRate + DAILY_GRAMS / carbRatio;
    return { ...patient, carbRatio, correctionFactor, dailyInsulin };
  }
}

/** Independent log-normals, with the medians and spreads of McGill's artificial-pancreas-simulator. */
function drawParameters(random: Random): HovorkaParameters {
  const around = (median: number, logSpread: number): number => median * Math.exp(random.normal(0, logSpread));
  return {
    form: 'smooth',
    W: random.uniform(45, 95),
    EGP0: around(0.017, 0.2),
    F01: around(0.011, 0.1),
    k12: around(0.05, 0.4),
    ka1: around(0.0035, 0.4),
    ka2: around(0.055, 0.4),
    ka3: around(0.025, 0.4),
    ST: around(18e-4, 0.4),
    SD: around(5e-4, 0.4),
    SE: around(190e-4, 0.4),
    ke: around(0.14, 0.2),
    VI: around(0.12, 0.05),
    VG: around(0.16, 0.05),
    tI: around(1 / 0.018, 0.2),
    tG: around(40, 0.2),
    tS: 12,
    AG: 0.8,
    renalRate: around(0.01, 0.2),
    renalThreshold: 11,
    fastingGlucose: FASTING_GLUCOSE,
  };
}

/** A clinic's meal test: the bolus is raised until glucose is on target after four hours, or comes near a low. */
function findCarbRatio(patient: PatientOnBasal): number | undefined {
  const grams = TEST_MEAL_GRAMS;
  return titrate(CARB_RATIOS, (ratio) => {
    const glucose = mealTest(patient, { grams, bolus: grams / ratio, minutes: TEST_MINUTES });
    return Math.min(glucose[MEAL_GOAL.minute] - MEAL_GOAL.glucose, Math.min(...glucose) - MEAL_GOAL.lowestGlucose);
  });
}

/** On the high that follows a snack with no bolus, corrected at its peak. */
function findCorrectionFactor(patient: PatientOnBasal): number | undefined {
  const snack = { grams: TEST_SNACK_GRAMS, bolus: 0, minutes: TEST_MINUTES };
  const untreated = mealTest(patient, snack);
  const peak = Math.max(...untreated);
  const bolusMinute = untreated.indexOf(peak);
  return titrate(CORRECTION_FACTORS, (factor) => {
    const glucose = mealTest(patient, { ...snack, bolus: (peak - FASTING_GLUCOSE) / factor, bolusMinute });
    return Math.min(...glucose) - (FASTING_GLUCOSE - CORRECTION_UNDERSHOOT);
  });
}

/** The setting that leaves glucose no `margin` above its goal. Undefined if it lies outside the plausible range. */
function titrate({ lowest, highest }: Limits, margin: (setting: number) => number): number | undefined {
  return margin(lowest) < 0 && margin(highest) > 0 ? bisect(margin, lowest, highest, 20, 0.05) : undefined;
}
