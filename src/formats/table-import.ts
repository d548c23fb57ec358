import { DataError, describePlace } from '../errors';
import { formatTime } from '../recording/time';
import type { GlucoseUnit } from '../recording/units';
import { AmbiguityError, type Ambiguity } from './ambiguity';
import { decimalMarkIn, parseNumber, type DecimalMark } from './cells/number';
import { spread } from './collections';
import type { ImportAccount, RowOutcome } from './dataset';
import { Entry, spanOf, type Detail, type EntryKind, type Moment, type Traits } from './entry';
import type { DateOrder, ImportOptions } from './options';
import { cellsOf } from './tables/row';
import { NotDataError, type Table } from './tables/table';

const LINES_KEPT = 100;
const LINES_SHOWN = 3;

/** The row that a fact comes from. */
interface Origin {
  readonly person: string;
  readonly device: string;
  readonly moment: Moment;
  readonly line: number;
}

interface Tally {
  readonly outcome: RowOutcome;
  readonly reason: string;
  readonly lines: Set<number>;
}

/** Everything taken from one table, and everything there is to say about it. */
export class TableImport {
  format = '';
  unit?: GlucoseUnit;
  dateOrder?: DateOrder;
  /** The wearer's zone, where the file names it. */
  timeZone?: string;
  /** The patient as the preamble names them. It is compared between files and never shown. */
  owner?: string;
  /** A vendor wrote it, so the same readings in two such files are one person's and no coincidence. */
  isVendorExport = false;
  /** One of several files or sheets of an export, with a name that says only what it holds. */
  isPiece = false;
  /** It has no known header, or looks like prose, so a failure means that it is not data at all. */
  isDoubtful = false;
  /** The user asked for this file, and not only for its folder. */
  wasNamed = true;
  hasRows = false;
  /** Whose the rows now being read are, unless they say so themselves. */
  person = '';
  /** By the id that the file gives, or by '' if it gives none. */
  readonly people = new Map<string, Entry[]>();

  private readonly tallies = new Map<string, Tally>();
  private readonly disowned = new Set<Entry>();
  private readonly notes = new Set<string>();
  private readonly cautions = new Set<string>();
  private traits?: Traits;
  readonly encoding?: string;
  private readonly delimiter?: string;
  private readonly marks = new Set<DecimalMark | undefined>();

  constructor(
    readonly name: string,
    /** The name of the file that was given, which differs from `name` for a member or a sheet. */
    readonly given: string,
    readonly options: ImportOptions,
    table: Table,
  ) {
    this.encoding = table.encoding;
    this.delimiter = table.delimiter;
    if (table.delimiter === undefined) this.marks.add('point');
    for (const cell of spread(table.rows).flatMap(cellsOf)) this.marks.add(decimalMarkIn(cell));
    for (const line of table.misquotedLines ?? []) this.count('flagged', 'a quote that is never closed', line);
    if (table.cutLine !== undefined) this.count('skipped', 'cut short by the end of the file', table.cutLine);
  }

  get isDelimited(): boolean {
    return this.delimiter !== undefined;
  }

  add({ person, device, moment, line }: Origin, kind: EntryKind, value: number, detail?: Detail): void {
    const { time, basis, steady } = moment;
    const last = this.traits;
    const isAlike = last?.kind === kind && last.basis === basis && last.device === device && last.detail === detail;
    const traits = isAlike ? last : (this.traits = { kind, basis, device, detail, source: this });
    const entry = new Entry(traits, value, time, steady, line);
    const entries = this.people.get(person);
    if (entries) entries.push(entry);
    else this.people.set(person, [entry]);
  }

  count(outcome: RowOutcome, reason: string, line: number): void {
    const tally = this.tallies.get(outcome + reason) ?? { outcome, reason, lines: new Set() };
    this.tallies.set(outcome + reason, tally);
    tally.lines.add(line);
  }

  /** Skips an entry that was taken, so that it no longer counts towards the span of the file. */
  disown(entry: Entry, reason: string): void {
    this.count('skipped', reason, entry.line);
    this.disowned.add(entry);
  }

  note(sentence: string): void {
    this.notes.add(sentence);
  }

  warn(sentence: string): void {
    this.cautions.add(sentence);
  }

  fail(problem: string, line?: number): never {
    throw new (this.isDoubtful ? NotDataError : DataError)(problem, { file: this.name, line });
  }

  ask(ambiguity: Ambiguity, line: number): never {
    throw new AmbiguityError(ambiguity, this.given, { file: this.name, line });
  }

  /** Reads a number by this file's decimal mark. */
  parseNumber(text: string, line: number): number | undefined {
    return parseNumber(text, (doubtful) => this.decimalMark(doubtful, line));
  }

  private decimalMark(text: string, line: number): DecimalMark {
    const { decimal } = this.options;
    if (decimal === 'point' || decimal === 'comma') return decimal;
    const [own, other] = text.includes(',') ? (['comma', 'point'] as const) : (['point', 'comma'] as const);
    if (this.marks.has(own)) return own;
    if (this.marks.has(other)) return other;
    if (own === 'point' || this.delimiter === ';') return own;
    const choices = [
      { value: 'comma', label: `${text.replace(',', '.')} (the comma marks decimals)` },
      { value: 'point', label: `${text.replace(',', '')} (the comma groups thousands)` },
    ];
    return this.ask({ option: 'decimal', question: `Which number is "${text}"?`, choices }, line);
  }

  account(): ImportAccount {
    const { name: file, given, format, unit, dateOrder, encoding, delimiter } = this;
    const problems = [...this.tallies.values()].map(({ outcome, reason, lines }) => ({
      reason,
      outcome,
      count: lines.size,
      lines: [...Uint32Array.from(lines).sort().subarray(0, LINES_KEPT)],
    }));
    const container = given === file ? undefined : given;
    const notes = [...this.notes];
    return { file, container, format, unit, dateOrder, encoding, delimiter, span: this.span(), notes, problems };
  }

  /** Sentences on what was guessed, and on each kind of row that was skipped or flagged. */
  warnings({ file, problems }: ImportAccount): string[] {
    const onRows = problems
      .filter(({ outcome }) => outcome !== 'ignored')
      .map(({ outcome, reason, count, lines }) => {
        const [rows, where] = count === 1 ? ['1 row was', 'line'] : [`${count} rows were`, 'lines'];
        const examples = lines.slice(0, LINES_SHOWN).join(', ') + (count > LINES_SHOWN ? ' and more' : '');
        return `${rows} ${outcome === 'skipped' ? 'skipped' : 'kept but flagged'}: ${reason} (${where} ${examples}).`;
      });
    return [...this.cautions, ...onRows].map((sentence) => `${describePlace({ file })}: ${sentence}`);
  }

  private span(): ImportAccount['span'] {
    const spans = [...this.people.values()].map((entries) =>
      spanOf(this.disowned.size > 0 ? entries.filter((entry) => !this.disowned.has(entry)) : entries),
    );
    const first = spans.reduce((earliest, span) => Math.min(earliest, span.first), Infinity);
    const last = spans.reduce((latest, span) => Math.max(latest, span.last), -Infinity);
    return first <= last ? { first: formatTime(first), last: formatTime(last) } : undefined;
  }
}
