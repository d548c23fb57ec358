import { audit } from '../src/analyses/audit';
import { pairNearest } from '../src/assessment/audit/pair';
import { sumCounts, ratesOf, type Counts } from '../src/assessment/counts';
import { defineDetector } from '../src/detectors/define';
import { detect } from '../src/detectors/detect';
import type { Dataset } from '../src/formats/dataset';
import type { CarbEntry } from '../src/recording/recording';
import { Random } from '../src/signal/random';

const CORRUPTED_SHARE = 0.2;
const MOVED_MINUTES = [60, 120] as const;
const MIN_SCORED_GRAMS = 30;
/** A finding is right only if it puts the meal this near to its true time. */
const WITHIN_MINUTES = 45;

interface CorruptedEntry extends CarbEntry {
  /** Where the diary now has it, or null if it was deleted. */
  readonly loggedTime: number | null;
}

function corrupt(carbs: readonly CarbEntry[], random: Random): CorruptedEntry[] {
  const fifth = Math.round(CORRUPTED_SHARE * carbs.length);
  return random.shuffled(carbs).map((entry, place) => {
    const shift =
      place < 2 * fifth ? Math.round(random.uniform(...MOVED_MINUTES)) * (random.uniform() < 0.5 ? -1 : 1) : 0;
    return { ...entry, loggedTime: place < fifth ? null : entry.time + shift };
  });
}

/** A right finding about a meal under 30 g counts neither way. Every wrong finding counts, whatever its size. */
function count<Finding extends { time: number }>(
  truth: CorruptedEntry[],
  findings: Finding[],
  distance: (meal: CorruptedEntry, finding: Finding) => number,
): Counts {
  const found = pairNearest(truth, findings, { distance, limit: WITHIN_MINUTES, slack: MOVED_MINUTES[1] });
  const large = truth.filter(({ grams = 0 }) => grams >= MIN_SCORED_GRAMS);
  const tp = large.filter((meal) => found.has(meal)).length;
  return { tp, fn: large.length - tp, fp: findings.length - found.size, days: 0 };
}

/** Deletes a fifth of the meals and moves a fifth by 60-120 min, once for each seed, and scores the audit on them. */
export function auditCorruptedDiaries(data: Dataset, seeds: readonly number[]) {
  const results = detect(data, 'prandial-retro').people.flatMap(({ recording, detections }, person) => {
    // The detector never reads the diary, so one run of it serves every seed.
    const rises = detections.map((detection) => ({ ...detection, mealTime: detection.time }));
    const detector = defineDetector({ id: 'prandial-retro', find: () => rises });
    return seeds.map((seed) => {
      const truth = corrupt(recording.carbs, new Random(seed, person));
      const carbs = truth
        .flatMap(({ grams, loggedTime }) => (loggedTime === null ? [] : [{ time: loggedTime, grams }]))
        .sort((a, b) => a.time - b.time);
      const [{ meals }] = audit({ ...data, recordings: [{ ...recording, carbs }] }, { detector }).people;
      return {
        deleted: count(
          truth.filter(({ loggedTime }) => loggedTime === null),
          meals.filter(({ verdict }) => verdict === 'unlogged'),
          (meal, finding) => Math.abs(finding.time - meal.time),
        ),
        moved: count(
          truth.filter(({ time, loggedTime }) => loggedTime !== null && loggedTime !== time),
          meals.filter(({ verdict }) => verdict === 'mistimed'),
          (meal, { time, suggestedTime = NaN }) =>
            time === meal.loggedTime ? Math.abs(suggestedTime - meal.time) : Infinity,
        ),
      };
    });
  });
  const pooled = (fault: 'deleted' | 'moved') => {
    const counts = sumCounts(results.map((result) => result[fault]));
    const { precision, recall } = ratesOf(counts);
    return { meals: counts.tp + counts.fn, precision, recall };
  };
  return { deleted: pooled('deleted'), moved: pooled('moved') };
}
