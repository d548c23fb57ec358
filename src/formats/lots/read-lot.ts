import { DataError } from '../../errors';
import type { Recording } from '../../recording/recording';
import { assemble } from '../assembly/assemble';
import type { ImportAccount, SourceFile } from '../dataset';
import type { ImportOptions } from '../options';
import { toParts, type Part } from '../people/part';
import { toRoster, type Roster } from '../people/roster';
import { takeIn, type Refusal } from '../take-in';

export interface Lot {
  /** Places among all the files, ascending. */
  readonly files: readonly number[];
  /** Who is who in them, once that is known. */
  readonly roster?: Roster;
}

export interface FileReport {
  readonly file: number;
  readonly hasRows: boolean;
  readonly imports: readonly ImportAccount[];
  readonly warnings: readonly string[];
  readonly refusals: readonly Refusal[];
}

/** Plain data, which can leave a thread. */
export interface LotResult<Value> {
  readonly files: readonly FileReport[];
  readonly parts: readonly Part[];
  readonly roster: Roster;
  /** One for each person of the roster. */
  readonly values: readonly Value[];
}

/** Reads the files of a lot, and keeps of each person only what `work` makes of their recording. */
export function readLot<Value>(
  lot: Lot,
  sourceAt: (file: number) => SourceFile,
  options: ImportOptions,
  work: (recording: Recording) => Value,
): LotResult<Value> {
  const files = lot.files.map((file) => ({ file, ...takeIn(sourceAt(file), options) }));
  const filled = files.flatMap(({ tables, file }) => toParts(tables, file));
  const parts = filled.map(({ part }) => part);
  const roster = lot.roster ?? toRoster(parts);
  const changed = findChangedFile(roster, parts);
  if (changed !== undefined) {
    throw new DataError('This file changed while it was being read. Try again.', { file: sourceAt(changed).name });
  }

  const byKey = new Map(filled.map((each) => [each.part.key, each]));
  for (const { part, kind, sentence } of roster.remarks) byKey.get(part)?.source[kind](sentence);
  const values = roster.people.map(({ id, parts: keys }) =>
    work(
      assemble(
        id,
        keys.flatMap((key) => byKey.get(key) ?? []),
      ),
    ),
  );

  // Putting a person together adds to the accounts, so they are closed last.
  const reports = files.map(({ file, tables, refusals }) => {
    const imports = tables.map((table) => table.account());
    const warnings = tables.flatMap((table, index) => table.warnings(imports[index]));
    return { file, hasRows: tables.some(({ hasRows }) => hasRows), imports, warnings, refusals };
  });
  return { files: reports, parts, roster, values };
}

/** A roster from an earlier reading holds only as long as the files stay as they were. */
function findChangedFile({ people }: Roster, parts: readonly Part[]): number | undefined {
  const listed = new Map(people.flatMap((person) => person.parts.map((key, index) => [key, person.files[index]])));
  const stranger = parts.find(({ key, isEmpty }) => !listed.delete(key) && !isEmpty);
  return stranger?.file ?? [...listed.values()].at(0);
}
