import { DataError } from '../../errors';
import { LIMITS, enforceLimit, limitError } from '../limits';
import { findLongRun } from './long-runs';
import { sheetTable, timeFormatOf, timeText, type Sheet, type TimeFormat } from './sheet';
import type { Table } from './table';
import { walkXml, type XmlElement } from './xml';

const WORKBOOK = 'xl/workbook.xml';
/** The built-in number formats that show a date or a time (ECMA-376, 18.8.30). */
const BUILT_IN_FORMATS: readonly (readonly [ids: RegExp, format: TimeFormat])[] = [
  [/^46$/, 'duration'],
  [/^(1[89]|2[01]|3[23]|4[57])$/, 'clock'],
  [/^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/, 'date'],
];
/** Stands for a text that is past the limit. XML forbids this character. */
const TOO_LONG = '\uFFFF';

type Parts = ReadonlyMap<string, Uint8Array>;

interface Workbook {
  readonly file: string;
  readonly strings: readonly string[];
  /** By style index. */
  readonly timeFormats: readonly (TimeFormat | undefined)[];
  readonly countsFrom1904: boolean;
}

export function isWorkbook(parts: Parts): boolean {
  return parts.has(WORKBOOK);
}

/** The sheets of an .xlsx file. Cells shown as dates become ISO text. */
export function parseWorkbook(parts: Parts, file: string): Sheet[] {
  const part = (name: string): string => withoutLongTexts(new TextDecoder().decode(parts.get(name)));
  const elements = (name: string): XmlElement[] => {
    const found: XmlElement[] = [];
    walkXml(part(name), file, { open: (element) => found.push(element) });
    return found;
  };

  const contents = elements(WORKBOOK);
  const countsFrom1904 = contents.some(({ attributes }) => ['1', 'true'].includes(attributes.date1904 ?? ''));
  const workbook: Workbook = {
    file,
    strings: sharedStrings(part('xl/sharedStrings.xml'), file),
    timeFormats: timeFormats(elements('xl/styles.xml')),
    countsFrom1904,
  };
  const targets = new Map(
    elements('xl/_rels/workbook.xml.rels').map(({ attributes }) => [attributes.Id, attributes.Target]),
  );

  const sheets = contents.filter(({ name }) => name === 'sheet');
  return sheets.map(({ attributes }) => {
    const path = `xl/${targets.get(attributes.id)?.replace(/^\/?xl\//, '') ?? ''}`;
    if (!parts.has(path))
      throw new DataError('One of the sheets of this workbook is missing. Save it again.', { file });
    const { name = path, state = 'visible' } = attributes;
    const table = parseSheet(part(path), { ...workbook, file: `${file}/${name}` });
    return { name, isHidden: state !== 'visible', table };
  });
}

/** The XML parser would refuse such a text too, but only the cell that holds it can tell its row. */
function withoutLongTexts(xml: string): string {
  const pieces: string[] = [];
  let from = 0;
  for (;;) {
    const tag = findLongRun(xml, '<', LIMITS.valueLength.most, from);
    const [start, end] = tag < 0 ? [0, 0] : [xml.indexOf('>', tag) + 1, xml.indexOf('<', tag)];
    if (start === 0 || end <= start) return from === 0 ? xml : [...pieces, xml.slice(from)].join(TOO_LONG);
    pieces.push(xml.slice(from, start));
    from = end;
  }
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

function timeFormats(styles: readonly XmlElement[]): Workbook['timeFormats'] {
  const formats = styles.filter(({ name }) => name === 'numFmt');
  const codes = new Map(formats.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  return styles
    .filter(({ name, parent }) => name === 'xf' && parent?.name === 'cellXfs')
    .map(({ attributes: { numFmtId = '' } }) => {
      const code = codes.get(numFmtId);
      return code === undefined ? BUILT_IN_FORMATS.find(([ids]) => ids.test(numFmtId))?.[1] : timeFormatOf(code);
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
        enforceLimit('columns', column + 1, workbook.file, rows.at(-1)?.line);
      }
    },
    text(text, { name }) {
      if (name !== 'v' && name !== 't') return;
      enforceLimit('cells', (size += Math.max(0, column + 1 - cells.length)), workbook.file);
      cells[column] = (cells.at(column) ?? '') + cellText(text, cell, workbook);
      if (cells[column].length > LIMITS.valueLength.most || cells[column].endsWith(TOO_LONG))
        throw limitError('valueLength', workbook.file, rows.at(-1)?.line);
    },
  });
  return sheetTable(rows);
}

/** From a reference such as `AB12`, counted from 0. */
function columnOf(reference = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0].split('');
  return letters && letters.reduce((column, letter) => 26 * column + parseInt(letter, 36) - 9, 0) - 1;
}

function cellText(text: string, { t: type = 'n', s: style }: XmlElement['attributes'], workbook: Workbook): string {
  if (type === 's') return workbook.strings.at(Number(text)) ?? '';
  const format = type === 'n' ? workbook.timeFormats[Number(style ?? 0)] : undefined;
  return timeText(Number(text), format, workbook.countsFrom1904) ?? text;
}
