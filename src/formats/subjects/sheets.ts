import { toKey } from '../cells/words';
import { groupBy } from '../collections';
import type { TableImport } from '../table-import';
import { DEFAULT_SHEET_WORDS, PERIOD_WORDS, STAGE_WORDS, anyOf } from './name-words';
import { parseFileName, type FileName } from './names';

const SHEET_OF_WORKBOOK = /^(.*\.xls[xm]?)\/[^/]*$/i;
const DEFAULT_NAME = new RegExp(`^${anyOf(DEFAULT_SHEET_WORDS)}\\d*$`);
const PERIOD_OR_STAGE = new RegExp(`^(${anyOf(PERIOD_WORDS)}\\d+|${anyOf(STAGE_WORDS)})$`);

/** The sheets of a workbook of one person go by the workbook's name, so that they stay together. */
export function nameSheets(tables: readonly TableImport[]): Map<TableImport, FileName> {
  const names = new Map<TableImport, FileName>();
  for (const [workbook, sheets] of groupBy(tables, ({ name }) => SHEET_OF_WORKBOOK.exec(name)?.[1] ?? '')) {
    if (workbook === '' || !isOnePerson(sheets)) continue;
    const name = parseFileName(workbook);
    // A vendor's workbook is a whole export, so even `export.xlsx` is not one stream among the files beside it.
    const isExport = sheets.some(({ isPartOfExport, isVendorExport }) => isPartOfExport && isVendorExport);
    for (const sheet of sheets) names.set(sheet, isExport ? { ...name, label: name.label || name.base } : name);
  }
  return names;
}

/** Whether the names of the sheets with data show no more than one person. */
function isOnePerson(sheets: readonly TableImport[]): boolean {
  const withData = sheets.filter(({ entriesBySubject }) => entriesBySubject.size > 0);
  const traces = withData.filter(hasReadings);
  const labels = new Set(traces.map(labelOf));
  const others = withData.filter((sheet) => !hasReadings(sheet)).map(labelOf);
  for (const label of others) if (label !== '' && !DEFAULT_NAME.test(label)) labels.add(label);
  return labels.size <= 1;
}

function labelOf({ name, isPartOfExport }: TableImport): string {
  const label = isPartOfExport ? '' : toKey(parseFileName(name).label);
  return PERIOD_OR_STAGE.test(label) ? '' : label;
}

function hasReadings({ entriesBySubject }: TableImport): boolean {
  return [...entriesBySubject.values()].some((entries) => entries.has('reading'));
}
