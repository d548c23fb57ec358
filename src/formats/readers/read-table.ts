import { parseNumber } from '../cells/number';
import { parseStamp } from '../cells/stamp';
import { best, concatenate, groupBy, spread } from '../collections';
import type { TableImport } from '../table-import';
import { howToSet } from '../options';
import { cellsOf, type Row } from '../tables/row';
import { NotDataError, type Table } from '../tables/table';
import { azt1d } from './azt1d';
import { carelink } from './carelink';
import { clarity } from './clarity';
import { glooko } from './glooko';
import { hupa } from './hupa';
import { libre } from './libre';
import { API_COLUMNS, isApiRow, nightscout } from './nightscout';
import { ohio } from './ohio';
import { PlainColumns } from './plain/columns';
import { plain } from './plain/plain';
import { ROLES } from './plain/roles';
import { ABSENT, Header, type Reader } from './reader';
import { Section } from './section';
import { simglucose } from './simglucose';
import { tandem } from './tandem';
import { tidepool } from './tidepool';
import { uom } from './uom';
import { xdrip } from './xdrip';

const VENDORS = [clarity, libre, carelink, tidepool, nightscout, tandem, glooko, xdrip];
/** The first to know a header reads the file, so `plain`, which knows nearly any, is last. */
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
export function readTable(table: Table, intake: TableImport): void {
  if (table.rows.length === 0)
    throw new NotDataError('The file is empty: its cells are all blank.', { file: intake.name });
  const recognised = recognise(table);
  const { reader, headers } = recognised ?? assumeHeader(table.rows);
  intake.format = reader.format;
  intake.isVendorExport = VENDORS.includes(reader);
  // The largest section goes first, since it has the best chance of settling the date order for the rest.
  const sections = toSections(table.rows, headers, intake).sort((a, b) => b.rows.length - a.rows.length);
  intake.isDoubtful = !recognised || (reader === plain && isProse(sections[0]));
  sections.forEach((section, index) => {
    if (index > 0 && section.rows.length === 0) return;
    try {
      if (intake.isVendorExport && !isKeyed(table)) readEachPerson(reader, section, intake);
      else reader.read(section, intake);
    } catch (error) {
      if (index === 0 || !(error instanceof NotDataError)) throw error;
      for (const { line } of section.rows) intake.count('skipped', 'under a header that is not understood', line);
    }
  });
  if (intake.people.size === 0) refuseIfFaulty(table, intake);
  intake.hasRows = sections[0].rows.length > 0;
  if (!intake.hasRows && !intake.isPiece) intake.warn('The file has a header but no rows.');
}

/** Studies stack the exports of their participants into one table, and add a column of ids. */
function readEachPerson(reader: Reader, section: Section, intake: TableImport): void {
  const column = intake.options.idColumn === 'none' ? ABSENT : new PlainColumns(section, intake).groups(ADDED_ID);
  if (column === ABSENT) {
    reader.read(section, intake);
    return;
  }
  for (const [person, rows] of groupBy(section.rows, (row) => row.text(column))) {
    intake.person = person;
    reader.read(new Section(section.header, rows, section.preamble, intake), intake);
  }
  intake.person = '';
}

function isKeyed({ syntax }: Table): boolean {
  return syntax === 'json' || syntax === 'xml';
}

function recognise(table: Table): Layout | undefined {
  const known = (reader: Reader, candidates: readonly Candidate[]): Candidate[] =>
    candidates.filter(([index, header]) => reader.isHeader(header, table.rows[index - 1]));
  const early = headerCandidates(table, PREAMBLE_ROWS);
  const reader = READERS.find((each) => known(each, early).length > 0);
  return reader && { reader, headers: new Map(known(reader, headerCandidates(table))) };
}

/** Records with keys have one header, their first row. Elsewhere any row of words may be one. */
function headerCandidates(table: Table, count = Infinity): Candidate[] {
  const { rows } = table;
  if (isKeyed(table)) return [[0, toHeader(rows[0])]];
  const candidates: Candidate[] = [];
  // This visits every row, and one look at a column of values settles nearly all.
  const values = cellsOf(rows[rows.length >> 1]).findIndex((text) => PLAIN_VALUE.test(text));
  for (let index = 0; index < Math.min(count, rows.length); index++) {
    if (PLAIN_VALUE.test(rows[index].text(values))) continue;
    if (isWordsOnly(rows[index])) candidates.push([index, toHeader(rows[index])]);
  }
  return candidates;
}

/** With no names to go by, the header is the row above the first with a value, or there is none. */
function assumeHeader(rows: readonly Row[]): Layout {
  const head = rows.slice(0, PREAMBLE_ROWS);
  const width = best(head, (row) => row.width).width;
  const firstData = head.findIndex((row) => !isWordsOnly(row) && row.width > Math.min(1, width - 1));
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
  return !cells.some((text) => /\d/.test(text) && (parseNumber(text) ?? parseStamp(text)) !== undefined);
}

/** A README can name time and glucose in one line too, but then in a sentence. */
function isProse({ header, rows }: Section): boolean {
  if (/\p{L}{2}[.:]$/u.test(header.labels.at(-1) ?? '') && header.words.join(' ').split(' ').length > 5) return true;
  const isRecord = (row: Row): boolean => Math.abs(row.width - header.width) <= 1 && !isWordsOnly(row);
  return rows.length > 0 && spread(rows).filter(isRecord).length < spread(rows).length / 2;
}

function toSections(rows: readonly Row[], headers: Layout['headers'], intake: TableImport): Section[] {
  const starts = [...headers.keys()];
  const preamble = rows.slice(0, Math.max(0, starts[0]));
  for (const { line } of preamble) intake.count('ignored', 'above the header', line);

  const sections = new Map<string, { header: Header; pieces: (readonly Row[])[] }>();
  [...headers].forEach(([start, header], index) => {
    const section = sections.get(header.keys.join()) ?? { header, pieces: [] };
    section.pieces.push(rows.slice(start + 1, starts.at(index + 1)));
    sections.set(header.keys.join(), section);
  });
  return [...sections.values()].map(({ header, pieces }) => new Section(header, concatenate(pieces), preamble, intake));
}

/** A file of alarms or totals rightly gives nothing. One whose every row is faulty is an error. */
function refuseIfFaulty({ rows }: Table, intake: TableImport): void {
  const skipped = intake.account().problems.filter(({ outcome }) => outcome === 'skipped');
  if (skipped.length === 0) {
    if (intake.isDoubtful) intake.fail('No glucose, carbs or insulin were found in it.');
    return;
  }
  const { reason, lines } = best(skipped, ({ count }) => count);
  const example = rows.find(({ line }) => line === lines[0]);
  const text = example && cellsOf(example).filter(Boolean).join(' | ').slice(0, 80);
  const cure = reason.includes('time')
    ? `Write times as 2024-03-04T08:30:00, or set ${howToSet('timeColumn')} or ${howToSet('dateOrder')}.`
    : `Check the file, or set ${howToSet('glucoseColumn')} or ${howToSet('unit')}.`;
  intake.fail(`No row could be read: ${reason}${text ? `, as in "${text}"` : ''}. ${cure}`, lines[0]);
}
