/** What Preview Import shows: each table as far as it could be read, with no error stopping the others. */
import { DataError } from '../errors';
import type { Progress } from '../progress';
import { AmbiguityError, type Ambiguity } from './ambiguity';
import { checkOptions } from './check-options';
import { groupBy } from './collections';
import type { ColumnAssignment } from './column-roles';
import type { Dataset, SourceFile } from './dataset';
import { combineOptions } from './options';
import { attemptTables, isSkippable, type TableAttempt } from './parse-file';
import { EMPTY_PROFILE, rulesFor, type Profile, type TableMatch } from './profile';
import { read } from './read';
import { findHeaderRow } from './table-options';
import { cellsOf, type Row } from './tables/row';

const SHOWN = { rows: 5, laterRows: 4, columns: 60, characters: 60 } as const;
const ROWS_SEARCHED_FOR_EXAMPLES = 2000;
const ROWS_LEFT_OUT = '…';
/** A label that says nothing. What such a column holds depends on the file, so an answer is about files of its name. */
const GENERIC_LABEL = /^(val(ue|eur|or|ore)?|wert|waarde|amount|column \d+)( ?[([].*)?$/i;

/** A header of a table, and its first rows. */
export interface SectionPreview {
  readonly labels: readonly string[];
  /** Null for a column that is not read. */
  readonly roles: readonly (ColumnAssignment | null)[];
  readonly rows: readonly (readonly string[])[];
}

export interface TablePreview {
  readonly file: string;
  readonly format: string;
  readonly isVendorExport: boolean;
  /** How many other tables have the same columns and were read in the same way. They are not listed. */
  readonly similarTables: number;
  /** The tables that an answer about this one applies to. */
  readonly match: TableMatch;
  readonly sections: readonly SectionPreview[];
  /** Why it was not read. */
  readonly problem: string | null;
  readonly question: Ambiguity | null;
  /** The other tables are read without it. */
  readonly isSkipped: boolean;
}

export interface ImportPreview {
  readonly kind: 'import-preview';
  /** Those that stop the import come first. */
  readonly tables: readonly TablePreview[];
  /** Read from the files that have no open problem. */
  readonly data: Dataset | null;
  /** A problem that belongs to no single table. */
  readonly problem: string | null;
  /** The options and answers that were used. Save it as JSON, or pass it as the option `profile`. */
  readonly profile: Profile;
}

export function previewFiles(files: readonly SourceFile[], { onProgress }: Progress = {}): ImportPreview {
  const byFile = files.map((file, index) => {
    onProgress?.(index, files.length, `Reading ${file.name}`);
    return previewFile(file);
  });
  const tables = groupAlike(byFile.flat()).sort((a, b) => Number(isBlocking(b)) - Number(isBlocking(a)));
  const isReadable = (index: number): boolean =>
    byFile[index].some(({ problem }) => problem === null) && !byFile[index].some(isBlocking);
  const readable = files.filter((_, index) => isReadable(index));
  const { profile = EMPTY_PROFILE, ...options } = checkOptions(files.at(0)?.options ?? {}) as { profile?: Profile };
  const preview = {
    kind: 'import-preview',
    tables,
    profile: { ...profile, options: combineOptions(profile.options, options) },
  } as const;
  try {
    return { ...preview, data: readable.length > 0 ? read(readable, { onProgress }) : null, problem: null };
  } catch (error) {
    if (error instanceof DataError) return { ...preview, data: null, problem: error.message };
    throw error;
  }
}

function isBlocking({ problem, isSkipped }: TablePreview): boolean {
  return problem !== null && !isSkipped;
}

function previewFile(file: SourceFile): TablePreview[] {
  try {
    return Array.from(attemptTables(file, {}), (attempt) => previewTable(attempt, file));
  } catch (error) {
    if (error instanceof DataError) return [previewTable({ name: file.name, error }, file)];
    throw error;
  }
}

function previewTable(attempt: TableAttempt, file: SourceFile): TablePreview {
  const { name, tableImport, error } = attempt;
  const asked = error instanceof AmbiguityError ? error : undefined;
  const line = error?.place?.line === undefined ? '' : `Line ${error.place.line}: `;
  return {
    file: name,
    format: tableImport?.format ?? '',
    isVendorExport: tableImport?.isVendorExport ?? false,
    similarTables: 0,
    match: matchOf(attempt, file),
    sections: sectionsOf(attempt),
    problem: error ? line + (asked?.question ?? error.problem) : null,
    question: asked ? { option: asked.option, question: asked.question, choices: asked.choices } : null,
    isSkipped: error !== undefined && isSkippable(error, file),
  };
}

function sectionsOf({ table, tableImport }: TableAttempt): SectionPreview[] {
  if (!table || !tableImport) return [];
  // A header that is repeated down the file is shown once.
  const byLabels = groupBy([...tableImport.roles], ([{ labels }]) => JSON.stringify(labels));
  const headerLines = new Set([...tableImport.roles.keys()].map(({ line }) => line));
  return [...byLabels.values()].map((repeats) => {
    const [[{ labels: all, line }]] = repeats;
    const labels = all.slice(0, SHOWN.columns);
    let start = 0;
    while ((table.rows.at(start)?.line ?? line) < line) start++;
    const isHeaderRow = labels.every((label, column) => table.rows.at(start)?.text(column) === label);
    const following = [...table.rows.slice(start + Number(isHeaderRow)).slice(0, ROWS_SEARCHED_FOR_EXAMPLES)];
    const end = following.findIndex((row) => row.line > line && headerLines.has(row.line));
    const assigned = new Map(repeats.flatMap(([, roles]) => [...roles]));
    const roles = labels.map((_, column) => assigned.get(column) ?? null);
    return { labels, roles, rows: exampleRows(following.slice(0, end < 0 ? undefined : end), roles) };
  });
}

/** The first rows, and then later ones for the columns that have shown no value. Those that are read go first. */
function exampleRows(rows: readonly Row[], roles: SectionPreview['roles']): string[][] {
  const first = rows.slice(0, SHOWN.rows);
  const later: Row[] = [];
  for (const column of [...roles.keys()].sort((a, b) => Number(!roles[a]) - Number(!roles[b]))) {
    const isFilled = (row: Row): boolean => row.text(column) !== '';
    const example = [...first, ...later].some(isFilled) ? undefined : rows.find(isFilled);
    if (example && later.length < SHOWN.laterRows) later.push(example);
  }
  const textsOf = (row: Row): string[] => roles.map((_, column) => shorten(row.text(column)));
  const gap = later.length > 0 ? [roles.map(() => ROWS_LEFT_OUT)] : [];
  return [...first.map(textsOf), ...gap, ...later.sort((a, b) => a.line - b.line).map(textsOf)];
}

function shorten(text: string): string {
  return text.length > SHOWN.characters ? `${text.slice(0, SHOWN.characters)}…` : text;
}

/** By its first header, and also by its name where the header says too little or a rule has singled it out. */
function matchOf({ name, table, tableImport }: TableAttempt, file: SourceFile): TableMatch {
  const [first] = tableImport?.roles.keys() ?? [];
  const row = table && tableImport?.roles.size ? findHeaderRow(table, first.labels) : undefined;
  if (!row) return { name: namePattern(name, file) };
  const header = cellsOf(row).slice(0, first.labels.length);
  const profile = checkOptions(file.options ?? {}).profile as Profile | undefined;
  const rules = profile ? rulesFor(profile, name, (labels) => labels.join() === header.join()) : [];
  const singledOut = rules.findLast((rule) => rule.header && rule.name !== undefined)?.name;
  const byName =
    singledOut ?? (header.some((label) => GENERIC_LABEL.test(label)) ? namePattern(name, file) : undefined);
  return { header, ...(byName !== undefined && { name: byName }) };
}

/** From the name of the file on, with any number in place of each number, since those tell people and days apart. */
function namePattern(table: string, { name }: Pick<SourceFile, 'name'>): string {
  return table.slice(name.lastIndexOf('/') + 1).replace(/\d+/g, '*');
}

/** One table stands for all that are alike. Where a few differ from most with their header, an answer is for those few. */
function groupAlike(tables: readonly TablePreview[]): TablePreview[] {
  const keyOf = ({ match, format, sections, question, problem, isSkipped }: TablePreview): string =>
    JSON.stringify([
      match,
      format,
      sections.map(({ roles }) => roles),
      question?.option ?? problem !== null,
      isSkipped,
    ]);
  const sameMatch = groupBy([...groupBy(tables, keyOf).values()], ([{ match }]) => JSON.stringify(match));
  return [...sameMatch.values()].flatMap((groups) => {
    const [most, ...others] = groups.toSorted((a, b) => b.length - a.length);
    const exceptions = others
      .flat()
      .map((table) => ({ ...table, match: { ...table.match, name: lastNames(table.file) } }));
    return [{ ...most[0], similarTables: most.length - 1 }, ...exceptions];
  });
}

/** With its folder, as each person's folder may have a file of the same name. */
function lastNames(path: string): string {
  return path.split('/').slice(-2).join('/');
}
