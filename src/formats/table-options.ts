import { checkOptions } from './check-options';
import { combineOptions, type ImportOptions } from './options';
import { rulesFor, type Profile } from './profile';
import { findRow, type Row } from './tables/row';
import type { Table } from './tables/table';

/** As far down as a table's first header is sought. */
const HEADER_ROWS = 200;

/**
 * The options for each table of a file. Those of the file go before those of the call, which are checked already, and
 * an option goes before the profile that is given with it. Until a table is parsed, only its name can match a rule.
 */
export function optionsByTable(
  shared: ImportOptions,
  own: ImportOptions = {},
): (name: string, table?: Table) => ImportOptions {
  const layers = [shared, checkOptions(own)];
  return (name, table) => {
    const hasHeader = table && ((labels: readonly string[]): boolean => findHeaderRow(table, labels) !== undefined);
    const expanded = layers.flatMap(({ profile, ...options }) => {
      const checked = profile as Profile | undefined;
      const rules = checked ? rulesFor(checked, name, hasHeader) : [];
      return [checked?.options, ...rules.map((rule) => rule.options), options];
    });
    return combineOptions(...expanded);
  };
}

export function findHeaderRow({ rows }: Table, labels: readonly string[]): Row | undefined {
  const hasLabels = (row: Row): boolean =>
    labels.every((label, column) => row.text(column) === label) && row.text(labels.length) === '';
  return findRow(rows.slice(0, HEADER_ROWS), hasLabels);
}
