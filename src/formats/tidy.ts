/** What the reader and the writer of the tidy CSV agree on. */
import type { MealOrigin } from '../recording/recording';

export const TIDY = 'tidy';

export const TIDY_VALUES = ['glucose', 'carbs', 'bolus', 'basal', 'calibration'] as const;
export const TIDY_COLUMNS = ['id', 'time', ...TIDY_VALUES, 'flags'] as const;

/** The words of the `flags` column, which keeps the other columns numeric. docs/formats.md explains them. */
export type TidyFlag = 'low' | 'high' | 'overlap' | 'meal' | 'hypo' | 'again' | 'break' | MealOrigin;

/** The apostrophe that prevents a spreadsheet from running a cell as a formula. */
const ESCAPE = /^'(?='*[-=+@\t\r＝＋－＠])/;

/** `writeCsv` escapes an id or a food such as `=1+1`. One that already looks escaped needs a second apostrophe. */
export function escapeText(text: string): string {
  return text.replace(ESCAPE, "''");
}

export function unescapeText(text: string): string {
  return text.startsWith("'") ? text.replace(ESCAPE, '') : text;
}
