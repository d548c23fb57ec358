import { DEFAULT_STEP_MINUTES, type Grid } from '../../recording/grid';
import { MINUTES_PER_DAY, minuteOfDay, type Time } from '../../recording/time';
import type { Sample } from '../detector';

export const STEP_MINUTES = DEFAULT_STEP_MINUTES;

/** Where each input lies in a row. Those before `roughness` are changes of glucose. */
export const INPUT = {
  latestRise: 0,
  middleRise: 1,
  earliestRise: 2,
  wholeRise: 3,
  curvature: 4,
  roughness: 5,
  level: 6,
  relativeLevel: 7,
  timeSine: 8,
  timeCosine: 9,
} as const;
export const INPUTS = Object.keys(INPUT).length;

/** The prior for a person with no readings yet, in mg/dL. */
const TYPICAL = { glucose: 145, deviation: 38, halfHourChange: 15, roughness: 2 } as const;
/** Lower limits of the scales. Without them, sensor noise in a steady trace would be scaled up to look like meals. */
const SMALLEST = { deviation: 15, halfHourChange: 10, roughness: 0.3 } as const;
const PRIOR_SAMPLES = 100;
const MAX_AVERAGED_SAMPLES = (30 * MINUTES_PER_DAY) / STEP_MINUTES;
const HALF_HOUR_SAMPLES = 30 / STEP_MINUTES;

type Reading = Pick<Sample, 'time' | 'glucose' | 'held' | 'restarted'>;

/**
 * Computes the network's inputs for the last 15 minutes, normalised by this person's own past. The scale itself is not
 * an input: with few people to learn from, a network would use it to recognise them.
 */
export class InputEncoder {
  private readonly row = new Float32Array(INPUTS);
  /** The last half hour, latest first. */
  private readonly recent = new Float64Array(HALF_HOUR_SAMPLES + 1);
  private readonly glucose = new RunningMean(TYPICAL.glucose);
  private readonly deviation = new RunningMean(TYPICAL.deviation);
  private readonly halfHourChange = new RunningMean(TYPICAL.halfHourChange);
  private readonly roughness = new RunningMean(TYPICAL.roughness);
  private heldSamples = 0;

  /** `onRow` is called once a sample, in order, with a row that it must not keep. */
  constructor(private readonly onRow: (row: Float32Array) => void) {}

  /** A held sample is encoded when the next reading comes, by linear interpolation. */
  step({ time, glucose, held, restarted }: Reading): void {
    if (restarted) {
      this.recent.fill(glucose);
      this.heldSamples = 0;
    }
    if (held) {
      this.heldSamples++;
      return;
    }
    const rise = (glucose - this.recent[0]) / (this.heldSamples + 1);
    for (let back = this.heldSamples; back >= 0; back--) this.encode(time - back * STEP_MINUTES, glucose - back * rise);
    this.heldSamples = 0;
  }

  private encode(time: Time, glucose: number): void {
    const { row, recent } = this;
    for (let back = HALF_HOUR_SAMPLES; back > 0; back--) recent[back] = recent[back - 1];
    recent[0] = glucose;
    const mean = this.glucose.add(glucose);
    const deviation = Math.max(this.deviation.add(Math.abs(glucose - mean)), SMALLEST.deviation);
    const change = Math.max(this.halfHourChange.add(Math.abs(glucose - recent[6])), SMALLEST.halfHourChange);
    const roughness = (this.secondDifferenceAt(1) + this.secondDifferenceAt(2) + this.secondDifferenceAt(3)) / 3;
    const usualRoughness = Math.max(this.roughness.add(roughness), SMALLEST.roughness);

    // Each change is scaled to half an hour. asinh compresses the jump of a calibration.
    row[INPUT.latestRise] = asinh((6 * (recent[0] - recent[1])) / change);
    row[INPUT.middleRise] = asinh((6 * (recent[1] - recent[2])) / change);
    row[INPUT.earliestRise] = asinh((6 * (recent[2] - recent[3])) / change);
    row[INPUT.wholeRise] = asinh((2 * (recent[0] - recent[3])) / change);
    row[INPUT.curvature] = asinh((2 * (recent[0] - 2 * recent[3] + recent[6])) / change);
    row[INPUT.roughness] = Math.log(0.3 + roughness / usualRoughness);
    row[INPUT.level] = 2 * Math.log(Math.max(glucose, 1) / TYPICAL.glucose);
    row[INPUT.relativeLevel] = (0.6 * (glucose - mean)) / deviation;
    setTimeOfDay(row, time);
    this.onRow(row);
  }

  private secondDifferenceAt(back: number): number {
    return Math.abs(this.recent[back - 1] - 2 * this.recent[back] + this.recent[back + 1]);
  }
}

/** `Math.asinh` takes longer, for a precision near 0 that the networks cannot use. */
function asinh(value: number): number {
  return Math.sign(value) * Math.log(Math.abs(value) + Math.sqrt(value * value + 1));
}

/** Only the first harmonic of the time of day. Higher ones overfit the mealtimes of the training set. */
export function setTimeOfDay(row: Float32Array, time: Time): void {
  const angle = (2 * Math.PI * minuteOfDay(time)) / MINUTES_PER_DAY;
  row[INPUT.timeSine] = Math.sin(angle);
  row[INPUT.timeCosine] = Math.cos(angle);
}

/** Encodes a whole grid: a row of `INPUTS` values for each sample, one after another. */
export function encodeGrid({ times, glucose, held, runs }: Grid): Float32Array {
  const rows = new Float32Array(times.length * INPUTS);
  let filled = 0;
  const encoder = new InputEncoder((row) => {
    for (let input = 0; input < INPUTS; input++) rows[filled++] = row[input];
  });
  for (const { start, end } of runs) {
    for (let index = start; index < end; index++) {
      encoder.step({
        time: times[index],
        glucose: glucose[index],
        held: held[index] === 1,
        restarted: index === start,
      });
    }
  }
  return rows;
}

/** A mean that starts from a prior, and becomes an exponential moving average. */
class RunningMean {
  private count = PRIOR_SAMPLES;
  private mean = NaN;

  constructor(prior: number) {
    this.mean = prior;
  }

  add(value: number): number {
    this.count = Math.min(this.count + 1, MAX_AVERAGED_SAMPLES);
    this.mean += (value - this.mean) / this.count;
    return this.mean;
  }
}
