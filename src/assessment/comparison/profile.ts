import { sum } from 'simple-statistics';
import type { Detector } from '../../detectors/detector';
import type { Settings } from '../../detectors/parameters';
import { MINUTES_PER_HOUR, minuteOfDay } from '../../recording/time';
import { ratesOf, sumCounts, type CountRates, type Counts } from '../counts';
import type { Evaluator } from '../evaluator';
import type { MatchedPerson } from '../match-detections';
import type { MatchedMeal } from '../protocols/protocol';
import { countMatches } from '../score';
import { percent } from '../statistics';
import { nearestAllowed, thresholdsOf } from '../tuning/space';

interface Bins {
  readonly edges: readonly number[];
  readonly end: number | null;
  readonly valueOf: (meal: MatchedMeal) => number;
}

/** In grams. Meals of unknown size are left out. */
const SIZES: Bins = { edges: [0, 20, 40, 60, 80], end: null, valueOf: ({ grams }) => grams ?? NaN };
/** In hours from midnight. */
const HOURS: Bins = {
  edges: [0, 3, 6, 9, 12, 15, 18, 21],
  end: 24,
  valueOf: ({ time }) => minuteOfDay(time) / MINUTES_PER_HOUR,
};
const THRESHOLD_FACTORS = [0.5, 0.7, 1, 1.4, 2];

/** The scored meals from `from` up to, but not including, `to`. */
export interface RecallBin {
  readonly from: number;
  /** Null where there is no upper end. */
  readonly to: number | null;
  readonly meals: number;
  /** Percent. */
  readonly recall: number | null;
}

/** The score with all of a detector's thresholds multiplied by `factor`. */
export interface OperatingPoint extends CountRates {
  readonly factor: number;
}

/** What a detector is good at. */
export interface Profile {
  readonly recallBySize: readonly RecallBin[];
  readonly recallByHour: readonly RecallBin[];
  /** It shows whether a detector is better, or only raises more alarms. A single point if there is no threshold. */
  readonly operatingCurve: readonly OperatingPoint[];
}

/** The scored meals in each bin, and how many of them were found. */
type BinCounts = Readonly<Record<'meals' | 'found', readonly number[]>>;

/** One person's share of a profile. */
export interface ProfileCounts {
  readonly bySize: BinCounts;
  readonly byHour: BinCounts;
  readonly byFactor: readonly Counts[];
}

/** `evaluator` is the one that gave `person`, so it need not compute the detector's signals again. */
export function countProfile(
  person: MatchedPerson,
  evaluator: Evaluator,
  detector: Detector,
  sweep: boolean,
): ProfileCounts {
  const byFactor = factorsOf(detector, sweep).map((factor) => {
    const matches = factor === 1 ? person : evaluator(scaleThresholds(detector, person.settings, factor));
    const { tp, fn, fp, days } = countMatches(matches, person.days);
    return { tp, fn, fp, days };
  });
  return { bySize: countBins(person, SIZES), byHour: countBins(person, HOURS), byFactor };
}

export function poolProfiles(people: readonly ProfileCounts[], detector: Detector, sweep: boolean): Profile {
  return {
    recallBySize: poolBins(
      people.map(({ bySize }) => bySize),
      SIZES,
    ),
    recallByHour: poolBins(
      people.map(({ byHour }) => byHour),
      HOURS,
    ),
    operatingCurve: factorsOf(detector, sweep).map((factor, index) => {
      const parts = people.map(({ byFactor }) => byFactor[index]);
      // The days are summed with compensation, as in the pooled score, which the curve must pass through.
      return { factor, ...ratesOf({ ...sumCounts(parts), days: sum(parts.map(({ days }) => days)) }) };
    }),
  };
}

function countBins({ meals }: MatchedPerson, { edges, end, valueOf }: Bins): BinCounts {
  const count = (counted: readonly MatchedMeal[]): number[] => {
    const values = counted.map(valueOf);
    return edges.map((from, bin) => {
      const to = edges.at(bin + 1) ?? end ?? Infinity;
      return values.filter((value) => value >= from && value < to).length;
    });
  };
  return {
    meals: count(meals.filter(({ outcome }) => outcome !== 'unscored')),
    found: count(meals.filter(({ outcome }) => outcome === 'found')),
  };
}

function poolBins(people: readonly BinCounts[], { edges, end }: Bins): RecallBin[] {
  return edges.map((from, bin) => {
    const [meals, found] = (['meals', 'found'] as const).map((count) => sum(people.map((own) => own[count][bin])));
    return { from, to: edges.at(bin + 1) ?? end, meals, recall: percent(found, meals) };
  });
}

function factorsOf(detector: Detector, sweep: boolean): readonly number[] {
  return sweep && thresholdsOf(detector).length > 0 ? THRESHOLD_FACTORS : [1];
}

function scaleThresholds(detector: Detector, settings: Settings, factor: number): Settings {
  const thresholds = thresholdsOf(detector);
  return Object.fromEntries(
    Object.entries(detector.parameters).map(([name, parameter]) => [
      name,
      'range' in parameter && thresholds.includes(name)
        ? nearestAllowed(parameter, factor * Number(settings[name]))
        : settings[name],
    ]),
  );
}
