import { nameReferences } from './format/manual';
import { numericColumns, type TableBlock, type View } from './format/view';
import { toTextParts } from './text-parts';

/** The view for a terminal. */
export function toText({ title, findings, blocks }: View): string {
  const body = blocks.flatMap(toTextParts).map((part) => (typeof part === 'string' ? part : table(part)));
  return printable([title?.toUpperCase(), findings && nameReferences(findings), ...body].filter(Boolean).join('\n\n'));
}

/** Text from a file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replaceAll('\u00a0', ' ').replace(/(?!\n)\p{Cc}/gu, '\ufffd');
}

function table(block: TableBlock): string {
  const isNumeric = numericColumns(block);
  const rows = [block.columns, ...block.rows].map((row) => row.map((cell) => cell.replace(/\s/g, ' ')));
  const widths = block.columns.map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => (isNumeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join('  ')
      .trimEnd();
  const rule = widths.map((width) => '-'.repeat(width));
  return [...(block.caption ? [block.caption] : []), ...[rows[0], rule, ...rows.slice(1)].map(line)].join('\n');
}
