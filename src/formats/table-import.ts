import { DataError } from '../errors';
import { formatTime } from '../recording/time';
import type { GlucoseUnit } from '../recording/units';
import { AmbiguityError, type Ambiguity } from './ambiguity';
import { decimalMarkIn, parseNumber, type DecimalMark } from './cells/number';
import { sampleEvenly } from './collections';
import type { ColumnAssignment } from './column-roles';
import type { ImportAccount, RowOutcome } from './dataset';
import { EntryColumns, type EntryDetail, type EntryKind, type EntryOrigin, type Span } from './entries';
import type { DateOrder, ImportOptions } from './options';
import { cellsOf } from './tables/row';
import { NotDataError, type Table } from './tables/table';
import type { TrackedOption } from './unused-options';

const LINES_KEPT = 100;

interface ProblemLines {
  readonly outcome: RowOutcome;
  readonly reason: string;
  readonly lines: Set<number>;
}

interface HeaderRow {
  readonly labels: readonly string[];
  readonly line: number;
}

/** The entries that were read from one table, and the log of how they were read. */
export class TableImport {
  format = '';
  unit?: GlucoseUnit;
  dateOrder?: DateOrder;
  /** The subject's time zone, where the file names it. */
  timeZone?: string;
  /** The patient's name or the device's serial number. It is compared between files and never shown. */
  patientLabel?: string;
  /** A vendor wrote it, so two such files with the same readings are one subject's. */
  isVendorExport = false;
  /** A reader of its own knows what each column holds. */
  hasKnownLayout = false;
  /** It is in the form that Prandial writes, so readings seconds apart are meant to be there. */
  keepsCloseReadings = false;
  /** One of several files or sheets of an export, with a name that says only what it holds. */
  isPartOfExport = false;
  /** It has no known header, or looks like prose, so a failure means that it is not CGM data. */
  mayNotBeData = false;
  /** The user asked for this file, and not only for its folder. */
  isRequested = true;
  /** No other sheet or archived file came with it. */
  isOnlyTable = true;
  hasRows = false;
  /** Whose the rows now being read are, unless they say so themselves. */
  subjectId = '';
  /** By the id that the file gives, or by '' if it gives none. */
  readonly entriesBySubject = new Map<string, EntryColumns>();
  /** For each header of the table, what its columns were taken for. Preview Import shows it. */
  readonly roles = new Map<HeaderRow, Map<number, ColumnAssignment>>();
  /** Whole sentences, without the name of the file. */
  readonly warnings = new Set<string>();

  /** Those that decided something, or would have if they had been given. */
  readonly usedOptions = new Set<TrackedOption>();

  /** How many entries and problems have been recorded so far. */
  recorded = 0;

  private newestEntries?: EntryColumns;
  private readonly notes = new Set<string>();
  private readonly problems = new Map<string, ProblemLines>();
  private span: Span = { first: Infinity, last: -Infinity };
  readonly encoding?: string;
  private readonly delimiter?: string;
  private readonly decimalMarks = new Set<DecimalMark | undefined>();

  constructor(
    readonly name: string,
    /** The name of the file that was given, which differs from `name` for a file in an archive or a sheet. */
    readonly sourceFileName: string,
    readonly options: ImportOptions,
    table: Table,
  ) {
    this.encoding = table.encoding;
    this.delimiter = table.delimiter;
    if (table.encoding !== undefined) this.use('encoding');
    if (table.delimiter === undefined) this.decimalMarks.add('point');
    else this.use('delimiter');
    for (const cell of sampleEvenly(table.rows).flatMap(cellsOf)) this.decimalMarks.add(decimalMarkIn(cell));
    for (const line of table.misquotedLines ?? []) this.count('flagged', 'a quotation mark that is not closed', line);
    if (table.cutLine !== undefined) this.count('skipped', 'the file ends in the middle of this row', table.cutLine);
  }

  get isDelimited(): boolean {
    return this.delimiter !== undefined;
  }

  /** The value of an option, at the point where it decides something. */
  use<Option extends TrackedOption>(option: Option): ImportOptions[Option] {
    this.usedOptions.add(option);
    return this.options[option];
  }

  add(row: EntryOrigin & { readonly subjectId: string }, kind: EntryKind, value: number, detail?: EntryDetail): void {
    let entries = this.entriesBySubject.get(row.subjectId);
    if (!entries) {
      // The people of one table tend to have about as many rows, and room that is never used costs little.
      entries = this.newestEntries = new EntryColumns(Math.floor(1.5 * (this.newestEntries?.length ?? 0)));
      this.entriesBySubject.set(row.subjectId, entries);
    }
    entries.add(row, kind, value, detail);
    this.recorded++;
  }

  /** With no `column`, it records only that this row is a header. */
  assignRole(header: HeaderRow, column = -1, assignment?: ColumnAssignment): void {
    let roles = this.roles.get(header);
    if (!roles) this.roles.set(header, (roles = new Map<number, ColumnAssignment>()));
    if (column >= 0 && assignment) roles.set(column, assignment);
  }

  count(outcome: RowOutcome, reason: string, line: number): void {
    const problem = this.problems.get(outcome + reason) ?? { outcome, reason, lines: new Set() };
    this.problems.set(outcome + reason, problem);
    problem.lines.add(line);
    this.recorded++;
  }

  /** Assembly calls this, since only then are the times local and the wrong dates known. */
  extendSpan({ first, last }: Span): void {
    this.span = { first: Math.min(first, this.span.first), last: Math.max(last, this.span.last) };
  }

  note(sentence: string): void {
    this.notes.add(sentence);
  }

  warn(sentence: string): void {
    this.warnings.add(sentence);
  }

  fail(problem: string, line?: number): never {
    throw new (this.mayNotBeData ? NotDataError : DataError)(problem, { file: this.name, line });
  }

  ask(ambiguity: Ambiguity, line: number): never {
    throw new AmbiguityError(ambiguity, this.sourceFileName, { file: this.name, line });
  }

  /** Reads a number by this file's decimal mark. */
  parseNumber(text: string, line: number): number | undefined {
    return parseNumber(text, (ambiguous) => this.decimalMark(ambiguous, line));
  }

  private decimalMark(text: string, line: number): DecimalMark {
    const decimal = this.use('decimal');
    if (decimal === 'point' || decimal === 'comma') return decimal;
    const [own, other] = text.includes(',') ? (['comma', 'point'] as const) : (['point', 'comma'] as const);
    if (this.decimalMarks.has(own)) return own;
    if (this.decimalMarks.has(other)) return other;
    if (own === 'point' || this.delimiter === ';') return own;
    const choices = [
      { value: 'comma', label: `${text.replace(',', '.')} (the comma is a decimal mark)` },
      { value: 'point', label: `${text.replace(',', '')} (the comma is a thousands separator)` },
    ];
    return this.ask(
      {
        option: 'decimal',
        question: `The number "${text}" is ambiguous: is the comma a decimal mark or a thousands separator?`,
        choices,
      },
      line,
    );
  }

  toLog(): ImportAccount {
    const { name: file, sourceFileName, format, unit, dateOrder, encoding, delimiter } = this;
    const problems = [...this.problems.values()].map(({ outcome, reason, lines }) => ({
      reason,
      outcome,
      count: lines.size,
      lines: [...Uint32Array.from(lines).sort().subarray(0, LINES_KEPT)],
    }));
    const container = sourceFileName === file ? undefined : sourceFileName;
    const { first, last } = this.span;
    const span = first <= last ? { first: formatTime(first), last: formatTime(last) } : undefined;
    return { file, container, format, unit, dateOrder, encoding, delimiter, span, notes: [...this.notes], problems };
  }
}
