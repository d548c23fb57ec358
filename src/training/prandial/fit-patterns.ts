import { BINS, softmax, type EatingPattern } from '../../detectors/prandial/eating-patterns';
import { total } from '../../signal/series';
import type { TalliedPerson } from './day-tallies';

const MOST_PATTERNS = 5;
const PEOPLE_PER_PATTERN = 15;
const ITERATIONS = 10;
const KERNEL = BINS.gaussianKernel(15);
/** This share of a pattern's meals is spread over the whole day, so that no hour is ruled out. */
const EVEN_SHARE = 0.05;

type Counts = Readonly<Record<'meals' | 'logged' | 'observedDays', Float64Array>>;

/** Groups the people by when they log their meals: a mixture of multinomials, fitted by expectation maximisation. */
export function fitPatterns(people: readonly TalliedPerson[]): EatingPattern[] {
  const count = Math.max(1, Math.min(MOST_PATTERNS, Math.floor(people.length / PEOPLE_PER_PATTERN)));
  const sorted = people
    .map(({ days, weight }) => ({ weight, ...sumOf(days, () => 1) }))
    .map((person) => ({
      ...person,
      regularity: logLikelihood(person, toRates(person.logged, person)) / total(person.logged),
    }))
    .sort((first, second) => first.regularity - second.regularity);

  // The first groups run from the least to the most regular eaters.
  let memberships = sorted.map((_, rank) =>
    Array.from({ length: count }, (_, group) => Number(group === Math.floor((rank * count) / sorted.length))),
  );
  const maximise = (): EatingPattern[] => {
    const groups = Array.from({ length: count }, (_, group) =>
      sumOf(sorted, (index) => sorted[index].weight * (memberships[index][group] + 1e-3)),
    );
    const allDays = groups.reduce((sum, { observedDays }) => sum + total(observedDays), 0);
    return groups.map((group) => ({
      share: rounded(total(group.observedDays) / allDays),
      logged: toRates(group.logged, group),
      predicted: toRates(group.meals, group),
    }));
  };
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const patterns = maximise();
    memberships = sorted.map((person) =>
      softmax(patterns.map(({ share, logged }) => Math.log(share) + logLikelihood(person, logged))),
    );
  }
  return maximise();
}

function sumOf(parts: readonly Counts[], weightAt: (index: number) => number): Counts {
  const sum = (key: keyof Counts): Float64Array =>
    BINS.zeros().map((_, bin) => parts.reduce((sum, part, index) => sum + weightAt(index) * part[key][bin], 0));
  return { meals: sum('meals'), logged: sum('logged'), observedDays: sum('observedDays') };
}

function toRates(meals: Float64Array, { observedDays }: Counts): number[] {
  const days = KERNEL.smooth(observedDays);
  const rates = KERNEL.smooth(meals).map((count, bin) => (days[bin] > 0 ? count / days[bin] : 0));
  const mean = total(rates) / rates.length;
  return Array.from(rates, (rate) => (mean > 0 ? rounded(EVEN_SHARE + ((1 - EVEN_SHARE) * rate) / mean) : 1));
}

function logLikelihood({ logged }: Counts, rates: readonly number[]): number {
  return logged.reduce((sum, count, bin) => sum + count * Math.log(rates[bin]), 0);
}

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
