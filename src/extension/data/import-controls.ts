import { IMPORT_OPTIONS, type ImportOptions } from '../../formats/options';

/** Those that Preview Import has a field for. The others say what a column holds, which is chosen above the column. */
export const IMPORT_FIELDS = (Object.keys(IMPORT_OPTIONS) as (keyof ImportOptions)[]).filter(
  (option) => !/column|profile/i.test(option),
);

/** How advice in the editor names the place where an import option is set. */
export function describeImportControl(option: string): string | undefined {
  if (option === 'edits') return '"Edits" (at the top of the panel)';
  const field = IMPORT_FIELDS.find((name) => name === option);
  if (field) return `"${IMPORT_OPTIONS[field].label}" (in Preview Import, under Parameters)`;
  return /column/i.test(option) ? 'the role of the column (in Preview Import)' : undefined;
}
