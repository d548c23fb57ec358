import type { Time } from '../../recording/time';
import type { NoInputFilter } from './filter';
import { STATES, advance, type StepModel } from './models';

/** "A meal began at `start`", and the evidence for it so far. */
class Hypothesis {
  start = NaN;
  /** M of eq. 22: the error that each gram of this meal would have caused in the filter's state by now. */
  readonly effect = new Float64Array(STATES);
  /** Σ T ε / ω and Σ T² / ω. */
  correlation = 0;
  information = 0;

  /** û, eq. 18. */
  get grams(): number {
    return this.information > 0 ? this.correlation / this.information : 0;
  }

  /** ΔL, eq. 16, with the weights of eq. 18. Only eating counts, so a negative meal gets a negative value. */
  get likelihood(): number {
    return (this.grams * Math.abs(this.correlation)) / 2;
  }
}

/** One hypothesis for each step of the window, each brought up to date as a sample comes (Staal 2019, eq. 14-18). */
export class Hypotheses {
  private readonly ring: readonly Hypothesis[];
  /** How many have been opened since the last `clear`. */
  private opened = 0;

  constructor(
    private readonly model: StepModel,
    windowSteps: number,
  ) {
    this.ring = Array.from({ length: windowSteps }, () => new Hypothesis());
  }

  private get count(): number {
    return Math.min(this.opened, this.ring.length);
  }

  clear(): void {
    this.opened = 0;
  }

  /** Advances one step. A meal in the step that began at `start` replaces the oldest hypothesis. */
  predict(start: Time): void {
    for (let index = 0; index < this.count; index++) advance(this.model, this.ring[index].effect);
    const newest = this.ring[this.opened++ % this.ring.length];
    newest.start = start;
    newest.effect.set(this.model.perGram);
    newest.correlation = newest.information = 0;
  }

  /** Updates each hypothesis with the filter's latest correction, and returns the most likely one. */
  update({ gain, residual, innovationVariance }: NoInputFilter): Hypothesis {
    let mostLikely = this.ring[0];
    let largest = -Infinity;
    for (let index = 0; index < this.count; index++) {
      const hypothesis = this.ring[index];
      const { effect } = hypothesis;
      const glucoseEffect = effect[0];
      for (let row = 0; row < STATES; row++) effect[row] -= gain[row] * glucoseEffect;
      const weighted = effect[0] / innovationVariance;
      hypothesis.correlation += weighted * residual;
      hypothesis.information += weighted * effect[0];
      const { likelihood } = hypothesis;
      if (likelihood > largest) {
        largest = likelihood;
        mostLikely = hypothesis;
      }
    }
    return mostLikely;
  }
}
