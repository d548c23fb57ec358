export type Direction = 'ascending' | 'descending';

/** The figure that a cell begins with, as in `1,204`, `<0.001`, `-3.5 %` or `12 [8, 20]`. */
const LEADING_NUMBER = /^([<>≤≥]?)\s?([-+−]?(?:(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?(?:e[-+]\d+)?|Infinity$))/;
/** `>240` is more than 240. */
const BOUNDS: Partial<Record<string, number>> = { '<': -2, '≤': -1, '≥': 1, '>': 2 };
const MISSING = /^(–|NaN|)$/;
/** It puts p2 before p10, and dates and clock times in their order. */
const TEXT_ORDER = new Intl.Collator('en', { numeric: true });

/** In either direction, numbers come first, then text, and missing values last. Ties keep their order. */
export function sortRows<Row>(rows: readonly Row[], cellOf: (row: Row) => string, direction: Direction): Row[] {
  const sign = direction === 'ascending' ? 1 : -1;
  return rows
    .map((row) => ({ row, ...sortKey(cellOf(row).trim()) }))
    .sort(
      (a, b) =>
        a.group - b.group || sign * (a.value - b.value || a.bound - b.bound || TEXT_ORDER.compare(a.text, b.text)),
    )
    .map(({ row }) => row);
}

/** In a day that starts at 04:00, 01:30 counts as 25:30. Any other cell stays as it is. */
export function inDayFrom(dayStartsAt: string, cell: string): string {
  return /^\d\d:\d\d$/.test(cell) && cell < dayStartsAt ? `${Number(cell.slice(0, 2)) + 24}${cell.slice(2)}` : cell;
}

function sortKey(text: string): { group: number; value: number; bound: number; text: string } {
  if (MISSING.test(text)) return { group: 2, value: 0, bound: 0, text: '' };
  const match = LEADING_NUMBER.exec(text);
  if (!match) return { group: 1, value: 0, bound: 0, text };
  const [, bound, figure] = match;
  return { group: 0, value: Number(figure.replaceAll(',', '').replace('−', '-')), bound: BOUNDS[bound] ?? 0, text };
}
