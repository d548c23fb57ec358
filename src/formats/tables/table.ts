import { DataError } from '../../errors';
import { enforceLimit } from '../limits';
import { ListedRow, type Row, type RowList } from './row';

/** What every kind of file is turned into, so that a reader serves CSV, JSON and spreadsheets alike. */
export interface Table {
  readonly syntax: 'delimited' | 'sheet' | 'json' | 'xml';
  /** None is blank. */
  readonly rows: RowList;
  readonly encoding?: string;
  readonly delimiter?: string;
  /** Lines whose quotes do not pair up. They were read without their quotes. */
  readonly misquotedLines?: readonly number[];
  /** The line in the middle of which the file ends. It is not among the rows. */
  readonly cutLine?: number;
}

/** A file, a member of an archive or a sheet. What is wrong with it alone is thrown by `parse`. */
export interface Document {
  readonly name: string;
  readonly parse: () => Table;
  /** The file that was given holds other documents too. */
  readonly hasSiblings?: boolean;
}

/** The file is something other than CGM data, which is no error where it was only found in a folder or an archive. */
export class NotDataError extends DataError {}

export function failedDocument(name: string, error: DataError): Document {
  const parse = (): never => {
    throw error;
  };
  return { name, parse };
}

export interface KeyedRecord {
  readonly line: number;
  readonly fields: Iterable<readonly [key: string, value: string]>;
}

/** A header of every key that occurs, then a row for each record. */
export function tabulate(records: readonly KeyedRecord[], file: string): Row[] {
  enforceLimit('rows', records.length, file);
  const columns = new Map<string, number>();
  let size = 0;
  const rows = records.map(({ line, fields }) => {
    const cells: string[] = [];
    for (const [key, value] of fields) {
      const column = columns.get(key) ?? columns.size;
      enforceLimit('columns', column + 1, file, line);
      columns.set(key, column);
      cells[column] = value.trim();
    }
    enforceLimit('cells', (size += cells.length), file);
    return new ListedRow(line, cells);
  });
  return [new ListedRow(1, [...columns.keys()]), ...rows];
}
