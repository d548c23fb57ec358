import type { Grid } from '../../recording/grid';
import { MINUTES_PER_DAY, type Time } from '../../recording/time';
import type { Sample } from '../detector';
import { STEP_MINUTES } from './targets';

export const MAX_AVERAGED_SAMPLES = (30 * MINUTES_PER_DAY) / STEP_MINUTES;

type Reading = Pick<Sample, 'time' | 'glucose' | 'held' | 'restarted'>;

/** Is called once a sample, in order, with a row that it must not keep. */
export type RowListener = (row: Float32Array) => void;

/** Turns one person's samples into rows of a network's inputs. */
export abstract class Encoder {
  /** Glucose, latest first. */
  protected readonly recent: Float64Array;
  /** How many samples were held before the latest reading. */
  protected heldSamples = 0;

  constructor(recentMinutes: number) {
    this.recent = new Float64Array(recentMinutes / STEP_MINUTES + 1);
  }

  /** A held sample is encoded when the next reading comes, by linear interpolation. */
  step({ time, glucose, held, restarted }: Reading, onRow: RowListener): void {
    const { recent } = this;
    if (restarted) {
      recent.fill(glucose);
      this.heldSamples = 0;
    }
    if (held) {
      this.heldSamples++;
      return;
    }
    const rise = (glucose - recent[0]) / (this.heldSamples + 1);
    for (let back = this.heldSamples; back >= 0; back--) {
      for (let index = recent.length - 1; index > 0; index--) recent[index] = recent[index - 1];
      recent[0] = glucose - back * rise;
      onRow(this.encode(time - back * STEP_MINUTES));
    }
    this.heldSamples = 0;
  }

  /** Steps through the first `samples` of a grid. */
  stepThrough({ times, glucose, held, runs }: Grid, onRow: RowListener, samples = times.length): void {
    for (const { start, end } of runs) {
      for (let index = start; index < Math.min(end, samples); index++) {
        const restarted = index === start;
        this.step({ time: times[index], glucose: glucose[index], held: held[index] === 1, restarted }, onRow);
      }
    }
  }

  /** A row for each sample of the grid, one after another. Each is `width` long, which may leave room after it. */
  encodeGrid(grid: Grid, width: number): Float32Array {
    const rows = new Float32Array(grid.times.length * width);
    let filled = 0;
    this.stepThrough(grid, (row) => {
      for (let input = 0; input < row.length; input++) rows[filled + input] = row[input];
      filled += width;
    });
    return rows;
  }

  /** The row of the sample at `recent[0]`. */
  protected abstract encode(time: Time): Float32Array;

  /** The mean size of the last three second differences. */
  protected recentRoughness(): number {
    return (this.secondDifferenceAt(1) + this.secondDifferenceAt(2) + this.secondDifferenceAt(3)) / 3;
  }

  private secondDifferenceAt(back: number): number {
    return Math.abs(this.recent[back - 1] - 2 * this.recent[back] + this.recent[back + 1]);
  }
}

/** A mean that starts from a prior worth `count` values, and becomes an exponential moving average. */
export class RunningMean {
  private mean = NaN;

  constructor(
    prior: number,
    private count: number,
  ) {
    this.mean = prior;
  }

  add(value: number): number {
    this.count = Math.min(this.count + 1, MAX_AVERAGED_SAMPLES);
    this.mean += (value - this.mean) / this.count;
    return this.mean;
  }
}
