import { ratesOf, type CountRates } from '../counts';
import { SIGNIFICANCE_LEVEL, pairedTest, type PairedTest } from '../paired-tests';
import { countsByUnit, intervalOf, resample, type Interval, type ResamplingUnit, type UnitCounts } from './bootstrap';

interface Entry {
  readonly label: string;
  readonly evaluation: { readonly pooled: CountRates };
  /** One for each person. */
  readonly units: readonly UnitCounts[];
}

/** A paired test of F1, over the comparison's unit. */
export interface AgainstBest extends PairedTest {
  /** The label of the best. */
  readonly best: string;
  /** Of pooled F1, minus that of the best. */
  readonly differenceInterval: Interval | null;
  /** p after Holm's correction for the number of detectors tested against this best. */
  readonly adjustedP: number;
  readonly isSignificant: boolean;
}

export interface Rank {
  /** It has the highest pooled F1 among the detectors of its timing. */
  readonly isBest: boolean;
  /** Null with too little data to resample. */
  readonly intervals: Readonly<Record<keyof CountRates, Interval | null>> | null;
  /** Null for the best itself, and with too little data. */
  readonly againstBest: AgainstBest | null;
}

/** Best first. The entries must be of one timing: online and retrospective detectors are judged in different windows. */
export function rank<Ranked extends Entry>(
  entries: readonly Ranked[],
  unit: ResamplingUnit | null,
  seed: number,
): [Ranked, Rank][] {
  const sorted = entries.toSorted((a, b) => (b.evaluation.pooled.f1 ?? 0) - (a.evaluation.pooled.f1 ?? 0));
  if (!unit) return sorted.map((entry, place) => [entry, { isBest: place === 0, intervals: null, againstBest: null }]);

  const units = sorted.map((entry) => countsByUnit(entry.units, unit));
  const resampled = units.map((counts) => resample(counts, seed));
  // A unit with no meal to find has an F1 of 0 or none, whatever the detector does.
  const hasMeals = units.at(0)?.map(({ tp, fn }) => tp + fn > 0) ?? [];
  const f1s = units.map((own) => own.filter((_, index) => hasMeals[index]).map((counts) => ratesOf(counts).f1 ?? 0));
  const tests = f1s.map((own, place) => (place === 0 ? null : pairedTest(own, f1s[0])));
  const family = tests.flatMap((test) => (test ? [test.p] : []));

  return sorted.map((entry, place) => {
    const draws = resampled[place];
    const of = (rate: keyof CountRates): Interval | null => intervalOf(draws.map((rates) => rates[rate]));
    const test = tests[place];
    const adjustedP = holm(test?.p ?? 1, family);
    const ranked = {
      isBest: place === 0,
      intervals: { recall: of('recall'), precision: of('precision'), f1: of('f1'), fpPerDay: of('fpPerDay') },
      againstBest: test && {
        ...test,
        best: sorted[0].label,
        differenceInterval: intervalOf(draws.map(({ f1 }, draw) => (f1 ?? 0) - (resampled[0][draw].f1 ?? 0))),
        adjustedP,
        isSignificant: adjustedP < SIGNIFICANCE_LEVEL,
      },
    };
    return [entry, ranked];
  });
}

/** Holm's step-down adjustment of `p`, which is one of `family`. */
export function holm(p: number, family: readonly number[]): number {
  const ascending = family.filter((other) => other <= p).sort((a, b) => a - b);
  return Math.min(1, Math.max(p, ...ascending.map((other, index) => other * (family.length - index))));
}
