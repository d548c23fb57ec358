/** What each action of a review does to the edits. */
import {
  keyOfMeal,
  suggestsMeal,
  type DoubtfulEvent,
  type EditedEntry,
  type Logged,
  type Meal,
  type Revision,
} from '../../src/recording/edits';
import { SAME_MEAL_MINUTES } from '../../src/recording/meals';
import type { Decision } from '../../src/recording/recording';
import type { Item } from './items';

export function addMeal(meal: Meal, acceptedFrom?: string): Revision {
  return { remove: [], add: [{ edit: 'add', meal, acceptedFrom }] };
}

/** A meal that was accepted from a detector stays so, unless it is put back as the diary has it. */
export function changeMeal({ entry, edit, logged }: EditedEntry, change: Partial<Meal>, detector?: string): Revision {
  const meal = { time: entry.time, grams: entry.grams, food: entry.food, ...change };
  const acceptedFrom = detector ?? (edit?.edit === 'delete' ? undefined : edit?.acceptedFrom);
  const remove = edit ? [edit] : [];
  if (!logged) return { ...addMeal(meal, acceptedFrom), remove };
  if (keyOfMeal(meal) === keyOfMeal(logged)) return { remove, add: [] };
  return { remove, add: [{ edit: 'change', logged: nameOf(logged), meal, acceptedFrom }] };
}

export function deleteMeal({ edit, logged }: EditedEntry): Revision {
  return { remove: edit ? [edit] : [], add: logged ? [{ edit: 'delete', logged: nameOf(logged) }] : [] };
}

/** Takes back the decision on an item, or else the edit of its logged meal. Undefined if it has neither. */
export function restore({ decision, meal, deleted }: Item): Revision | undefined {
  const edit = decision ?? deleted?.edit ?? (meal?.logged && meal.edit);
  return edit && { remove: [edit], add: [] };
}

/** `items` are all of the person's. */
export function accept(item: Item, doubt: DoubtfulEvent, items: readonly Item[], detector: string): Revision {
  const { suggested, finding } = doubt;
  if (!suggested) return decide('confirm', doubt);
  if (suggestsMeal(finding)) return addMeal(suggested, detector);
  const shift = suggested.time - item.time;
  return combine(coursesOf(item, items).map((meal) => changeMeal(meal, { time: meal.entry.time + shift }, detector)));
}

/** A missed meal is rejected as a meal. Anything else is rejected as a finding, and the diary stays. */
export function reject(item: Item, doubt: DoubtfulEvent, items: readonly Item[]): Revision {
  return doubt.finding === 'missed' ? combine(coursesOf(item, items).map(deleteMeal)) : decide('reject', doubt);
}

function decide(edit: Decision['edit'], { finding, time }: DoubtfulEvent): Revision {
  return { remove: [], add: [{ edit, finding, time }] };
}

/** The entries that the analyses join into the meal that begins with this one. */
function coursesOf({ time }: Item, items: readonly Item[]): EditedEntry[] {
  const isCourse = (other: Item): boolean => other.time >= time && other.time <= time + SAME_MEAL_MINUTES;
  return items.filter(isCourse).flatMap(({ meal }) => meal ?? []);
}

function combine(revisions: readonly Revision[]): Revision {
  return { remove: revisions.flatMap(({ remove }) => remove), add: revisions.flatMap(({ add }) => add) };
}

function nameOf({ time, grams }: Logged): Logged {
  return { time, grams };
}
