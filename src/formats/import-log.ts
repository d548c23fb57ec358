import { DataError, describePlace } from '../errors';
import type { Dataset, ImportAccount, RowProblem } from './dataset';
import type { ImportOptions } from './options';
import { noDataError, type ParsedFile, type SkippedTable } from './parse-file';
import { describeUnused, type TrackedOption } from './unused-options';

const LINES_SHOWN = 3;

/** All that the user is told about one file, as plain data. */
export interface FileLog {
  readonly hasRows: boolean;
  readonly imports: readonly ImportAccount[];
  readonly warnings: readonly string[];
  readonly skipped: readonly SkippedTable[];
  readonly usedOptions: readonly TrackedOption[];
}

/** Assembly adds to the log of a table, so this comes after it. */
export function toFileLog({ tables, skipped }: ParsedFile): FileLog {
  const imports = tables.map((table) => table.toLog());
  const warnings = imports.flatMap(({ file, problems }, index) => {
    const aboutRows = problems.filter(({ outcome }) => outcome !== 'ignored').map(describeProblem);
    return [...tables[index].warnings, ...aboutRows].map((sentence) => `${describePlace({ file })}: ${sentence}`);
  });
  const usedOptions = [...new Set(tables.flatMap((table) => [...table.usedOptions]))];
  return { hasRows: tables.some(({ hasRows }) => hasRows), imports, warnings, skipped, usedOptions };
}

/** Throws if none of the files contains data. `options` are those that were given for all the files. */
export function combineLogs(
  logs: readonly FileLog[],
  options: ImportOptions = {},
): Pick<Dataset, 'imports' | 'warnings'> {
  const imports = logs.flatMap((log) => log.imports);
  const skipped = logs.flatMap((log) => log.skipped);
  if (imports.length === 0) throw noDataError(skipped);
  if (!logs.some(({ hasRows }) => hasRows)) {
    throw new DataError('The file has a header but no rows. Export it again.', { file: imports[0].file });
  }
  const warnings = [...logs.flatMap((log) => log.warnings), ...skipped.map(({ message }) => `Skipped ${message}`)];
  const used = new Set(logs.flatMap((log) => log.usedOptions));
  if (imports.length > 1) used.add('merge');
  return { imports, warnings: [...warnings, ...describeUnused(options, used)] };
}

function describeProblem({ outcome, reason, count, lines }: RowProblem): string {
  const [rows, where] = count === 1 ? ['1 row was', 'line'] : [`${count} rows were`, 'lines'];
  const examples = lines.slice(0, LINES_SHOWN).join(', ') + (count > LINES_SHOWN ? ' and more' : '');
  return `${rows} ${outcome}: ${reason} (${where} ${examples}).`;
}
