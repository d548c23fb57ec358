import { DataError } from '../../errors';
import { MINUTES_PER_DAY, formatTime } from '../../recording/time';
import { fromSerialDate } from '../cells/timestamp';
import { enforceLimit } from '../limits';
import { ListedRow } from './row';
import type { Table } from './table';
import { walkXml, type XmlElement } from './xml';

const WORKBOOK = 'xl/workbook.xml';
/** The built-in number formats that show a date or a time (ECMA-376, 18.8.30). */
const DATE_FORMAT_IDS = /^(1[4-9]|2[0-2]|2[7-9]|3[0-6]|4[5-7]|5[0-8])$/;
const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_SERIAL_DATE = 2_958_465;

type Parts = ReadonlyMap<string, Uint8Array>;

interface Workbook {
  readonly file: string;
  readonly strings: readonly string[];
  /** By style index. */
  readonly showsDate: readonly boolean[];
  readonly epochDays: number;
}

export function isWorkbook(parts: Parts): boolean {
  return parts.has(WORKBOOK);
}

/** The sheets of an .xlsx file that are not blank, by name. Cells shown as dates become ISO text. */
export function parseWorkbook(parts: Parts, file: string): Map<string, Table> {
  const part = (name: string): string => new TextDecoder().decode(parts.get(name));
  const elements = (name: string): XmlElement[] => {
    const found: XmlElement[] = [];
    walkXml(part(name), file, { open: (element) => found.push(element) });
    return found;
  };

  const contents = elements(WORKBOOK);
  const from1904 = contents.some(({ attributes }) => ['1', 'true'].includes(attributes.date1904 ?? ''));
  const workbook: Workbook = {
    file,
    strings: sharedStrings(part('xl/sharedStrings.xml'), file),
    showsDate: dateStyles(elements('xl/styles.xml')),
    epochDays: from1904 ? DAYS_FROM_1900_TO_1904 : 0,
  };
  const targets = new Map(
    elements('xl/_rels/workbook.xml.rels').map(({ attributes }) => [attributes.Id, attributes.Target]),
  );

  const sheets = new Map<string, Table>();
  for (const { attributes } of contents.filter(({ name }) => name === 'sheet')) {
    const path = `xl/${targets.get(attributes.id)?.replace(/^\/?xl\//, '') ?? ''}`;
    if (!parts.has(path))
      throw new DataError('One of the sheets of this workbook is missing. Save it again.', { file });
    const table = parseSheet(part(path), workbook);
    if (table.rows.length > 0) sheets.set(attributes.name ?? path, table);
  }
  return sheets;
}

function sharedStrings(xml: string, file: string): string[] {
  const strings: string[] = [];
  walkXml(xml, file, {
    open: ({ name }) => name === 'si' && strings.push(''),
    text(text, { name, parent }) {
      if (name === 't' && parent?.name !== 'rPh') strings[strings.length - 1] += text;
    },
  });
  return strings;
}

function dateStyles(styles: readonly XmlElement[]): boolean[] {
  const formats = styles.filter(({ name }) => name === 'numFmt');
  const codes = new Map(formats.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  return styles
    .filter(({ name, parent }) => name === 'xf' && parent?.name === 'cellXfs')
    .map(({ attributes: { numFmtId = '' } }) => {
      const symbols = codes.get(numFmtId)?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
      return symbols === undefined ? DATE_FORMAT_IDS.test(numFmtId) : /[dyh]|mm?:s/i.test(symbols);
    });
}

function parseSheet(xml: string, workbook: Workbook): Table {
  const rows: { line: number; cells: string[] }[] = [];
  let cells: string[] = [];
  let cell: XmlElement['attributes'] = {};
  let column = -1;
  let size = 0;
  walkXml(xml, workbook.file, {
    open({ name, attributes }) {
      if (name === 'row') {
        [cells, column] = [[], -1];
        const line = Number(attributes.r) || (rows.at(-1)?.line ?? 0) + 1;
        enforceLimit('rows', rows.push({ line, cells }), workbook.file);
      } else if (name === 'c') {
        [cell, column] = [attributes, columnOf(attributes.r) ?? column + 1];
      }
    },
    text(text, { name }) {
      if (name !== 'v' && name !== 't') return;
      enforceLimit('cells', (size += Math.max(0, column + 1 - cells.length)), workbook.file);
      cells[column] = (cells.at(column) ?? '') + cellText(text, cell, workbook);
    },
  });
  const trimmed = rows.map((row) => ({ line: row.line, cells: row.cells.map((text) => text.trim()) }));
  const filled = trimmed.filter((row) => row.cells.some(Boolean));
  return { syntax: 'sheet', rows: filled.map((row) => new ListedRow(row.line, row.cells)) };
}

/** From a reference such as `AB12`, counted from 0. */
function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0].split('');
  return letters && letters.reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0) - 1;
}

function cellText(text: string, { t: type = 'n', s: style }: XmlElement['attributes'], workbook: Workbook): string {
  if (type === 's') return workbook.strings.at(Number(text)) ?? '';
  const serial = Number(text);
  const isDate = type === 'n' && workbook.showsDate[Number(style ?? 0)] && serial >= 0 && serial < LAST_SERIAL_DATE;
  if (!isDate) return text;
  if (serial < 1) return formatTime(serial * MINUTES_PER_DAY).slice(11);
  return formatTime(fromSerialDate(serial + workbook.epochDays)).replace('T00:00:00', '');
}
