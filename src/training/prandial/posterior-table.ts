import type { MealCandidate } from '../../detectors/prandial/estimate';
import type { MealPosterior } from '../../detectors/prandial/online-estimator';
import { TARGETS } from '../../detectors/prandial/targets';
import { Trigger, candidateOf, evidenceOf } from '../../detectors/prandial/trigger';

const SLOTS = TARGETS.online.slots.length;

/** One person's posteriors, in columns. As objects, those of a whole study would keep the garbage collector busy. */
export class PosteriorTable implements Iterable<MealPosterior> {
  length = 0;
  private readonly columns: Record<keyof MealPosterior | 'evidence', Float64Array>;

  constructor(capacity: number) {
    const column = (width = 1): Float64Array => new Float64Array(capacity * width);
    this.columns = {
      time: column(),
      meals: column(SLOTS),
      priorFactor: column(),
      size: column(),
      bolusAge: column(),
      evidence: column(),
    };
  }

  push({ time, meals, priorFactor, size, bolusAge }: MealPosterior): void {
    const { columns } = this;
    const row = this.length++;
    columns.time[row] = time;
    for (let slot = 0; slot < SLOTS; slot++) columns.meals[row * SLOTS + slot] = meals[slot];
    columns.priorFactor[row] = priorFactor;
    columns.size[row] = size;
    columns.bolusAge[row] = bolusAge;
    columns.evidence[row] = evidenceOf(meals);
  }

  map(change: (posterior: MealPosterior) => MealPosterior): PosteriorTable {
    const changed = new PosteriorTable(this.length);
    for (const posterior of this) changed.push(change(posterior));
    return changed;
  }

  /** What the detector would find at this threshold. */
  candidatesAt(threshold: number): MealCandidate[] {
    const { time, evidence } = this.columns;
    const trigger = new Trigger(threshold);
    const candidates: MealCandidate[] = [];
    for (let row = 0; row < this.length; row++) {
      if (trigger.step(time[row], evidence[row])) candidates.push(candidateOf(this.at(row)));
    }
    return candidates;
  }

  *[Symbol.iterator](): Iterator<MealPosterior> {
    for (let row = 0; row < this.length; row++) yield this.at(row);
  }

  private at(row: number): MealPosterior {
    const { time, meals, priorFactor, size, bolusAge } = this.columns;
    return {
      time: time[row],
      meals: TARGETS.online.slots.map((_, slot) => meals[row * SLOTS + slot]),
      priorFactor: priorFactor[row],
      size: size[row],
      bolusAge: bolusAge[row],
    };
  }
}
