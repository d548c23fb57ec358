import type { Time } from '../../recording/time';
import { TARGET_RANGE } from '../../recording/units';
import { InsulinOnBoard } from '../../signal/insulin-on-board';
import { signedRisk } from '../../signal/risk-index';
import type { Sample } from '../detector';

/** Ibrahim 2024, section 2.2.3, in its order. `rate1` is the oldest. */
export const FEATURES = [
  'glucose',
  'meanGlucose',
  'rate1',
  'rate2',
  'rate3',
  'rate4',
  'rate5',
  'rate6',
  'excursion',
  'areaUnder70',
  'lowIndex',
  'highIndex',
  'bolus',
  'insulinOnBoard',
] as const;

export const STEP_MINUTES = 5;
/** 45 minutes. */
const WINDOW_STEPS = 9;
/** 30 minutes. */
const RATE_STEPS = 6;
/** Section 2.2.2: up to 20 minutes of missing readings are interpolated. */
export const MAX_INTERPOLATED_STEPS = 4;

/** One step of the grid, as the classifiers see it. */
export interface FeatureRow {
  readonly time: Time;
  /** In the order of `FEATURES`. */
  readonly features: readonly number[];
  /** The step before has a row too. */
  readonly isConsecutive: boolean;
  /** When the latest bolus came, or -Infinity. */
  readonly lastBolus: Time;
}

interface Step {
  readonly time: Time;
  readonly bolus: number;
  readonly insulinOnBoard: number;
  readonly lastBolus: Time;
}

/**
 * Turns samples into rows, for detection and training alike. A missing reading is interpolated as in the paper, but
 * only once the next has come, so one sample may give several rows or none.
 */
export class FeatureStream {
  private readonly insulin = new InsulinOnBoard();
  private lastTime?: Time;
  private lastBolus = -Infinity;
  /** Those that still lack their glucose. */
  private pending: Step[] = [];
  /** Oldest first, and at most the present value with the window before it. */
  private glucose: number[] = [];
  private risks: number[] = [];

  push({ time, glucose, held, restarted, bolus }: Sample): FeatureRow[] {
    if (bolus > 0) this.lastBolus = time;
    this.insulin.advance(time - (this.lastTime ?? time));
    this.insulin.add(bolus);
    this.lastTime = time;
    const step = { time, bolus, insulinOnBoard: this.insulin.units, lastBolus: this.lastBolus };
    if (held) {
      this.pending.push(step);
      return [];
    }
    if (restarted || this.pending.length > MAX_INTERPOLATED_STEPS)
      [this.pending, this.glucose, this.risks] = [[], [], []];

    const steps = [...this.pending, step];
    this.pending = [];
    const previous = this.glucose.at(-1) ?? glucose;
    return steps
      .map((each, index) => this.advance(each, previous + ((glucose - previous) * (index + 1)) / steps.length))
      .filter((row) => row !== undefined);
  }

  private advance({ time, bolus, insulinOnBoard, lastBolus }: Step, value: number): FeatureRow | undefined {
    const { glucose, risks } = this;
    const isConsecutive = glucose.length > WINDOW_STEPS;
    if (isConsecutive) {
      glucose.shift();
      risks.shift();
    }
    glucose.push(value);
    risks.push(signedRisk(value));
    if (glucose.length <= WINDOW_STEPS) return undefined;

    let mean = 0;
    let area = 0;
    let lowIndex = 0;
    let highIndex = 0;
    for (let now = 1; now <= WINDOW_STEPS; now++) {
      mean += glucose[now - 1] / WINDOW_STEPS; // Eq. 1 leaves out the present value.
      area += (STEP_MINUTES * (depthBelowRange(glucose[now - 1]) + depthBelowRange(glucose[now]))) / 2; // Eq. 4.
      lowIndex += Math.max(-risks[now], 0) / WINDOW_STEPS; // Eq. 5.
      highIndex += Math.max(risks[now], 0) / WINDOW_STEPS; // Eq. 6.
    }
    const features = [value, mean];
    for (let now = WINDOW_STEPS - RATE_STEPS + 1; now <= WINDOW_STEPS; now++) {
      features.push((glucose[now] - glucose[now - 1]) / STEP_MINUTES); // Eq. 2.
    }
    const excursion = value - glucose[WINDOW_STEPS - RATE_STEPS]; // Eq. 3.
    features.push(excursion, area, lowIndex, highIndex, bolus, insulinOnBoard);
    return { time, features, isConsecutive, lastBolus };
  }
}

function depthBelowRange(glucose: number): number {
  return Math.max(TARGET_RANGE.low - glucose, 0);
}
