import { MG_PER_DL } from '../recording/units';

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
/** No unit moves a limit by as much, in mg/dL. */
const NEAR_LIMIT = 1;
/**
 * What 1 mg/dL has become if it was stored as mmol/L with another factor, to five decimals or more. Tidepool and Apple
 * Health use the first, and most spreadsheets the second.
 */
const STORED = { ratios: [18.01559, 18].map((factor) => MG_PER_DL['mmol/L'] / factor), error: 2e-4 } as const;

/**
 * Where a limit lies for one reading, in mg/dL. The reading's value tells its unit: only one that was converted is a
 * whole number of thousandths of a mmol/L. So each reading keeps its unit through merging, and through the tidy CSV.
 */
function levelFor(reading: number, limit: Limit): { level: number; error: number } {
  if (isMultiple(reading, MG_PER_DL['mmol/L'] / 1000, ROUNDING_ERROR)) {
    return { level: MILLIMOLAR_LIMITS[limit] * MG_PER_DL['mmol/L'], error: ROUNDING_ERROR };
  }
  const ratio = STORED.ratios.find((one) => isMultiple(reading, one, STORED.error));
  return ratio ? { level: limit * ratio, error: STORED.error } : { level: limit, error: ROUNDING_ERROR };
}

function isMultiple(value: number, step: number, error: number): boolean {
  return Math.abs(value - step * Math.round(value / step)) < error;
}

/** Whether glucose is on one side of a limit. A value that is interpolated is judged in the unit of its `reading`. */
export function isBeyond(glucose: number, side: Side, limit: Limit, reading = glucose): boolean {
  const sign = side === 'below' ? -1 : 1;
  if (Math.abs(glucose - limit) > NEAR_LIMIT) return sign * (glucose - limit) > 0;
  const { level, error } = levelFor(reading, limit);
  return sign * (glucose - level) > error;
}

/** The percentage of readings on one side of a limit, each judged in its own unit. It is NaN if there are none. */
export function percentOfReadings(glucose: Float64Array, side: Side, limit: Limit): number {
  let count = 0;
  for (let index = 0; index < glucose.length; index++) if (isBeyond(glucose[index], side, limit)) count++;
  return (100 * count) / glucose.length;
}
