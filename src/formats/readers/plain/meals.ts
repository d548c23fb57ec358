/** Meals that a table gives as text, as marks or as whole rows, and the unit of its carbs. */
import { noteColumns } from '../../cells/food';
import { isMissing } from '../../cells/number';
import { says, saysOnly, toWords } from '../../cells/words';
import { upperMedian } from '../../collections';
import type { TableImport } from '../../table-import';
import type { Concept } from '../../vocabulary/concepts';
import { ABSENT } from '../header';
import type { Section } from '../section';
import type { PlainColumns } from './columns';
import type { Quantity, TableFacts } from './evidence';
import type { KindColumn } from './kind-columns';
import type { Quantities } from './quantities';
import { ROLES, rankColumns } from './roles';

/** A column of meals whose numbers are smaller than this holds marks or counts, and not grams. */
const FEWEST_GRAMS = 10;
const FEWEST_AMOUNTS_FOR_WARNING = 5;

/** A column of meals holds their names, a mark or their grams. Grams are added to what was `found`. */
export function findMeal(section: Section, columns: PlainColumns, found: Record<Quantity, number[]>): number {
  const given = columns.given('meal').at(0);
  if (given !== undefined) return given;
  const filled = columns.pick(ROLES.meal, undefined, (column) => section.sample(column).length > 0);
  const meal = filled === ABSENT ? columns.label(ROLES.meal) : filled;
  const numbers = section.numbers(meal).filter(Boolean);
  const holdsGrams = upperMedian(numbers) >= FEWEST_GRAMS && !says(section.header.words[meal], 'description', 'kind');
  if (found.carbs.length === 0 && holdsGrams && numbers.length >= section.sample(meal).filter(isMark).length / 2) {
    found.carbs.push(columns.assign(meal, 'carbs'));
    return ABSENT;
  }
  const isOnEveryReading =
    found.glucose.length > 0 && isMostlyFilled(section, meal) && isMostlyFilled(section, found.glucose[0]);
  return isOnEveryReading ? ABSENT : columns.assign(meal, 'meal');
}

/** The column of `meal`s, and the others whose text says what a meal was: its food, its description and its notes. */
export function findFoods(
  section: Section,
  columns: PlainColumns,
  meal: number,
  kinds: readonly KindColumn[],
): number[] {
  const isRemark = (column: number): boolean => kinds.some((kind) => kind.column === column && kind.sort === 'remark');
  const holdsText = (column: number): boolean => section.numbers(column).length < section.sample(column).length / 2;
  const fits = (column: number): boolean =>
    column === meal || ((columns.isFree(column) || isRemark(column)) && holdsText(column));
  const ranks = rankColumns(section.header, ROLES.food).map((rank) => rank.filter(fits));
  const labelled = ranks.find((rank) => rank.length > 0) ?? [];
  const found = [meal, ...columns.given('food'), ...labelled, ...noteColumns(section.header).filter(fits)];
  const foods = [...new Set(found)].filter((column) => column !== ABSENT);
  for (const column of foods) if (columns.isFree(column)) columns.assign(column, 'food');
  return foods;
}

/** A diary with no carbs is known by two of these: its name, its nutrients and its descriptions. */
export function isMealDiary(section: Section, { name, labels }: TableFacts): boolean {
  const has = (...concepts: Concept[]): boolean => labels.some((words) => says(words, ...concepts));
  const descriptions = labels.flatMap((words, column) =>
    says(words, 'description') ? section.sample(column).slice(0, 50) : [],
  );
  const workouts = descriptions.filter((text) => says(toWords(text), 'exercise'));
  // A log of workouts has descriptions and calories too.
  const isOfWorkouts =
    has('exercise', 'otherMeasure') ||
    labels.some((words) => /duration|activity/.test(words)) ||
    workouts.length > descriptions.length / 4;
  const isNamed = name.meaning === 'meal';
  if (!isNamed && (isOfWorkouts || !['unknown', 'carbs', 'ordinary', 'manual'].includes(name.meaning))) return false;
  const hasOnlyTimes = labels.every(
    (words) => says(words, 'time', 'otherEvent') || words === 'id' || says(words, 'subject'),
  );
  return [isNamed, has('nutrient'), has('energy'), descriptions.length > 0, hasOnlyTimes].filter(Boolean).length >= 2;
}

export function isInExchanges(
  section: Section,
  carbs: number,
  quantities: Quantities,
  tableImport: TableImport,
): boolean {
  if (carbs === ABSENT) return false;
  const dimension = quantities.unitOf(carbs)?.dimension;
  if (dimension === 'exchanges' || dimension === 'insulin') return true;
  const amounts = section.numbers(carbs).filter(Boolean);
  if (amounts.length >= FEWEST_AMOUNTS_FOR_WARNING && Math.max(...amounts) < FEWEST_GRAMS) {
    tableImport.warn(
      `All values in the column "${section.header.label(carbs)}" are under ${FEWEST_GRAMS}. They were read as grams, but they may be carbohydrate exchanges.`,
    );
  }
  return false;
}

export function isMark(text: string): boolean {
  if (isMissing(text) || /^(0([.,]0+)?|no?|false)$/i.test(text)) return false;
  return !saysOnly(toWords(text), 'noMeal');
}

/** A diary may close a meal or a day with a row that adds up the foods above it. */
export function isTotal(text: string): boolean {
  return text !== '' && saysOnly(toWords(text), 'total', 'daily', 'meal', 'mealName', 'time');
}

function isMostlyFilled(section: Section, column: number): boolean {
  const { length } = section.list;
  if (column === ABSENT || length <= 10) return false;
  return section.rows.filter((row) => isMark(row.text(column))).length > 0.8 * length;
}
