// Loaded only when it is called (scripts/on-demand.mjs). It has a bundle of its own, so it imports no code of the core.
import { read, type CellObject } from '@e965/xlsx';

export interface XlsSheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Both lists may have holes. */
  readonly rows: readonly (readonly (CellObject | undefined)[] | undefined)[];
}

export interface XlsWorkbook {
  readonly sheets: readonly XlsSheet[];
  readonly countsFrom1904: boolean;
}

/** Dates stay numbers with a format, since SheetJS would convert them in the machine's time zone. */
export default function readXls(bytes: Uint8Array): XlsWorkbook {
  const { SheetNames, Sheets, Workbook } = read(bytes, {
    type: 'array',
    dense: true,
    cellNF: true,
    cellText: false,
    cellFormula: false,
  });
  return {
    sheets: SheetNames.map((name, index) => ({
      name,
      isHidden: Boolean(Workbook?.Sheets?.at(index)?.Hidden),
      rows: Sheets[name]['!data'] ?? [],
    })),
    countsFrom1904: Boolean(Workbook?.WBProps?.date1904),
  };
}
