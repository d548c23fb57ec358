import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Random } from '../signal/random';
import { STEPS_PER_DAY, toSteps } from './steps';

/** What a sensor can report, in mg/dL. */
export const SENSOR_RANGE = { low: 40, high: 400 } as const;
export const WEAR_STEPS = 10 * STEPS_PER_DAY;

/**
 * A sensor's errors at every step, drawn beforehand so that the arms of a trial share them:
 * reading = gain × interstitial glucose + offset + noise.
 */
export interface SensorErrors {
  readonly gain: Float64Array;
  readonly offset: Float64Array;
  /** NaN where no reading comes. */
  readonly noise: Float64Array;
}

/** Whole mg/dL, or NaN. */
export function readSensor({ gain, offset, noise }: SensorErrors, step: number, interstitialGlucose: number): number {
  const reading = Math.round(gain[step] * interstitialGlucose + offset[step] + noise[step]);
  return Math.min(SENSOR_RANGE.high, Math.max(SENSOR_RANGE.low, reading));
}

export const SENSOR_MODELS = { vettoretti, breton, exact } as const;

function exact(steps: number): SensorErrors {
  return { gain: new Float64Array(steps).fill(1), offset: new Float64Array(steps), noise: new Float64Array(steps) };
}

/** Of a0, a1, a2, b0, p1, p2 and s. */
const MEANS = Matrix.columnVector([0.942288, 0.00493988, -0.000584875, 6.3826, 1.26041, -0.402223, 3.25164]);
const COVARIANCE_TRIANGLE = [
  [0.0132458],
  [-0.0039513, 0.0018528],
  [0.000312767, -0.000155803, 0.000013746],
  [0.157179, -0.10288, 0.00806859, 29.0058],
  [0.00268766, -0.00139023, 0.00012075, 0.124083, 0.0207935],
  [-0.00289046, 0.00115919, -0.000100421, -0.101936, -0.0184311, 0.0187009],
  [-0.00318017, -0.00272849, 0.000111303, 0.600754, -0.0157218, 0.0155233, 0.723568],
];
/** ReplayBG narrows the spread by this much, and redraws a sensor whose noise is unstable or over 10 mg/dL. */
const COVARIANCE_SCALE = 0.9;
const LARGEST_NOISE = 10;
const SPREAD = new CholeskyDecomposition(
  COVARIANCE_TRIANGLE.map((_, i, rows) => rows.map((_, j) => COVARIANCE_SCALE * rows[Math.max(i, j)][Math.min(i, j)])),
).lowerTriangularMatrix;

/** A Dexcom G6, replaced every ten days: Vettoretti et al., Sensors 2019;19:5320. */
function vettoretti(steps: number, random: Random): SensorErrors {
  const errors = exact(steps);
  for (let inserted = 0; inserted < steps; inserted += WEAR_STEPS) {
    const [a0, a1, a2, b0, p1, p2, s] = drawSensor(random);
    let [last, beforeLast] = [0, 0];
    for (let step = inserted; step < Math.min(steps, inserted + WEAR_STEPS); step++) {
      const days = (step - inserted) / STEPS_PER_DAY;
      errors.gain[step] = a0 + a1 * days + a2 * days * days;
      errors.offset[step] = b0;
      errors.noise[step] = p1 * last + p2 * beforeLast + s * random.normal();
      beforeLast = last;
      last = errors.noise[step];
    }
  }
  return errors;
}

function drawSensor(random: Random): number[] {
  for (;;) {
    const draws = Matrix.columnVector(COVARIANCE_TRIANGLE.map(() => random.normal()));
    const sensor = SPREAD.mmul(draws).add(MEANS).to1DArray();
    const [p1, p2, s] = sensor.slice(-3);
    const variance = (s * s * (1 - p2)) / ((1 + p2) * ((1 - p2) ** 2 - p1 * p1));
    if (p2 > -1 && p2 <= 0.98 - Math.abs(p1) && variance <= LARGEST_NOISE ** 2) return sensor;
  }
}

/** The UVA/Padova simulator's own noise: Breton and Kovatchev, J Diabetes Sci Technol 2008;2:853. */
function breton(steps: number, random: Random): SensorErrors {
  const stepsApart = toSteps(15);
  let e = random.normal();
  const knots = Array.from({ length: Math.ceil(steps / stepsApart) + 3 }, () => {
    e = 0.7 * (e + random.normal());
    return -5.47 + 15.9574 * Math.sinh((e + 0.5444) / 1.6898);
  });
  const errors = exact(steps);
  for (let step = 0; step < steps; step++) {
    const knot = Math.floor(step / stepsApart);
    errors.noise[step] = catmullRom(knots.slice(knot, knot + 4), step / stepsApart - knot);
  }
  return errors;
}

/** The cubic through four evenly spaced points, at `t` of the way from the second to the third. */
function catmullRom([a, b, c, d]: readonly number[], t: number): number {
  return b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}
