/** A user's corrections of a meal diary. The panel's page applies them too, so that it can show each one at once. */
import type { CarbEntry, Decision, Finding, MealOrigin } from './recording';
import { firstAfter, firstAtOrAfter, type Time } from './time';

/** One export may give seconds and tenths of a gram, and the next may not. */
const SAME_ENTRY = { minutes: 1, grams: 0.5 } as const;
/** Another detector, or a fresh export, places the same rise a little differently. */
export const SAME_FINDING_MINUTES = 15;
/** The readers skip a larger entry as implausible. */
export const MOST_GRAMS = 500;

export type Meal = Pick<CarbEntry, 'time' | 'grams' | 'food'>;
/** Names an entry of the diary by what it holds, since its line differs from export to export. */
export type Logged = Pick<CarbEntry, 'time' | 'grams'>;

/** `acceptedFrom` is the id of the detector that suggested the meal, or its new time. */
export type MealEdit =
  | { readonly edit: 'add'; readonly meal: Meal; readonly acceptedFrom?: string }
  | { readonly edit: 'change'; readonly logged: Logged; readonly meal: Meal; readonly acceptedFrom?: string }
  | { readonly edit: 'delete'; readonly logged: Logged };

/** Edits say how the diary should be, and not how it came to be so: a meal that was moved twice has one edit. */
export type Edit = MealEdit | Decision;

/** One step of a review. Swapping the two lists undoes it. */
export interface Revision {
  readonly remove: readonly Edit[];
  readonly add: readonly Edit[];
}

/** Something that an analysis doubts, for the user to accept or reject. */
export interface DoubtfulEvent extends Pick<Decision, 'finding' | 'time'> {
  /** What was found, and why, as text. */
  readonly description: string;
  /** Of a detection, which is marked on the glucose line. */
  readonly alarmTime?: Time;
  /** The meal to add, or the time to move a logged meal to. */
  readonly suggested?: Logged;
}

export interface Doubts {
  /** The id of the one that raised them. */
  readonly detector: string;
  readonly events: readonly DoubtfulEvent[];
}

export interface EditedEntry {
  readonly entry: CarbEntry;
  /** Absent for an entry that is as the diary has it. */
  readonly edit?: MealEdit;
  /** The diary's entry, unless the meal was added. */
  readonly logged?: CarbEntry;
}

export interface EditedDiary {
  /** In time order. */
  readonly entries: readonly EditedEntry[];
  readonly deleted: readonly EditedEntry[];
  /** The diary already has their result, as when it was exported with these edits. */
  readonly redundant: readonly MealEdit[];
  /** They name an entry that the diary does not have, or that an earlier edit has taken. */
  readonly unmatched: readonly MealEdit[];
}

export function isDecision(edit: Edit): edit is Decision {
  return 'finding' in edit;
}

/** Where the edit is seen on the plot. */
export function timeOfEdit(edit: Edit): Time {
  if (isDecision(edit)) return edit.time;
  return edit.edit === 'delete' ? edit.logged.time : edit.meal.time;
}

/** Equal for edits that say the same, to the second. */
export function keyOfEdit(edit: Edit): string {
  if (isDecision(edit)) return [edit.edit, edit.finding, keyOfMeal(edit)].join();
  const result = edit.edit === 'delete' ? [] : [keyOfMeal(edit.meal), edit.acceptedFrom];
  return [edit.edit, edit.edit !== 'add' && keyOfMeal(edit.logged), ...result].join();
}

export function keyOfMeal({ time, grams, food }: Meal): string {
  return JSON.stringify([Math.round(60 * time), grams, food]);
}

/** Of several equal edits, only as many go as are named. */
export function withoutEdits<Item>(
  items: readonly Item[],
  removed: readonly Edit[],
  editOf: (item: Item) => Edit,
): Item[] {
  const keys = removed.map(keyOfEdit);
  return items.filter((item) => {
    const index = keys.indexOf(keyOfEdit(editOf(item)));
    if (index >= 0) keys.splice(index, 1);
    return index < 0;
  });
}

export function applyRevision(edits: readonly Edit[], { remove, add }: Revision): Edit[] {
  return [...withoutEdits(edits, remove, (edit) => edit), ...add];
}

export function editDiary(diary: readonly CarbEntry[], edits: readonly Edit[]): EditedDiary {
  const times = diary.map(({ time }) => time);
  const alike = ({ time, grams = -1 }: Logged): number[] => {
    const [from, to] = [firstAfter(times, time - SAME_ENTRY.minutes), firstAtOrAfter(times, time + SAME_ENTRY.minutes)];
    return Array.from({ length: to - from }, (_, offset) => from + offset)
      .filter((index) => Math.abs((diary[index].grams ?? -1) - grams) <= SAME_ENTRY.grams)
      .sort((a, b) => Math.abs(times[a] - time) - Math.abs(times[b] - time));
  };

  // A tidy CSV that was exported with an edit holds its result, and perhaps another meal where this one was.
  const isExported = (edit: MealEdit): boolean =>
    edit.edit !== 'delete' &&
    alike(edit.meal).some(
      (index) => diary[index].origin !== undefined && keyOfMeal(diary[index]) === keyOfMeal(edit.meal),
    );

  const editAt = new Map<number, MealEdit>();
  const withoutEntry: MealEdit[] = [];
  for (const edit of edits) {
    if (isDecision(edit)) continue;
    const index =
      edit.edit === 'add' || isExported(edit) ? undefined : alike(edit.logged).find((other) => !editAt.has(other));
    if (index === undefined) withoutEntry.push(edit);
    else editAt.set(index, edit);
  }
  const isRedundant = (edit: MealEdit): boolean =>
    edit.edit !== 'delete' && alike(edit.meal).some((index) => diary[index].origin !== undefined || !editAt.has(index));
  const open = withoutEntry.filter((edit) => !isRedundant(edit));

  const entries: EditedEntry[] = [];
  const deleted: EditedEntry[] = [];
  diary.forEach((entry, index) => {
    const edit = editAt.get(index);
    if (edit?.edit === 'delete') deleted.push({ entry, edit, logged: entry });
    else entries.push({ entry: edit ? entryAfter(edit, entry) : entry, edit, logged: entry });
  });
  for (const edit of open) if (edit.edit === 'add') entries.push({ entry: entryAfter(edit), edit });
  return {
    entries: entries.sort((a, b) => a.entry.time - b.entry.time),
    deleted,
    redundant: withoutEntry.filter(isRedundant),
    unmatched: open.filter(({ edit }) => edit !== 'add'),
  };
}

function entryAfter({ meal, acceptedFrom }: Exclude<MealEdit, { edit: 'delete' }>, logged?: CarbEntry): CarbEntry {
  const ownOrigin = logged ? (logged.origin ?? 'edited') : 'added';
  const origin: MealOrigin = acceptedFrom ? `${logged ? 'retimed' : 'accepted'}:${acceptedFrom}` : ownOrigin;
  return { ...meal, ...(logged?.treatsHypo && { treatsHypo: true }), origin };
}

/** A detection and the audit's unlogged meal both say that a meal was eaten where none is logged. */
export function suggestsMeal(finding: Finding): boolean {
  return finding === 'detection' || finding === 'unlogged';
}

/** What the user has decided about a finding, if anything. */
export function decisionOn(decisions: readonly Decision[], finding: Finding, time: Time): Decision | undefined {
  return decisions.find(
    (other) =>
      Math.abs(other.time - time) <= SAME_FINDING_MINUTES &&
      (other.finding === finding || (suggestsMeal(other.finding) && suggestsMeal(finding))),
  );
}
