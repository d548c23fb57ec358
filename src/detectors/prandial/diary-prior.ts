import { SAME_MEAL_MINUTES, SMALLEST_MEAL_GRAMS } from '../../recording/meals';
import type { Time } from '../../recording/time';
import { addTo, total } from '../../signal/series';
import { FINE_BINS, type PriorFactor } from './time-of-day-prior';

const KERNEL = FINE_BINS.gaussianKernel(25);
/** The diary has half of the weight at a time of day at which this many meals were predicted. */
const PRIOR_MEALS = 1;

/** Learns when one person eats by comparing their diary with the meals that the network has predicted. */
export class DiaryPrior {
  private readonly earlier = new MealCounts();
  private readonly today = new MealCounts();
  private latest = { time: -Infinity, grams: 0 };

  addPredicted(time: Time, meals: number): void {
    this.today.predicted[FINE_BINS.indexOf(time)] += meals;
  }

  /** A meal counts once, when its entries add up to more than a snack. */
  addCarbs(time: Time, grams: number): void {
    if (time - this.latest.time > SAME_MEAL_MINUTES) this.latest = { time, grams: 0 };
    const wasSnack = this.latest.grams < SMALLEST_MEAL_GRAMS;
    this.latest.grams += grams;
    if (wasSnack && this.latest.grams >= SMALLEST_MEAL_GRAMS) this.today.logged[FINE_BINS.indexOf(this.latest.time)]++;
  }

  /** A day with no logged meal is skipped: it more likely shows an unused diary than a fast. */
  endDay(): void {
    const { earlier, today } = this;
    if (total(today.logged) > 0) {
      addTo(earlier.logged, today.logged);
      addTo(earlier.predicted, today.predicted);
    }
    today.logged.fill(0);
    today.predicted.fill(0);
  }

  /** The ratio of logged to predicted meals on completed days, shrunk towards `prior` while there are few. */
  factor(prior: PriorFactor, largest = Infinity): PriorFactor {
    if (total(this.earlier.logged) === 0) return prior;
    const near = (counts: Float64Array): Float64Array =>
      KERNEL.smooth(counts).map((mean) => mean / KERNEL.halfWindow[0]);
    const [logged, predicted] = [this.earlier.logged, this.earlier.predicted].map(near);
    return FINE_BINS.tabulate((bin) =>
      Math.min(
        (logged[bin] + PRIOR_MEALS * prior.at(bin * FINE_BINS.minutes)) / (predicted[bin] + PRIOR_MEALS),
        largest,
      ),
    );
  }
}

class MealCounts {
  readonly logged = FINE_BINS.zeros();
  readonly predicted = FINE_BINS.zeros();
}
