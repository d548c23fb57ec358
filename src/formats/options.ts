import { mentionOption } from '../messages';
import { GLUCOSE_UNITS } from '../recording/units';
import { COLUMN_ROLES, toColumnRoles, type ColumnRoles } from './column-roles';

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
  /** The role of any column, by its label or number, as in `{ Sugar: 'ignore', Value: 'glucose mmol/L' }`. */
  readonly columns?: ColumnRoles | string;
  readonly plausibilityChecks?: string;
  /** Answers saved from Preview Import, as parsed JSON. `load` also takes the path of the file. */
  readonly profile?: string | object;
}

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' } as const;

interface OptionDescription {
  /** A short name, for a control in a form. */
  readonly label: string;
  readonly meaning: string;
  readonly choices?: readonly string[];
}

export const IMPORT_OPTIONS: Readonly<Record<keyof ImportOptions, OptionDescription>> = {
  unit: {
    label: 'Glucose unit',
    meaning: 'Glucose unit, for a file that does not state it or states it wrongly',
    choices: GLUCOSE_UNITS,
  },
  dateOrder: {
    label: 'Date order',
    meaning: 'Order of day, month and year in dates such as 03/04/25',
    choices: DATE_ORDERS,
  },
  timeZone: {
    label: 'Time zone',
    meaning: "The person's time zone, such as Europe/Rome or +01:00, for UTC times that have no offset",
  },
  delimiter: { label: 'Delimiter', meaning: 'Character that separates the columns', choices: Object.keys(DELIMITERS) },
  encoding: {
    label: 'Text encoding',
    meaning: 'Text encoding of a file with no byte-order mark, such as windows-1250',
  },
  decimal: { label: 'Decimal mark', meaning: 'Decimal mark in numbers such as 1,234', choices: ['point', 'comma'] },
  timeColumn: { label: 'Time column', meaning: 'Name or number of the time column' },
  glucoseColumn: { label: 'Glucose column', meaning: 'Name or number of the glucose column' },
  carbsColumn: { label: 'Carbohydrate column', meaning: 'Name or number of the carbohydrate column, or "none"' },
  bolusColumn: { label: 'Bolus column', meaning: 'Name or number of the bolus column, or "none"' },
  idColumn: { label: 'Id column', meaning: 'Name or number of the column that identifies each person, or "none"' },
  id: {
    label: 'Person id',
    meaning: 'Id for files that contain none. Files with the same id are merged as one person',
  },
  merge: {
    label: 'Merge files',
    meaning: 'Which files are merged as one person: decided automatically, all of them, or only those with the same id',
    choices: ['auto', 'all', 'none'],
  },
  start: {
    label: 'Start time',
    meaning: 'Local date and time at which a column of elapsed time is zero, such as 2024-03-04T08:00',
  },
  elapsedUnit: {
    label: 'Unit of elapsed time',
    meaning: 'Unit of a column of elapsed time',
    choices: ['seconds', 'minutes', 'hours', 'days'],
  },
  gramsPerExchange: { label: 'Grams per exchange', meaning: 'Grams of carbohydrate in one exchange or serving' },
  columns: {
    label: 'Column roles',
    meaning: `Role of a column, by its label or number: ${Object.keys(COLUMN_ROLES).join(', ')}. A unit may follow the role`,
  },
  plausibilityChecks: {
    label: 'Plausibility checks',
    meaning: 'Whether a table is refused when what was read from it is implausible as a whole',
    choices: ['on', 'off'],
  },
  profile: { label: 'Import profile', meaning: 'Answers about the files of a study, saved from Preview Import' },
};

/** The words that follow "Set" in a message: the option, and the values to choose from. */
export function howToSet(option: keyof ImportOptions, values?: readonly string[]): string {
  return `${mentionOption(option)}${values ? ` to ${values.join(' or ')}` : ''}`;
}

/** Later options replace earlier ones, and the roles of columns do so column by column. */
export function combineOptions(...layers: readonly (ImportOptions | undefined)[]): ImportOptions {
  const roles = layers.flatMap((layer) => (layer?.columns === undefined ? [] : [toColumnRoles(layer.columns)]));
  const columns = roles.length > 0 && { columns: Object.assign({}, ...roles) as ColumnRoles };
  return Object.assign({}, ...layers, columns) as ImportOptions;
}
