// Looks for settings that beat a default preset on each of the four real data sets. It chooses on every other person,
// confirms on the rest, and changes nothing:  npx tsx scripts/retune-defaults.ts $PRANDIAL_DATA [DETECTOR…]
import { mean } from 'simple-statistics';
import { ratesOf, sumCounts } from '../src/assessment/counts';
import { evaluatorFor } from '../src/assessment/evaluator';
import { protocols } from '../src/assessment/protocols/registry';
import { countMatches } from '../src/assessment/score';
import { combinations, searchSpace } from '../src/assessment/tuning/space';
import { settingsFor } from '../src/detectors/detect';
import type { Detector } from '../src/detectors/detector';
import type { SettingValue, Settings } from '../src/detectors/parameters';
import { findDetector } from '../src/detectors/registry';
import { hasLoggedMeals, type Recording } from '../src/recording/recording';
import { loadRealData } from './real-data';

const pause = [60, 90, 120];
/** Only parameters of the decision rules, which need no new pass over the readings. */
const SEARCHES: Record<string, Record<string, SettingValue[]>> = {
  'super-twisting': { residualThreshold: [0, 1, 2, 4], rateThreshold: [0.6, 0.8, 1, 1.2, 1.4, 1.6], pause },
  'super-twisting-2019': { residualThreshold: [5, 8, 11, 15, 20], rateThreshold: [0.1, 0.3, 0.5, 0.7], pause },
  grid: { threeSampleRate: [0.5, 0.7, 0.9], twoSampleRate: [0.7, 0.9, 1.1, 1.4], lowestGlucose: [80, 100], pause },
  heuristic: { riseThreshold: [10, 15, 20, 25, 30, 40], rateThreshold: [0.4, 0.6, 0.8, 1, 1.2] },
  dassau: { rateThreshold: [0.7, 0.85, 1, 1.2, 1.41], accelerationThreshold: [0.2, 0.4, 0.8], pause },
  samadi: { rateScale: [1, 1.5, 2, 2.5], trendThreshold: [1.5, 1.9, 2.23, 2.6], pause },
  loop: { rateThreshold: [0.5, 0.75, 1, 1.25, 1.5], smallestMeal: [3, 4, 5, 6], pause },
  oref0: { deviationThreshold: [3, 3.5, 4, 4.5, 5, 5.5, 6, 7], pause: [0, ...pause] },
};

/** The pooled strict F1 of each candidate. */
function score(people: readonly Recording[], detector: Detector, candidates: readonly Settings[]): number[] {
  const counts = people.map((recording) => {
    const evaluator = evaluatorFor(recording, detector, protocols.strict);
    return candidates.map(evaluator).map((person) => countMatches(person, person.days));
  });
  return candidates.map((_, index) => ratesOf(sumCounts(counts.map((own) => own[index]))).f1 ?? 0);
}

const [root, ...ids] = process.argv.slice(2);
const sets = await loadRealData(root);

/** For each change, the points of F1 that it gains over the default in each data set, on one half of the people. */
function gainsOf(detector: Detector, changes: readonly Settings[], half: 0 | 1): number[][] {
  const candidates = [{}, ...changes].map((settings) => settingsFor(detector, { settings }));
  const bySet = [...sets.values()].map(({ recordings }) => {
    const people = recordings.filter(hasLoggedMeals).filter((_, index) => index % 2 === half);
    return score(people, detector, candidates);
  });
  return changes.map((_, index) => bySet.map((f1s) => f1s[index + 1] - f1s[0]));
}

const gainsEverywhere = (gains: readonly number[]): boolean => gains.every((gain) => gain > 0);
const describe = (gains: readonly number[]): string =>
  [...sets.keys()].map((name, index) => `${name} ${gains[index].toFixed(1)}`).join(', ');

for (const id of ids.length > 0 ? ids : Object.keys(SEARCHES)) {
  const detector = findDetector(id);
  const changes = combinations(searchSpace(detector, settingsFor(detector, {}), SEARCHES[id]));
  const ranked = gainsOf(detector, changes, 0)
    .map((gains, index) => ({ settings: changes[index], gains }))
    .sort((a, b) => mean(b.gains) - mean(a.gains));
  const chosen = ranked.find(({ gains }) => gainsEverywhere(gains));
  const { settings, gains } = chosen ?? ranked[0];
  const [confirmed] = gainsOf(detector, [settings], 1);
  console.log(`${id}: ${chosen && gainsEverywhere(confirmed) ? 'change' : 'keep'} the default.`);
  console.log(
    `  Of ${changes.length} settings, ${chosen ? 'the best that gains everywhere' : 'none gains everywhere. The best'} is ${JSON.stringify(settings)}`,
  );
  console.log(`  Chosen with gains of ${describe(gains)}\n  On the other people: ${describe(confirmed)}`);
}
