import { mentionOption } from '../messages';
import type { ImportOptions } from './options';

type Option = keyof ImportOptions;

const NO_PLAIN_TABLE = 'no table needs a column to be chosen';

/** The options whose use a table records, and why each can have no effect. */
const REASONS = {
  start: `no file has elapsed times. To leave out earlier data, set ${mentionOption('from')}`,
  id: `the files name their people. To choose a person, set ${mentionOption('person')}`,
  unit: 'the files state their unit, or have no glucose. It does not change the unit of the results',
  dateOrder: 'no date leaves the order open',
  timeZone: 'no time had to be converted from UTC',
  elapsedUnit: 'no file has elapsed times',
  decimal: 'no number leaves the decimal mark open',
  delimiter: 'no file is delimited text',
  encoding: 'no file is text that needs it',
  gramsPerExchange: 'no file needs it to convert exchanges or servings',
  columns: 'no table has such a column',
  timeColumn: NO_PLAIN_TABLE,
  glucoseColumn: NO_PLAIN_TABLE,
  carbsColumn: NO_PLAIN_TABLE,
  bolusColumn: NO_PLAIN_TABLE,
  idColumn: NO_PLAIN_TABLE,
  merge: 'there is only one table',
} as const satisfies Partial<Record<Option, string>>;

export type TrackedOption = keyof typeof REASONS;

/** An option that does nothing would otherwise pass for a filter, or for a correction that was made. */
export function describeUnused(given: ImportOptions, used: ReadonlySet<TrackedOption>): string[] {
  return (Object.keys(REASONS) as TrackedOption[])
    .filter((option) => given[option] !== undefined && !used.has(option))
    .map((option) => `Setting ${mentionOption(option)} had no effect on the data, because ${REASONS[option]}.`);
}
