import { DataError } from '../../errors';
import type { Dataset } from '../dataset';
import type { Roster } from '../people/roster';
import { noDataError } from '../take-in';
import type { LotResult } from './read-lot';

/** A dataset in which each recording has been turned into a value. */
export interface Digest<Value> extends Pick<Dataset, 'imports' | 'warnings'> {
  readonly values: readonly Value[];
}

/** Puts people and files back in the order in which reading all at once would give them. */
export function combineLots<Value>(results: readonly LotResult<Value>[], roster: Roster): Digest<Value> {
  const files = results.flatMap((result) => result.files).sort((a, b) => a.file - b.file);
  const imports = files.flatMap((file) => file.imports);
  const refusals = files.flatMap((file) => file.refusals);
  if (imports.length === 0) throw noDataError(refusals);
  if (!files.some(({ hasRows }) => hasRows)) {
    throw new DataError('The file has a header but no rows. Export it again.', { file: imports[0].file });
  }

  const places = new Map(roster.people.map(({ parts }, place) => [parts[0], place]));
  const values = results
    .flatMap((result) =>
      result.roster.people.map(({ parts }, index) => ({
        place: places.get(parts[0]) ?? 0,
        value: result.values[index],
      })),
    )
    .sort((a, b) => a.place - b.place)
    .map(({ value }) => value);
  const warnings = [
    ...files.flatMap((file) => file.warnings),
    ...refusals.map(({ message }) => `Passed over ${message}`),
  ];
  return { values, imports, warnings };
}
