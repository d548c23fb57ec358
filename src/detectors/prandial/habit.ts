import { MINUTES_PER_DAY, minuteOfDay, type Time } from '../../recording/time';
import { total } from '../../signal/series';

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
    const totalMinutes = total(watchedMinutes);
    if (totalMinutes < BIN_MINUTES) return () => 1;
    const priorMinutes = PRIOR_DAYS * BIN_MINUTES;
    const priorMeals = (priorMinutes * total(suspected)) / totalMinutes;
    const [narrow, broad] = [NARROW, BROAD].map((kernel) => {
      const minutes = blur(watchedMinutes, kernel);
      return blur(suspected, kernel).map((meals, bin) => (meals + priorMeals) / (minutes[bin] + priorMinutes));
    });
    return tabulate((bin) => (narrow[bin] / broad[bin]) ** SHARPENING);
  }
}

/** Learns when one person eats by holding their diary against the meals that the network has suspected. */
export class DiaryHabit {
  private readonly earlier = new Tally();
  private today = new Tally();

  addSuspected(time: Time, meals: number): void {
    this.today.suspected[binOf(time)] += meals;
  }

  addLogged(time: Time): void {
    this.today.logged[binOf(time)]++;
  }

  /** A day on which no meal was logged tells of the diary, not of the person. */
  endDay(): void {
    const { earlier, today } = this;
    this.today = new Tally();
    if (total(today.logged) === 0) return;
    for (let bin = 0; bin < BINS; bin++) {
      earlier.logged[bin] += today.logged[bin];
      earlier.suspected[bin] += today.suspected[bin];
    }
  }

  /** Logged over suspected meals on the days that have ended, drawn towards `prior` while they are few. */
  factor(prior: HabitFactor): HabitFactor {
    if (total(this.earlier.logged) === 0) return prior;
    const near = (counts: Float64Array): Float64Array => blur(counts, DIARY).map((mean) => mean / DIARY[0]);
    const [logged, suspected] = [this.earlier.logged, this.earlier.suspected].map(near);
    return tabulate((bin) => (logged[bin] + PRIOR_MEALS * prior(bin * BIN_MINUTES)) / (suspected[bin] + PRIOR_MEALS));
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

/** One half of a Gaussian over bins, from its middle out to three standard deviations. The whole sums to 1. */
function bell(deviationMinutes: number): Float64Array {
  const deviation = deviationMinutes / BIN_MINUTES;
  const heights = new Float64Array(3 * deviation + 1).map((_, away) => Math.exp(-((away / deviation) ** 2) / 2));
  const whole = 2 * total(heights) - heights[0];
  return heights.map((height) => height / whole);
}

/** The weighted mean around each bin, across midnight. */
function blur(values: Float64Array, kernel: Float64Array): Float64Array {
  const threeDays = new Float64Array(3 * BINS);
  for (let day = 0; day < 3; day++) threeDays.set(values, day * BINS);
  const means = new Float64Array(BINS);
  for (let bin = 0, middle = BINS; bin < BINS; bin++, middle++) {
    let mean = kernel[0] * values[bin];
    for (let away = 1; away < kernel.length; away++) {
      mean += kernel[away] * (threeDays[middle - away] + threeDays[middle + away]);
    }
    means[bin] = mean;
  }
  return means;
}
