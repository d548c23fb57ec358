import { parseNumber } from '../../cells/number';
import { parseStamp } from '../../cells/stamp';
import { middle } from '../../collections';
import type { TableImport } from '../../table-import';
import { ListedRow, cellsOf, type Row } from '../../tables/row';
import { ABSENT } from '../reader';
import { Section } from '../section';

const MG_PER_DL_IN_GRAM_PER_LITRE = 100;
/** No sensor reads under this, so a column whose median does is in another unit. */
const LOWEST_MMOL_PER_LITRE = 2.2;

/** R's `write.table` numbers the rows, and leaves that column out of the header. */
export function withoutRowNames(section: Section, intake: TableImport): Section {
  const { header, rows, preamble } = section;
  const isNumbered = (row: Row): boolean => row.width === header.width + 1 && /^\d+$/.test(row.text(0));
  const time = header.column(/time|date/);
  if (time === ABSENT || rows.length === 0 || !parseStamp(rows[0].text(time + 1)) || !rows.every(isNumbered))
    return section;
  return new Section(
    header,
    rows.map((row) => new ListedRow(row.line, cellsOf(row).slice(1))),
    preamble,
    intake,
  );
}

/** A delimiter that should have been quoted, above all a decimal comma, moves every value after it. */
export function withoutOverlongRows(section: Section, intake: TableImport): Section {
  const width = section.header.width;
  const spills = (row: Row): boolean => row.width > width && cellsOf(row).slice(width).some(Boolean);
  const first = section.rows.find(spills);
  if (!first || !intake.isDelimited) return section;
  const isFaulty = (row: Row): boolean => row.width > width;
  if (section.rows.filter(isFaulty).length > section.rows.length / 2) {
    intake.fail('The rows have more cells than the header. Name every column, and quote decimal commas.', first.line);
  }
  for (const row of section.rows.filter(isFaulty)) intake.count('skipped', 'more cells than the header', row.line);
  return section.where((row) => !isFaulty(row));
}

/** People type a date or an id only where it changes, and a merged cell is saved the same way. */
export function filledDown(section: Section, column: number, intake: TableImport): Section {
  const { rows } = section;
  if (column === ABSENT || rows.every((row) => row.text(column) !== '') || rows[0].text(column) === '') return section;
  const texts = rows.map((row) => row.text(column)).filter(Boolean);
  const isRepeated = texts.some((text, index) => text === texts[index - 1]);
  // Where people take turns, no id follows itself either, but nearly every row has one.
  if (isRepeated || (new Set(texts).size < texts.length && texts.length > rows.length / 2)) return section;
  intake.note(`Where "${section.header.label(column)}" is empty, it was taken from the row above.`);
  let above = '';
  return section.rewritten(column, (row) => (above = row.text(column) || above));
}

/** Glucose in g/L, as it is written in France, would pass for very low mmol/L. */
export function withoutGramsPerLitre(section: Section, column: number, intake: TableImport): Section {
  const label = section.header.label(column);
  const typical = middle(section.numbers(column).filter((value) => value > 0));
  if (typical < 10 && /\bg l$/.test(section.header.words[column])) {
    intake.note(`"${label}" was turned from g/L into mg/dL.`);
    return section.rewritten(column, (row) => {
      const value = parseNumber(row.text(column));
      return value === undefined ? row.text(column) : (value * MG_PER_DL_IN_GRAM_PER_LITRE).toFixed(1);
    });
  }
  if (typical < LOWEST_MMOL_PER_LITRE && !/mmol/i.test(label) && intake.options.unit === undefined) {
    const problem = `"${label}" holds values such as ${typical}, which is too low for mmol/L or mg/dL.`;
    intake.fail(`${problem} If they are g/L, end its name with "(g/L)".`, section.header.line);
  }
  return section;
}
