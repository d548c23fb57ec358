import { toWords } from '../cells/words';
import { spanOf, type Entry, type Span } from '../entry';
import type { TableImport } from '../table-import';
import { fingerprintOf, type Fingerprint } from './fingerprint';
import { parseFileName, type FileName } from './names';

/** What one table holds of one person, less the entries: enough to tell whose it is, in any thread. */
export interface Part extends Span {
  /** The place of its file among those given. */
  readonly file: number;
  /** The same whenever the file is read again, unless it has changed. */
  readonly key: string;
  readonly source: Pick<TableImport, 'name' | 'format' | 'isPiece' | 'owner'>;
  readonly merge: string | undefined;
  /** From the file or from the user, and '' if neither gives one. */
  readonly id: string;
  readonly name: FileName;
  /** The words of the id, or else those of the name's label. */
  readonly callSign: string;
  readonly isEmpty: boolean;
  readonly hasReadings: boolean;
  /** Only of a vendor's export that has no id, since two of those may be one person's. */
  readonly fingerprint?: Fingerprint;
}

export interface FilledPart {
  readonly part: Part;
  readonly source: TableImport;
  readonly entries: readonly Entry[];
}

/** Of the tables of one file. */
export function toParts(tables: readonly TableImport[], file: number): FilledPart[] {
  return tables.flatMap((source, table) => {
    const name = nameOf(source, tables.length === 1);
    const people: [string, Entry[]][] = source.people.size > 0 ? [...source.people] : [['', []]];
    return people.map(([writtenId, entries]) => {
      const id = writtenId || (source.options.id ?? '');
      const hasReadings = entries.some(isReading);
      const part: Part = {
        file,
        key: [file, table, entries.length, writtenId].join(' '),
        source: { name: source.name, format: source.format, isPiece: source.isPiece, owner: source.owner },
        merge: source.options.merge,
        id,
        name,
        callSign: toWords(id || name.label),
        ...spanOf(entries),
        isEmpty: entries.length === 0,
        hasReadings,
        ...(hasReadings && !id && source.isVendorExport && { fingerprint: fingerprintOf(entries.filter(isReading)) }),
      };
      return { part, source, entries };
    });
  });
}

function nameOf({ name, given, isPiece }: TableImport, isSoleTable: boolean): FileName {
  const parsed = parseFileName(isSoleTable ? given : name);
  // The name of a piece says only what it holds, unless it is that of an archive with nothing else in it.
  return isPiece && !(isSoleTable && given !== name) ? { ...parsed, label: '' } : parsed;
}

function isReading({ kind }: Entry): boolean {
  return kind === 'reading';
}
