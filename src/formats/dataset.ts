import type { Recording } from '../recording/recording';
import type { GlucoseUnit } from '../recording/units';

/** A file to read. Text stands for an editor's unsaved content. */
export interface SourceFile {
  /** A path, as messages should show it. */
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** Rows of one file that share a fault. */
export interface RowProblem {
  readonly reason: string;
  readonly count: number;
  /** The first of them, counted from 1. */
  readonly lines: readonly number[];
}

/** What was made of one file. */
export interface ImportAccount {
  readonly file: string;
  readonly format: string;
  readonly unit?: GlucoseUnit;
  readonly problems: readonly RowProblem[];
}

export interface Dataset {
  readonly kind: 'dataset';
  readonly recordings: readonly Recording[];
  readonly imports: readonly ImportAccount[];
  /** Whole sentences for the user, each naming its file. */
  readonly warnings: readonly string[];
}
