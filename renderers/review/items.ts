import {
  SAME_FINDING_MINUTES,
  decisionOn,
  editDiary,
  isDecision,
  keyOfMeal,
  suggestsMeal,
  type DoubtfulEvent,
  type Edit,
  type EditedEntry,
} from '../../src/recording/edits';
import type { CarbEntry, Decision } from '../../src/recording/recording';
import { nearestIndex, type Time } from '../../src/recording/time';

/** One thing that can be selected: a meal, a doubt or a decision, or a meal with a doubt or a decision about it. */
export interface Item {
  /** Stays the same when the analysis runs again. */
  readonly key: string;
  readonly time: Time;
  readonly meal?: EditedEntry;
  readonly deleted?: EditedEntry;
  /** Only while it is open. */
  readonly doubt?: DoubtfulEvent;
  readonly decision?: Decision;
}

/** In time order. The doubts may be older than the edits, so those that an edit has settled are left out. */
export function listItems(
  diary: readonly CarbEntry[],
  edits: readonly Edit[],
  doubts: readonly DoubtfulEvent[],
): Item[] {
  const { entries, deleted } = editDiary(diary, edits);
  const decisions = edits.filter(isDecision);
  const times = entries.map(({ entry }) => entry.time);
  const mealNear = (time: Time): EditedEntry | undefined => {
    const nearest = entries.at(nearestIndex(times, time));
    return nearest && Math.abs(nearest.entry.time - time) <= SAME_FINDING_MINUTES ? nearest : undefined;
  };

  const others: Item[] = deleted.map((one) => ({
    key: `deleted ${keyOfMeal(one.entry)}`,
    time: one.entry.time,
    deleted: one,
  }));
  const about = new Map<EditedEntry, Pick<Item, 'doubt' | 'decision'>>();
  for (const decision of decisions) {
    const meal = suggestsMeal(decision.finding) ? undefined : mealNear(decision.time);
    if (meal) about.set(meal, { decision });
    else others.push({ key: `event ${decision.time}`, time: decision.time, decision });
  }
  for (const doubt of doubts) {
    const { finding, time } = doubt;
    if (decisionOn(decisions, finding, time)) continue;
    const meal = mealNear(time);
    if (!suggestsMeal(finding)) {
      // Whoever has edited a meal stands by it, though the detector misses it.
      if (meal && !(finding === 'missed' && meal.edit)) about.set(meal, { ...about.get(meal), doubt });
    } else if (meal?.edit?.edit !== 'add') {
      others.push({ key: `event ${time}`, time, doubt });
    }
  }
  const meals = entries.map((meal) => ({
    key: keyOfMeal(meal.entry),
    time: meal.entry.time,
    meal,
    ...about.get(meal),
  }));
  return withDistinctKeys([...meals, ...others].sort((a, b) => a.time - b.time));
}

/** A diary may hold the same entry twice. */
function withDistinctKeys(items: readonly Item[]): Item[] {
  const used = new Set<string>();
  return items.map((item) => {
    let { key } = item;
    while (used.has(key)) key += '+';
    used.add(key);
    return { ...item, key };
  });
}
