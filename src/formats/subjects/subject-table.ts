import { toWords } from '../cells/words';
import { EntryColumns, type Span } from '../entries';
import type { ParsedFile } from '../parse-file';
import type { TableImport } from '../table-import';
import { fingerprintOf, type Fingerprint } from './fingerprint';
import { parseFileName, type FileName } from './names';
import { nameSheets } from './sheets';

/** What one table holds of one subject. A table with a column of ids gives one of these for each id. */
export interface SubjectTable {
  readonly summary: TableSummary;
  readonly source: TableImport;
  readonly entries: EntryColumns;
}

/** Enough to decide whose a table is. It is small, plain data. */
export interface TableSummary extends Span {
  /** The index of its file among those given. */
  readonly file: number;
  /** Identifies the table. It is the same whenever the file is read again, unless the file has changed. */
  readonly key: string;
  readonly source: Pick<TableImport, 'name' | 'format' | 'isPartOfExport' | 'patientLabel'>;
  readonly merge: string | undefined;
  /** From the file or from the user, and '' if neither gives one. */
  readonly id: string;
  readonly name: FileName;
  /** The words of the id, or else those of the name's label. */
  readonly matchKey: string;
  readonly isEmpty: boolean;
  readonly hasReadings: boolean;
  /** Only of a vendor's export that has no id, since two of those may be one subject's. */
  readonly fingerprint?: Fingerprint;
}

export function splitBySubject({ tables }: ParsedFile, file: number): SubjectTable[] {
  const sheetNames = tables.length > 1 ? nameSheets(tables) : undefined;
  return tables.flatMap((source, table) => {
    const { entriesBySubject, format, isPartOfExport, patientLabel, options } = source;
    const name = sheetNames?.get(source) ?? nameOf(source, tables.length === 1);
    const subjects = entriesBySubject.size > 0 ? [...entriesBySubject] : [['', new EntryColumns()] as const];
    return subjects.map(([writtenId, entries]) => {
      const id = writtenId || (source.use('id') ?? '');
      const hasReadings = entries.has('reading');
      const summary: TableSummary = {
        file,
        key: [file, table, entries.length, writtenId].join(' '),
        source: { name: source.name, format, isPartOfExport, patientLabel },
        merge: options.merge,
        id,
        name,
        matchKey: toWords(id || name.label),
        first: entries.first,
        last: entries.last,
        isEmpty: entries.length === 0,
        hasReadings,
        ...(hasReadings && !id && source.isVendorExport && { fingerprint: fingerprintOf(entries) }),
      };
      return { summary, source, entries };
    });
  });
}

function nameOf({ name, sourceFileName, isPartOfExport }: TableImport, isSoleTable: boolean): FileName {
  const parsed = parseFileName(isSoleTable ? sourceFileName : name);
  // A part of an export is named only for its content, unless the name is that of an archive with nothing else in it.
  return isPartOfExport && !(isSoleTable && sourceFileName !== name) ? { ...parsed, label: '' } : parsed;
}
