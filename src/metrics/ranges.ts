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

/** What two percentages leave of 100. */
export function remainder(below: number, above: number): number {
  return Math.max(0, 100 - below - above);
}
