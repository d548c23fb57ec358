import { AsinhBatch } from '../../learning/asinh-batch';
import type { Grid } from '../../recording/grid';
import { clamp } from '../../signal/series';
import type { Timing } from '../detector';
import { Encoder, MAX_AVERAGED_SAMPLES, RunningMean } from './encoder';
import { risesAhead } from './rise';
import { STEP_MINUTES } from './targets';

/** Where each input lies in a row. None is the time of day, so the network's evidence rests on glucose alone. */
export const INPUT = {
  // Changes of glucose, as multiples of this person's usual change.
  latestRise: 0,
  middleRise: 1,
  earliestRise: 2,
  quarterHourRise: 3,
  curvature: 4,
  halfHourRise: 5,
  riseFromTrough: 6,
  // The trace at present.
  roughness: 7,
  level: 8,
  relativeLevel: 9,
  // The person's scales.
  usualChange: 10,
  usualDeviation: 11,
  usualLevel: 12,
  usualRoughness: 13,
  // From 0 upwards. A rise out of a low is often a rebound, or the end of a compression low.
  recentLow: 14,
  isSparse: 15,
} as const;

const ONLINE_INPUTS = Object.keys(INPUT).length;
/** A retrospective row goes on with the rise to each of these times, and then with the rise to the coming peak. */
const MINUTES_AHEAD = [15, 30, 60];
export const INPUTS: Readonly<Record<Timing, number>> = {
  online: ONLINE_INPUTS,
  retrospective: ONLINE_INPUTS + MINUTES_AHEAD.length + 1,
};

const TROUGH_MINUTES = 90;
/** The prior for a person with no readings yet, in mg/dL. */
const TYPICAL = { glucose: 130, deviation: 28, halfHourChange: 12, roughness: 1.5 } as const;
const PRIOR_SAMPLES = 48;
/** Lower limits of the scales. Without them, sensor noise in a steady trace would be scaled up to look like meals. */
const SMALLEST = { deviation: 10, halfHourChange: 7, roughness: 0.3 } as const;
/** In mg/dL. `recentLow` grows by 1 for each `step` that the trough lies under `level`. */
const LOW = { level: 85, step: 15, mostSteps: 2 } as const;

// asinh compresses the jump of a calibration.
const RECENT_CHANGES = new AsinhBatch(INPUT.riseFromTrough + 1);
const CHANGES_AHEAD = new AsinhBatch(INPUTS.retrospective - ONLINE_INPUTS);

/** Computes the inputs of the online network from this person's past. */
export class InputEncoder extends Encoder {
  private readonly row = new Float32Array(ONLINE_INPUTS);
  private readonly glucose = new RunningMean(TYPICAL.glucose, PRIOR_SAMPLES);
  private readonly deviation = new RunningMean(TYPICAL.deviation, PRIOR_SAMPLES);
  private readonly halfHourChange = new RunningMean(TYPICAL.halfHourChange, PRIOR_SAMPLES);
  private readonly roughness = new RunningMean(TYPICAL.roughness, PRIOR_SAMPLES);
  private isWarmingUp = false;

  constructor() {
    super(TROUGH_MINUTES);
  }

  /** Learns the person's scales ahead of time, from as many samples as a running mean remembers. */
  warmUp(grid: Grid): this {
    this.isWarmingUp = true;
    this.stepThrough(grid, () => undefined, MAX_AVERAGED_SAMPLES);
    this.isWarmingUp = false;
    return this;
  }

  protected encode(): Float32Array {
    const { row, recent } = this;
    const glucose = recent[0];
    const roughness = this.recentRoughness();
    const mean = this.glucose.add(glucose);
    const deviation = Math.max(this.deviation.add(Math.abs(glucose - mean)), SMALLEST.deviation);
    const change = Math.max(this.halfHourChange.add(Math.abs(glucose - recent[6])), SMALLEST.halfHourChange);
    const usualRoughness = Math.max(this.roughness.add(roughness), SMALLEST.roughness);
    if (this.isWarmingUp) return row;

    let trough = glucose;
    for (let back = 1; back < recent.length; back++) if (recent[back] < trough) trough = recent[back];
    // Each change is scaled to half an hour.
    const changes = RECENT_CHANGES.values;
    changes[INPUT.latestRise] = (6 * (glucose - recent[1])) / change;
    changes[INPUT.middleRise] = (6 * (recent[1] - recent[2])) / change;
    changes[INPUT.earliestRise] = (6 * (recent[2] - recent[3])) / change;
    changes[INPUT.quarterHourRise] = (2 * (glucose - recent[3])) / change;
    changes[INPUT.curvature] = (2 * (glucose - 2 * recent[3] + recent[6])) / change;
    changes[INPUT.halfHourRise] = (glucose - recent[6]) / change;
    changes[INPUT.riseFromTrough] = (glucose - trough) / change;
    RECENT_CHANGES.applyInto(row, 0);
    row[INPUT.roughness] = Math.log(0.3 + roughness / usualRoughness);
    row[INPUT.level] = 2 * Math.log(Math.max(glucose, 1) / TYPICAL.glucose);
    row[INPUT.relativeLevel] = (0.6 * (glucose - mean)) / deviation;
    row[INPUT.usualChange] = Math.log(change / TYPICAL.halfHourChange);
    row[INPUT.usualDeviation] = Math.log(deviation / TYPICAL.deviation);
    row[INPUT.usualLevel] = 2 * (mean / TYPICAL.glucose - 1);
    row[INPUT.usualRoughness] = 0.5 * Math.log(usualRoughness / TYPICAL.roughness);
    row[INPUT.recentLow] = clamp((LOW.level - trough) / LOW.step, 0, LOW.mostSteps);
    row[INPUT.isSparse] = this.heldSamples > 0 ? 1 : 0;
    return row;
  }
}

/** A row of `INPUTS[timing]` values for each sample, one after another. */
export function encodeGrid(grid: Grid, timing: Timing): Float32Array {
  if (timing === 'online') return new InputEncoder().encodeGrid(grid, INPUTS.online);
  const rows = new InputEncoder().warmUp(grid).encodeGrid(grid, INPUTS.retrospective);
  addRisesAhead(rows, grid);
  return rows;
}

function addRisesAhead(rows: Float32Array, grid: Grid): void {
  const glucose = interpolateHeld(grid);
  const toPeak = risesAhead({ glucose, runs: grid.runs });
  const changes = CHANGES_AHEAD.values;
  for (const { start, end } of grid.runs) {
    for (let index = start; index < end; index++) {
      const row = index * INPUTS.retrospective;
      const change = TYPICAL.halfHourChange * Math.exp(rows[row + INPUT.usualChange]);
      let input = 0;
      for (const minutes of MINUTES_AHEAD) {
        const later = glucose[Math.min(index + minutes / STEP_MINUTES, end - 1)];
        changes[input++] = (later - glucose[index]) / change;
      }
      changes[input] = toPeak[index] / change;
      CHANGES_AHEAD.applyInto(rows, row + ONLINE_INPUTS);
    }
  }
}

/**
 * From sample to sample, as `Encoder` does. `interpolateGaps` starts from the held value, which may be a scan that no
 * sample took. A run begins and ends with a reading, so every held sample lies between two.
 */
function interpolateHeld({ glucose, held }: Grid): Float64Array {
  const values = glucose.slice();
  for (let index = 1, previous = 0; index < values.length; index++) {
    if (held[index]) continue;
    const rise = (values[index] - values[previous]) / (index - previous);
    for (let between = previous + 1; between < index; between++) values[between] = values[between - 1] + rise;
    previous = index;
  }
  return values;
}
