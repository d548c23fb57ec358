import type { Recording } from '../recording/recording';
import type { GlucoseUnit } from '../recording/units';
import type { DateOrder, ImportOptions } from './options';

/** A file to read. Text stands for an editor's unsaved content. */
export interface SourceFile {
  /** A path with forward slashes, as messages should show it. */
  readonly name: string;
  readonly content: Uint8Array | string;
  /** Answers for this file, which override those of the call. */
  readonly options?: ImportOptions;
  /** Found by searching a folder: if it holds no CGM data, it is skipped with a warning. */
  readonly optional?: boolean;
}

/**
 * - `skipped`: invalid, and not used.
 * - `flagged`: unusual, but kept.
 * - `ignored`: valid, but not needed, such as alerts and scans. These give no warning.
 */
export type RowOutcome = 'skipped' | 'flagged' | 'ignored';

/** Rows of one file that have the same problem. */
export interface RowProblem {
  /** A phrase in lower case, such as "no readable time". */
  readonly reason: string;
  readonly outcome: RowOutcome;
  readonly count: number;
  /** The first hundred of them, counted from 1. */
  readonly lines: readonly number[];
}

/** The import log of one file: how it was read, and which rows were not used. */
export interface ImportAccount {
  /** A file in an archive is `export.zip/member.csv`, and a sheet is `book.xlsx/Sheet`. */
  readonly file: string;
  /** The name of the archive or workbook that was given, if `file` lies inside one. */
  readonly container?: string;
  readonly format: string;
  readonly unit?: GlucoseUnit;
  readonly dateOrder?: DateOrder;
  readonly encoding?: string;
  readonly delimiter?: string;
  /** The earliest and the latest time in the file, as `YYYY-MM-DDTHH:mm:ss`. */
  readonly span?: { readonly first: string; readonly last: string };
  /** Whole sentences on what was inferred, such as which column was taken for glucose. */
  readonly notes?: readonly string[];
  readonly problems: readonly RowProblem[];
}

/** A dataset in which each recording has been replaced by a result. */
export interface SubjectResults<Value> extends Pick<Dataset, 'imports' | 'warnings'> {
  readonly values: readonly Value[];
}

export interface Dataset {
  readonly kind: 'dataset';
  readonly recordings: readonly Recording[];
  readonly imports: readonly ImportAccount[];
  /** Whole sentences for the user, each naming its file. */
  readonly warnings: readonly string[];
}
