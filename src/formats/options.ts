import { flagOf } from '../messages';
import { GLUCOSE_UNITS } from '../recording/units';

/** Answers to what a file does not say. Each is needed only where the reader asks for it or infers it wrongly. */
export interface ImportOptions {
  readonly unit?: string;
  readonly dateOrder?: string;
  readonly timeZone?: string;
  readonly delimiter?: string;
  readonly encoding?: string;
  readonly decimal?: string;
  readonly timeColumn?: string;
  readonly glucoseColumn?: string;
  readonly carbsColumn?: string;
  readonly bolusColumn?: string;
  readonly idColumn?: string;
  readonly id?: string;
  readonly merge?: string;
  readonly start?: string;
  readonly elapsedUnit?: string;
  readonly gramsPerExchange?: string;
}

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;

interface OptionDescription {
  readonly meaning: string;
  readonly choices?: readonly string[];
}

export const IMPORT_OPTIONS: Readonly<Record<keyof ImportOptions, OptionDescription>> = {
  unit: { meaning: 'Glucose unit of a file that does not state it, or states it wrongly', choices: GLUCOSE_UNITS },
  dateOrder: { meaning: 'Order of day, month and year in dates such as 03/04/25', choices: DATE_ORDERS },
  timeZone: { meaning: "The wearer's zone, such as Europe/Rome or +01:00, for UTC times that carry no offset" },
  delimiter: { meaning: 'What separates cells', choices: Object.keys(DELIMITERS) },
  encoding: { meaning: 'Text encoding of a file with no byte-order mark, such as windows-1250' },
  decimal: { meaning: 'Decimal mark in numbers such as 1,234', choices: ['point', 'comma'] },
  timeColumn: { meaning: 'Name or number of the time column' },
  glucoseColumn: { meaning: 'Name or number of the glucose column' },
  carbsColumn: { meaning: 'Name or number of the carbohydrate column, or "none"' },
  bolusColumn: { meaning: 'Name or number of the bolus column, or "none"' },
  idColumn: { meaning: 'Name or number of the column that tells people apart, or "none"' },
  id: { meaning: 'Id for files that name no person; files given the same id merge' },
  merge: { meaning: 'Which files are one person: inferred, all of them, or none', choices: ['auto', 'all', 'none'] },
  start: { meaning: 'Local time at which a column of elapsed time is zero, such as 2024-03-04T08:00' },
  elapsedUnit: { meaning: 'Unit of a column of elapsed time', choices: ['seconds', 'minutes', 'hours', 'days'] },
  gramsPerExchange: { meaning: 'Grams of carbohydrate in one exchange or serving' },
};

/** How to set an option, in words that serve the command line and the library alike. */
export function howToSet(option: keyof ImportOptions, values?: readonly string[]): string {
  return `${flagOf(option)} (the option ${option})${values ? ` to ${values.join(' or ')}` : ''}`;
}
