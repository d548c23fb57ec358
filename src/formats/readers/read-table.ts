import { parseNumber } from '../cells/number';
import { parseTimestamp } from '../cells/timestamp';
import { givenRoles } from '../column-roles';
import { maxBy, concatenate, groupBy, sampleEvenly } from '../collections';
import type { TableImport } from '../table-import';
import { howToSet } from '../options';
import { nextWithWords } from '../tables/packed-rows';
import { cellsOf, findRow, rowAt, type Row, type RowList } from '../tables/row';
import { NotDataError, type Table } from '../tables/table';
import { azt1d } from './azt1d';
import { carelink } from './carelink';
import { clarity } from './clarity';
import { dexcomEvents, dexcomShare } from './dexcom-api';
import { diasend } from './diasend';
import { glooko } from './glooko';
import { hupa } from './hupa';
import { libre } from './libre';
import { mysugr } from './mysugr';
import { API_COLUMNS, isApiRow, nightscout } from './nightscout';
import { nutrisense } from './nutrisense';
import { ohio } from './ohio';
import { PlainColumns } from './plain/columns';
import { plain } from './plain/plain';
import { ROLES } from './plain/roles';
import { ABSENT, Header } from './header';
import type { Reader } from './reader';
import { NO_TIME, Section } from './section';
import { isSettings, reasonToIgnoreSheet } from './side-tables';
import { simglucose } from './simglucose';
import { STRUCTURED_READERS } from './structured/readers';
import { tandem } from './tandem';
import { tidepool } from './tidepool';
import { uom } from './uom';
import { xdrip } from './xdrip';
import { ypsomed } from './ypsomed';

const VENDORS = [
  ...STRUCTURED_READERS,
  clarity,
  libre,
  carelink,
  tidepool,
  nightscout,
  tandem,
  glooko,
  xdrip,
  diasend,
  mysugr,
  nutrisense,
  ypsomed,
  dexcomEvents,
  dexcomShare,
];
/** The first that recognises a header reads the file, so `plain`, which accepts nearly any, is last. */
const READERS = [azt1d, uom, hupa, simglucose, ohio, ...VENDORS, plain];

/** How far down a file its first header is sought. */
const PREAMBLE_ROWS = 200;

const PLAIN_VALUE = /^\d{4}-\d\d-|^\d+$/;

/** A vendor's own `Name` is that of a food or an insulin, so the last of the names for an id does not count. */
const ADDED_ID = { names: [...ROLES.id.names.slice(0, -1), ...ROLES.group.names] };

type Candidate = readonly [index: number, header: Header];

interface Layout {
  readonly reader: Reader;
  /** By the index of their row. One that the file lacks is at -1. */
  readonly headers: ReadonlyMap<number, Header>;
}

/** Recognises a table by its content, and takes what it holds. */
export function readTable(table: Table, tableImport: TableImport): void {
  if (table.rows.length === 0)
    throw new NotDataError('The file is empty: all its cells are blank.', { file: tableImport.name });
  const recognised = recognise(table);
  const { reader: usualReader, headers } = recognised ?? assumeHeader(table.rows);
  for (const header of headers.values()) tableImport.assignRole(header);
  // A vendor's reader knows only its own layout, so roles that the user gave need the plain one.
  const hasGivenRoles = [...headers.values()].some(
    ({ labels }) => givenRoles(labels, tableImport.options.columns).size > 0,
  );
  if (hasGivenRoles) tableImport.use('columns');
  const reader = hasGivenRoles ? plain : usualReader;
  if (reader !== usualReader)
    tableImport.warn(
      `Roles were given to its columns, so it was read as a plain table. The rules for ${usualReader.format} no longer apply. Check the totals of carbs and insulin.`,
    );
  if (reader === plain && !hasGivenRoles && passOverSideTable(table, tableImport)) return;
  tableImport.format = reader.format;
  tableImport.isVendorExport = VENDORS.includes(reader);
  tableImport.hasKnownLayout = reader !== plain;
  // The largest section goes first, since it has the best chance of settling the date order for the rest.
  const sections = toSections(table.rows, headers, tableImport).sort((a, b) => b.list.length - a.list.length);
  tableImport.mayNotBeData = !recognised || (reader === plain && isProse(sections[0]));
  sections.forEach((section, index) => {
    if (index > 0 && section.list.length === 0) return;
    try {
      if (tableImport.isVendorExport && !isKeyed(table)) readEachSubject(reader, section, tableImport);
      else reader.read(section, tableImport);
    } catch (error) {
      if (index === 0 || !(error instanceof NotDataError)) throw error;
      for (const { line } of section.rows) tableImport.count('skipped', 'the header above is not recognised', line);
    }
  });
  if (tableImport.entriesBySubject.size === 0) {
    failIfAllRowsSkipped(table, tableImport);
    if (tableImport.isVendorExport) warnIfNothingRecognised(tableImport);
  }
  tableImport.hasRows = sections[0].list.length > 0;
  if (!tableImport.hasRows && !tableImport.isPartOfExport) tableImport.warn('The file has a header but no rows.');
}

/** A workbook's sheet of settings is expected, so it gives no warning. A file of settings is not data. */
function passOverSideTable(table: Table, tableImport: TableImport): boolean {
  const { name } = tableImport;
  if (table.syntax !== 'sheet') {
    if (!isSettings(table, name)) return false;
    throw new NotDataError('This file contains device settings, not CGM data.', { file: name });
  }
  const reason = reasonToIgnoreSheet(table, name);
  if (reason === undefined) return false;
  tableImport.isPartOfExport = true;
  for (const { line } of table.rows) tableImport.count('ignored', reason, line);
  return true;
}

/** Rows that are ignored for a known reason need no warning. A table with no known value at all may be misread. */
function warnIfNothingRecognised(tableImport: TableImport): void {
  const reasons = tableImport.toLog().problems.map(({ reason }) => reason);
  if (reasons.includes('no glucose, carbohydrate or insulin value'))
    tableImport.warn('No glucose, carbohydrate or insulin values were found in this table.');
}

/** Studies stack the exports of their participants into one table, and add a column of ids. */
function readEachSubject(reader: Reader, section: Section, tableImport: TableImport): void {
  const column = new PlainColumns(section, tableImport).groups(ADDED_ID);
  const isTurnedOff = column !== ABSENT && tableImport.options.idColumn === 'none';
  if (isTurnedOff) tableImport.use('idColumn');
  if (column === ABSENT || isTurnedOff) {
    reader.read(section, tableImport);
    return;
  }
  for (const [subjectId, rows] of groupBy(section.rows, (row) => row.text(column))) {
    tableImport.subjectId = subjectId;
    reader.read(new Section(section.header, rows, section.preamble, tableImport), tableImport);
  }
  tableImport.subjectId = '';
}

function isKeyed({ syntax }: Table): boolean {
  return syntax === 'json' || syntax === 'xml';
}

/** The sections of a table that holds something other than CGM data. A title is too short to be its header. */
export function sectionsOf(table: Table, isHeader: (header: Header) => boolean, tableImport: TableImport): Section[] {
  const filled = cellsOf(rowAt(table.rows, table.rows.length >> 1)).filter(Boolean).length;
  const headers = headerCandidates(table).filter(
    ([, header]) => isHeader(header) && header.labels.length >= Math.min(filled, 2),
  );
  return toSections(table.rows, headers.length > 0 ? new Map(headers) : assumeHeader(table.rows).headers, tableImport);
}

function recognise(table: Table): Layout | undefined {
  const known = (reader: Reader, candidates: readonly Candidate[]): Candidate[] =>
    candidates.filter(([index, header]) => reader.isHeader(header, index > 0 ? table.rows.at(index - 1) : undefined));
  const early = headerCandidates(table, PREAMBLE_ROWS);
  const reader = READERS.find((each) => known(each, early).length > 0);
  return reader && { reader, headers: new Map(known(reader, headerCandidates(table))) };
}

/** Records with keys have one header, their first row. Elsewhere any row of words may be one. */
function headerCandidates(table: Table, count = Infinity): Candidate[] {
  const { rows } = table;
  if (isKeyed(table)) return [[0, toHeader(rowAt(rows, 0))]];
  const candidates: Candidate[] = [];
  // This visits every row, and one look at a column of values settles nearly all.
  const values = cellsOf(rowAt(rows, rows.length >> 1)).findIndex((text) => PLAIN_VALUE.test(text));
  for (let index = 0; index < Math.min(count, rows.length); index++) {
    if (index >= PREAMBLE_ROWS) index = nextWithWords(rows, index, values);
    const row = rows.at(index);
    if (row && !PLAIN_VALUE.test(row.text(values)) && isWordsOnly(row)) candidates.push([index, toHeader(row)]);
  }
  return candidates;
}

/** With no known names, the header is the row above the first with a value, or there is none. */
function assumeHeader(all: RowList): Layout {
  const rows = [...all.slice(0, PREAMBLE_ROWS)];
  const width = maxBy(rows, (row) => row.width).width;
  const firstData = rows.findIndex((row) => !isWordsOnly(row) && row.width > Math.min(1, width - 1));
  const index = firstData < 0 ? 0 : firstData - 1;
  const isApi = firstData >= 0 && isApiRow(rows[firstData]);
  if (!isApi && index >= 0 && (cellsOf(rows[index]).filter(Boolean).length > 1 || width === 1 || firstData < 0)) {
    return { reader: plain, headers: new Map([[index, toHeader(rows[index])]]) };
  }
  const names = isApi
    ? API_COLUMNS
    : Array.from({ length: Math.min(width, 100) }, (_, column) => `column ${column + 1}`);
  return { reader: isApi ? nightscout : plain, headers: new Map([[index, new Header(names, rows[firstData].line)]]) };
}

function toHeader(row: Row): Header {
  return new Header(cellsOf(row), row.line);
}

function isWordsOnly(row: Row): boolean {
  const cells = cellsOf(row);
  if (cells.some((text) => PLAIN_VALUE.test(text))) return false;
  return !cells.some((text) => /\d/.test(text) && (parseNumber(text) ?? parseTimestamp(text)) !== undefined);
}

/** A README can name time and glucose in one line too, but then in a sentence. */
function isProse({ header, list }: Section): boolean {
  if (/\p{L}{2}[.:]$/u.test(header.labels.at(-1) ?? '') && header.words.join(' ').split(' ').length > 5) return true;
  const isRecord = (row: Row): boolean => Math.abs(row.width - header.width) <= 1 && !isWordsOnly(row);
  const sample = sampleEvenly(list);
  return sample.filter(isRecord).length < sample.length / 2;
}

function toSections(rows: RowList, headers: Layout['headers'], tableImport: TableImport): Section[] {
  const starts = [...headers.keys()];
  const preamble = [...rows.slice(0, Math.max(0, starts[0]))];
  for (const { line } of preamble) tableImport.count('ignored', 'above the header', line);

  const sections = new Map<string, { header: Header; pieces: RowList[] }>();
  [...headers].forEach(([start, header], index) => {
    const section = sections.get(header.keys.join()) ?? { header, pieces: [] };
    section.pieces.push(rows.slice(start + 1, starts.at(index + 1)));
    sections.set(header.keys.join(), section);
  });
  return [...sections.values()].map(({ header, pieces }) => {
    const own = pieces.length === 1 ? pieces[0] : concatenate(pieces.map((piece) => [...piece]));
    return new Section(header, own, preamble, tableImport);
  });
}

/** A file of alarms or totals rightly gives nothing. One whose every row is invalid is an error. */
function failIfAllRowsSkipped({ rows }: Table, tableImport: TableImport): void {
  const skipped = tableImport.toLog().problems.filter(({ outcome }) => outcome === 'skipped');
  if (skipped.length === 0) {
    if (tableImport.mayNotBeData)
      tableImport.fail('No glucose, carbohydrate or insulin values were found in this file.');
    return;
  }
  const { reason, lines } = maxBy(skipped, ({ count }) => count);
  const example = findRow(rows, ({ line }) => line === lines[0]);
  const text = example && cellsOf(example).filter(Boolean).join(' | ').slice(0, 80);
  const advice =
    reason === NO_TIME
      ? `Write times in the form 2024-03-04T08:30:00, or set ${howToSet('timeColumn')} or ${howToSet('dateOrder')}.`
      : `Check the file, or set ${howToSet('glucoseColumn')} or ${howToSet('unit')}.`;
  tableImport.fail(`No row could be read: ${reason}${text ? `, as in "${text}"` : ''}. ${advice}`, lines[0]);
}
