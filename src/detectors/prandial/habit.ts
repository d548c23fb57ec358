import { sum } from 'simple-statistics';
import { MINUTES_PER_DAY, minuteOfDay, type Time } from '../../recording/time';

const BIN_MINUTES = 5;
const BINS = MINUTES_PER_DAY / BIN_MINUTES;

const NARROW = bell(10);
const BROAD = bell(180);
/** Habits count for half after this many days. */
const PRIOR_DAYS = 3;
/** The network blurs the time of a meal, so true habits are sharper than the ones that it sees. */
const SHARPENING = 1.2;

const DIARY = bell(25);
/** The diary counts for half at a time of day by which this many meals were expected. */
const PRIOR_MEALS = 1;

/** How many times likelier than the network thinks a meal is at a time of day. */
export type HabitFactor = (time: Time) => number;

/**
 * Bayes' rule, given the meals expected in a window before and after weighing by habit. Dividing by this lets habit
 * move a likely meal, but not turn it into two.
 */
export function habitNormaliser(seen: number, weighed: number): number {
  return 1 + (weighed - seen) / Math.max(seen, 1);
}

/** Learns when one person eats from the meals that the network has suspected, which needs no labels. */
export class Habit {
  private readonly watchedMinutes = new Float64Array(BINS);
  private readonly suspected = new Float64Array(BINS);

  /** Notes the expected number of meals in the `minutes` around `time`. Negative amounts take a note back. */
  add(time: Time, meals: number, minutes: number): void {
    this.suspected[binOf(time)] += meals;
    this.watchedMinutes[binOf(time)] += minutes;
  }

  /** Each time of day against the hours around it. The broad shape of a day is already known to the network. */
  factor(): HabitFactor {
    const { suspected, watchedMinutes } = this;
    const totalMinutes = sum([...watchedMinutes]);
    if (totalMinutes < BIN_MINUTES) return () => 1;
    const priorMinutes = PRIOR_DAYS * BIN_MINUTES;
    const priorMeals = (priorMinutes * sum([...suspected])) / totalMinutes;
    const rate = (kernel: Float64Array, bin: number): number =>
      (blur(suspected, kernel, bin) + priorMeals) / (blur(watchedMinutes, kernel, bin) + priorMinutes);
    return tabulate((bin) => (rate(NARROW, bin) / rate(BROAD, bin)) ** SHARPENING);
  }
}

/** Learns when one person eats by holding their diary against the meals that the network has suspected. */
export class DiaryHabit {
  private readonly total = new Tally();
  private today = new Tally();

  addSuspected(time: Time, meals: number): void {
    this.today.suspected[binOf(time)] += meals;
  }

  addLogged(time: Time): void {
    this.today.logged[binOf(time)]++;
  }

  /** A day on which no meal was logged tells of the diary, not of the person. */
  endDay(): void {
    const { total, today } = this;
    this.today = new Tally();
    if (today.logged.every((count) => count === 0)) return;
    for (let bin = 0; bin < BINS; bin++) {
      total.logged[bin] += today.logged[bin];
      total.suspected[bin] += today.suspected[bin];
    }
  }

  /** Logged over suspected meals on the days that have ended, drawn towards `prior` while they are few. */
  factor(prior: HabitFactor): HabitFactor {
    const near = (counts: Float64Array, bin: number): number => blur(counts, DIARY, bin) / DIARY[DIARY.length >> 1];
    const { logged, suspected } = this.total;
    return tabulate(
      (bin) => (near(logged, bin) + PRIOR_MEALS * prior(bin * BIN_MINUTES)) / (near(suspected, bin) + PRIOR_MEALS),
    );
  }
}

class Tally {
  readonly logged = new Float64Array(BINS);
  readonly suspected = new Float64Array(BINS);
}

function binOf(time: Time): number {
  return Math.floor(minuteOfDay(time) / BIN_MINUTES);
}

function tabulate(factorOf: (bin: number) => number): HabitFactor {
  const factors = new Float64Array(BINS).map((_, bin) => factorOf(bin));
  return (time) => factors[binOf(time)];
}

/** A Gaussian over bins, cut off at three standard deviations, that sums to 1. */
function bell(deviationMinutes: number): Float64Array {
  const deviation = deviationMinutes / BIN_MINUTES;
  const reach = 3 * deviation;
  const heights = Array.from({ length: 2 * reach + 1 }, (_, at) => Math.exp(-(((at - reach) / deviation) ** 2) / 2));
  const total = sum(heights);
  return Float64Array.from(heights, (height) => height / total);
}

/** The weighted mean around a bin, across midnight. */
function blur(values: Float64Array, kernel: Float64Array, bin: number): number {
  let mean = 0;
  for (let at = 0, other = (bin - (kernel.length >> 1) + BINS) % BINS; at < kernel.length; at++) {
    mean += kernel[at] * values[other];
    if (++other === BINS) other = 0;
  }
  return mean;
}
