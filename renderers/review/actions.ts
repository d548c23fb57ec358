import { keyOfMeal, type EditedEntry, type Meal } from '../../src/recording/edits';
import { SAME_MEAL_MINUTES } from '../../src/recording/meals';
import type { Time } from '../../src/recording/time';
import { accept, addMeal, changeMeal, deleteMeal, reject, restore } from './revisions';
import type { Session } from './session';
import type { Action } from './shortcuts';
import { STEP, resized, toStep, type Period } from './track';
import { timeText } from './wording';

export interface ActionContext {
  readonly session: Session;
  /** The time that the plot shows. */
  readonly shown: Period;
  readonly typeIn: (field: keyof Meal) => void;
  readonly complain: (problem: string) => void;
}

/** What each action would do just now. One that is not possible is undefined or false. */
export function possibleActions(context: ActionContext): Record<Action, (() => void) | undefined | false> {
  const { session, shown, typeIn } = context;
  const { selected, items, history, review, cursor = NaN } = session;
  const { meal, doubt } = selected ?? {};
  const here = cursor >= shown.from && cursor <= shown.to ? cursor : toStep((shown.from + shown.to) / 2);
  const restoring = selected && restore(selected);

  const step = (direction: 1 | -1, among: typeof items): (() => void) | false =>
    among.length > 0 && (() => session.step(direction, (item) => among.includes(item), shown.from));
  const doubts = items.filter((item) => item.doubt);
  const move = (minutes: number) => (): void =>
    meal ? change(context, meal, { time: meal.entry.time + minutes }) : session.select(here + minutes);
  const resize = (grams: number): (() => void) | undefined =>
    meal && (() => change(context, meal, { grams: resized(meal.entry.grams, grams) }));

  return {
    nextDoubt: step(1, doubts),
    previousDoubt: step(-1, doubts),
    nextItem: step(1, items),
    previousItem: step(-1, items),
    accept: selected && doubt && review && (() => session.perform(accept(selected, doubt, items, review.detector))),
    reject: selected && doubt && (() => session.perform(reject(selected, doubt, items))),
    add: () => add(context, here),
    delete: meal && (() => session.perform(deleteMeal(meal))),
    restore: restoring && (() => session.perform(restoring)),
    earlier: move(-STEP.minutes),
    later: move(STEP.minutes),
    minuteEarlier: move(-1),
    minuteLater: move(1),
    larger: resize(STEP.grams),
    smaller: resize(-STEP.grams),
    gramLarger: resize(1),
    gramSmaller: resize(-1),
    typeTime: meal && (() => typeIn('time')),
    typeGrams: meal && (() => typeIn('grams')),
    typeFood: meal && (() => typeIn('food')),
    deselect: () => session.select(session.cursor),
    undo: history.undo.length > 0 && (() => session.undo()),
    redo: history.redo.length > 0 && (() => session.redo()),
  };
}

/** Beside whatever is at that time, so that it hides nothing, and is not a detection accepted under another name. */
export function add(context: ActionContext, near: Time): void {
  const { session } = context;
  let time = near;
  while (session.items.some((item) => Math.abs(item.time - time) < 1)) time += SAME_MEAL_MINUTES + STEP.minutes;
  if (checkTime(context, time)) session.perform(addMeal({ time }));
}

export function change(context: ActionContext, meal: EditedEntry, to: Partial<Meal>): void {
  const changed = { ...meal.entry, ...to };
  if (keyOfMeal(changed) === keyOfMeal(meal.entry) || !checkTime(context, changed.time)) return;
  context.session.perform(changeMeal(meal, to));
}

function checkTime({ session, complain }: ActionContext, time: Time): boolean {
  const { from, to } = session.review?.period ?? { from: time, to: time };
  if (time >= from && time <= to) return true;
  complain(`A meal must be near the data, from ${timeText(from)} to ${timeText(to)}.`);
  return false;
}
