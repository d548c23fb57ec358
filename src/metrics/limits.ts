import { MG_PER_DL, type GlucoseUnit } from '../recording/units';

/**
 * The consensus limits in mg/dL, each with its counterpart in mmol/L (Battelino 2019). The two are rounded apart:
 * 10.0 mmol/L is in range, although it converts to 180.16 mg/dL.
 */
export const MILLIMOLAR_LIMITS = { 54: 3, 63: 3.5, 70: 3.9, 140: 7.8, 180: 10, 250: 13.9, 300: 16.7 } as const;

/** A limit goes by its value in mg/dL. */
export type Limit = keyof typeof MILLIMOLAR_LIMITS;

/** Glucose that equals the limit is on neither side of it. */
export type Side = 'below' | 'above';

/** Far more than the error of a conversion or an interpolation, and far less than any sensor resolves. */
const ROUNDING_ERROR = 1e-9;

/**
 * The unit that a reading was given in, told from its value in mg/dL: only one that was converted is a whole number of
 * thousandths of a mmol/L. So each reading keeps its unit through merging, and through the tidy CSV.
 */
export function unitOfReading(glucose: number): GlucoseUnit {
  const millimolar = glucose / MG_PER_DL['mmol/L'];
  return Math.abs(millimolar - Math.round(millimolar * 1000) / 1000) < ROUNDING_ERROR ? 'mmol/L' : 'mg/dL';
}

/** The level in mg/dL that glucose must pass to be on one side of a limit, if it was given in `unit`. */
export function levelOf(side: Side, limit: Limit, unit: GlucoseUnit): number {
  const level = unit === 'mg/dL' ? limit : MILLIMOLAR_LIMITS[limit] * MG_PER_DL[unit];
  return side === 'below' ? level - ROUNDING_ERROR : level + ROUNDING_ERROR;
}

/** The percentage of readings on one side of a limit, each judged in its own unit. It is NaN if there are none. */
export function percentOfReadings(glucose: Float64Array, side: Side, limit: Limit): number {
  const sign = side === 'below' ? -1 : 1;
  const usualLevel = sign * levelOf(side, limit, 'mg/dL');
  const millimolarLevel = sign * levelOf(side, limit, 'mmol/L');
  let count = 0;
  for (const value of glucose) {
    const usual = sign * value > usualLevel;
    const millimolar = sign * value > millimolarLevel;
    if (usual === millimolar || unitOfReading(value) === 'mg/dL' ? usual : millimolar) count++;
  }
  return (100 * count) / glucose.length;
}
