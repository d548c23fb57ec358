import { parseNumber } from '../../cells/number';
import { parseTimestamp } from '../../cells/timestamp';
import { upperMedian } from '../../collections';
import type { TableImport } from '../../table-import';
import { countFilled, greatestWidth } from '../../tables/packed-rows';
import { ListedRow, cellsOf, findRow, type Row } from '../../tables/row';
import { ABSENT } from '../header';
import { Section } from '../section';

const MG_PER_DL_IN_GRAM_PER_LITRE = 100;
/** No sensor reads under this, so a column whose median does is in another unit. */
const LOWEST_MMOL_PER_LITRE = 2.2;

/** R's `write.table` numbers the rows, and leaves that column out of the header. */
export function withoutRowNames(section: Section, tableImport: TableImport): Section {
  const { header, preamble } = section;
  const isNumbered = (row: Row): boolean => row.width === header.width + 1 && /^\d+$/.test(row.text(0));
  const time = header.column(/time|date/);
  const shiftedTime = section.list.at(0)?.text(time + 1) ?? '';
  if (time === ABSENT || !parseTimestamp(shiftedTime) || !section.rows.every(isNumbered)) return section;
  return new Section(
    header,
    section.rows.map((row) => new ListedRow(row.line, cellsOf(row).slice(1))),
    preamble,
    tableImport,
  );
}

/** A delimiter that should have been quoted, above all a decimal comma, moves every value after it. */
export function withoutOverlongRows(section: Section, tableImport: TableImport): Section {
  const width = section.header.width;
  const overflows = (row: Row): boolean => row.width > width && cellsOf(row).slice(width).some(Boolean);
  const first = greatestWidth(section.list) > width ? findRow(section.list, overflows) : undefined;
  if (!first || !tableImport.isDelimited) return section;
  const isFaulty = (row: Row): boolean => row.width > width;
  if (section.rows.filter(isFaulty).length > section.rows.length / 2) {
    tableImport.fail(
      'The rows have more cells than the header. Give every column a name, and put numbers with a decimal comma in quotation marks.',
      first.line,
    );
  }
  for (const row of section.rows.filter(isFaulty)) tableImport.count('skipped', 'more cells than the header', row.line);
  return section.where((row) => !isFaulty(row));
}

/** People type a date or an id only where it changes, and a merged cell is saved the same way. */
export function filledDown(section: Section, column: number, tableImport: TableImport): Section {
  const { list } = section;
  if (column === ABSENT || !list.at(0)?.text(column) || countFilled(list, column) === list.length) return section;
  const { rows } = section;
  const texts = rows.map((row) => row.text(column)).filter(Boolean);
  const isRepeated = texts.some((text, index) => text === texts[index - 1]);
  // Where people take turns, no id follows itself either, but nearly every row has one.
  if (isRepeated || (new Set(texts).size < texts.length && texts.length > rows.length / 2)) return section;
  tableImport.note(`Empty cells in the column "${section.header.label(column)}" were filled from the row above.`);
  let above = '';
  return section.rewritten(column, (row) => (above = row.text(column) || above));
}

/** Glucose in g/L, as it is written in France, would be mistaken for very low mmol/L. */
export function withoutGramsPerLitre(section: Section, column: number, tableImport: TableImport): Section {
  const label = section.header.label(column);
  const typical = upperMedian(section.numbers(column).filter((value) => value > 0));
  if (typical < 10 && /\bg l$/.test(section.header.words[column])) {
    tableImport.note(`The column "${label}" was converted from g/L to mg/dL.`);
    return section.rewritten(column, (row) => {
      const value = parseNumber(row.text(column));
      return value === undefined ? row.text(column) : (value * MG_PER_DL_IN_GRAM_PER_LITRE).toFixed(1);
    });
  }
  if (typical < LOWEST_MMOL_PER_LITRE && !/mmol/i.test(label) && tableImport.options.unit === undefined) {
    const problem = `The column "${label}" contains values such as ${typical}, which are too low for mmol/L or mg/dL.`;
    tableImport.fail(
      `${problem} If they are in g/L, add "(g/L)" to the end of the column's name.`,
      section.header.line,
    );
  }
  return section;
}
