import { MINUTES_PER_DAY, minuteOfDay, type Time } from '../../../recording/time';
import { Encoder, RunningMean } from '../encoder';

export const INPUTS = 10;

/** The prior for a person with no readings yet, and the lower limits of the scales, in mg/dL. */
const TYPICAL = { glucose: 145, deviation: 38, halfHourChange: 15, roughness: 2 } as const;
const SMALLEST = { deviation: 15, halfHourChange: 10, roughness: 0.3 } as const;
const PRIOR_SAMPLES = 100;

/** Changes of glucose, roughness and level, normalised by this person's own past, and then the time of day. */
export class ClockedEncoder extends Encoder {
  private readonly row = new Float32Array(INPUTS);
  private readonly glucose = new RunningMean(TYPICAL.glucose, PRIOR_SAMPLES);
  private readonly deviation = new RunningMean(TYPICAL.deviation, PRIOR_SAMPLES);
  private readonly halfHourChange = new RunningMean(TYPICAL.halfHourChange, PRIOR_SAMPLES);
  private readonly roughness = new RunningMean(TYPICAL.roughness, PRIOR_SAMPLES);

  constructor() {
    super(30);
  }

  protected encode(time: Time): Float32Array {
    const { row, recent } = this;
    const [glucose] = recent;
    const mean = this.glucose.add(glucose);
    const deviation = Math.max(this.deviation.add(Math.abs(glucose - mean)), SMALLEST.deviation);
    const change = Math.max(this.halfHourChange.add(Math.abs(glucose - recent[6])), SMALLEST.halfHourChange);
    const roughness = this.recentRoughness();
    const angle = (2 * Math.PI * minuteOfDay(time)) / MINUTES_PER_DAY;

    for (let back = 0; back < 3; back++) row[back] = asinh((6 * (recent[back] - recent[back + 1])) / change);
    row[3] = asinh((2 * (glucose - recent[3])) / change);
    row[4] = asinh((2 * (glucose - 2 * recent[3] + recent[6])) / change);
    row[5] = Math.log(0.3 + roughness / Math.max(this.roughness.add(roughness), SMALLEST.roughness));
    row[6] = 2 * Math.log(Math.max(glucose, 1) / TYPICAL.glucose);
    row[7] = (0.6 * (glucose - mean)) / deviation;
    row[8] = Math.sin(angle);
    row[9] = Math.cos(angle);
    return row;
  }
}

/** `Math.asinh` takes longer, for a precision near 0 that the networks cannot use. */
function asinh(value: number): number {
  return Math.sign(value) * Math.log(Math.abs(value) + Math.sqrt(value * value + 1));
}
