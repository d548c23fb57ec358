import { percentOfReadings } from './limits';

/** Percentages of the readings (Battelino 2019 and 2023). A limit is named by its value in mg/dL. */
export interface TimesInRanges {
  readonly timeBelow54: number;
  /** It includes `timeBelow54`. */
  readonly timeBelow70: number;
  /** 70 to 180 mg/dL, both included. */
  readonly timeInRange: number;
  /** 70 to 140 mg/dL, both included. */
  readonly timeInTightRange: number;
  /** It includes `timeAbove250`. */
  readonly timeAbove180: number;
  readonly timeAbove250: number;
}

export function timesInRanges(glucose: Float64Array): TimesInRanges {
  const timeBelow70 = percentOfReadings(glucose, 'below', 70);
  const timeAbove180 = percentOfReadings(glucose, 'above', 180);
  return {
    timeBelow54: percentOfReadings(glucose, 'below', 54),
    timeBelow70,
    timeInRange: remainder(timeBelow70, timeAbove180),
    timeInTightRange: remainder(timeBelow70, percentOfReadings(glucose, 'above', 140)),
    timeAbove180,
    timeAbove250: percentOfReadings(glucose, 'above', 250),
  };
}

/** The range for pregnancy with type 1 diabetes, and the time on either side of it. */
export interface PregnancyTimes {
  readonly timeBelow63: number;
  /** 63 to 140 mg/dL, both included. */
  readonly timeInPregnancyRange: number;
  readonly timeAbove140: number;
}

export function pregnancyTimes(glucose: Float64Array): PregnancyTimes {
  const timeBelow63 = percentOfReadings(glucose, 'below', 63);
  const timeAbove140 = percentOfReadings(glucose, 'above', 140);
  return { timeBelow63, timeInPregnancyRange: remainder(timeBelow63, timeAbove140), timeAbove140 };
}

/** Klonoff 2023, from 0 to 100. */
export function glycemiaRiskIndex({ timeBelow54, timeBelow70, timeAbove180, timeAbove250 }: TimesInRanges): number {
  const lowRisk = 3 * timeBelow54 + 2.4 * (timeBelow70 - timeBelow54);
  const highRisk = 1.6 * timeAbove250 + 0.8 * (timeAbove180 - timeAbove250);
  return Math.min(100, lowRisk + highRisk);
}

/** What two percentages leave of 100. */
function remainder(below: number, above: number): number {
  return Math.max(0, 100 - below - above);
}
