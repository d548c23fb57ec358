import type { MealCandidate } from '../../detectors/prandial/estimate';
import type { MealPosterior } from '../../detectors/prandial/online-estimator';
import { TARGETS } from '../../detectors/prandial/targets';
import { Trigger, candidateOf } from '../../detectors/prandial/trigger';

/** The cells of a row that the trigger reads come first, and the meals of each slot last. */
const COLUMN = { time: 0, evidence: 1, allowsAlarm: 2, meals: 8 } as const;
const WIDTH = COLUMN.meals + TARGETS.online.slots.length;

/** One person's posteriors, as numbers. As objects, those of a whole study would keep the garbage collector busy. */
export class PosteriorTable implements Iterable<MealPosterior> {
  private readonly cells: Float64Array;
  private filled = 0;

  constructor(
    capacity: number,
    private readonly halfLifeMinutes: number,
  ) {
    this.cells = new Float64Array(capacity * WIDTH);
  }

  push(posterior: MealPosterior): void {
    const { time, evidence, allowsAlarm, rise, variability, priorFactor, largeShare, bolusAge, meals } = posterior;
    const numbers = [time, evidence, Number(allowsAlarm), rise, variability, priorFactor, largeShare, bolusAge];
    this.cells.set(numbers, this.filled);
    this.cells.set(meals, this.filled + COLUMN.meals);
    this.filled += WIDTH;
  }

  /** What the detector would find at this threshold. */
  candidatesAt(threshold: number): MealCandidate[] {
    const { cells } = this;
    const trigger = new Trigger(threshold, this.halfLifeMinutes);
    const candidates: MealCandidate[] = [];
    for (let row = 0; row < this.filled; row += WIDTH) {
      if (trigger.step(cells[row + COLUMN.time], cells[row + COLUMN.evidence], cells[row + COLUMN.allowsAlarm] === 1)) {
        candidates.push(candidateOf(this.at(row)));
      }
    }
    return candidates;
  }

  *[Symbol.iterator](): Iterator<MealPosterior> {
    for (let row = 0; row < this.filled; row += WIDTH) yield this.at(row);
  }

  private at(row: number): MealPosterior {
    const [time, evidence, allowsAlarm, rise, variability, priorFactor, largeShare, bolusAge, ...meals] =
      this.cells.subarray(row, row + WIDTH);
    return {
      time,
      evidence,
      allowsAlarm: allowsAlarm === 1,
      rise,
      variability,
      priorFactor,
      largeShare,
      bolusAge,
      meals,
    };
  }
}
