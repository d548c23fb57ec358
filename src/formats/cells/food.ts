import { joinFoods } from '../../recording/meals';
import type { Row } from '../tables/row';
import { unescapeText } from '../tidy';
import { isMissing, parseNumber } from './number';
import { saysOnly, toWords } from './words';

/** These only mark a meal. */
const MARK = /^(x|y|n|yes|no|true|false|ja|nein|oui|non|s[ií]|[✓✔✅]\uFE0F?)$/iu;
const NOT_NAMED = /^(not ?(reported|recorded|specified)|unknown|unspecified)$/i;
const LETTER_OR_EMOJI = /[\p{L}\p{Extended_Pictographic}]/u;

/** What these cells of a row say was eaten. */
export function foodIn(row: Row, ...columns: readonly number[]): string | undefined {
  return describeFood(columns.map((column) => row.text(column)));
}

/** Joins the texts on one line. Marks and amounts are left out, and so is "Lunch" where another text says more. */
export function describeFood(texts: readonly string[]): string | undefined {
  const described = texts.filter((text) => text !== '' && describesFood(text)).map(onOneLine);
  if (described.length < 2) return described.at(0);
  const foods = described.filter((text) => !saysOnly(toWords(text), 'mealName', 'meal'));
  return joinFoods(...(foods.length > 0 ? foods : described));
}

/** The columns in which the user can write anything. */
export function noteColumns({ words }: { readonly words: readonly string[] }): number[] {
  return [...words.keys()].filter((column) => saysOnly(words[column], 'note', 'meal'));
}

function describesFood(text: string): boolean {
  if (isMissing(text) || MARK.test(text) || NOT_NAMED.test(text) || parseNumber(text) !== undefined) return false;
  return LETTER_OR_EMOJI.test(text) && !saysOnly(toWords(text), 'meal');
}

/** A list with a food on each line stays a list. */
function onOneLine(text: string): string {
  const lines = unescapeText(text).split(/[\r\n]+/);
  return lines
    .map((line) => line.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter(Boolean)
    .join('; ');
}
