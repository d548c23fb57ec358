import type { Dataset, SourceFile } from '../../formats/dataset';
import { renderResult } from '../../node/report';
import type { ProgressListener } from '../../progress';
import type { ViewOptions } from '../../views/display';
import type { View } from '../../views/format/view';
import { toView, type Result } from '../../views/to-view';
import type { Choices, Form } from '../panel/protocol';

export const REPORT_LABEL = 'Report, as one HTML file';

export interface Input {
  readonly data: Dataset;
  readonly choices: Choices;
  /** The files that choices point to, such as a saved preset, by the choice's name. */
  readonly attached: Readonly<Partial<Record<string, Attachment>>>;
}

export interface Attachment {
  /** From the folder that a notebook opened from this panel would have. */
  readonly path: string;
  readonly files: readonly SourceFile[];
}

export interface Export {
  readonly label: string;
  /** Follows the data's name in the suggested file name. */
  readonly suffix: string;
  readonly write: () => string;
}

/** A result, and the ways to show it. Neither is costly, so picking another person or unit never computes it again. */
export interface Outcome {
  readonly views: (options: ViewOptions) => View[];
  readonly exports: (options: ViewOptions) => Export[];
}

/** What one palette command shows in a panel. It runs in the worker. */
export interface Analysis {
  readonly form: (input: Input) => Form;
  readonly run: (input: Input, onProgress: ProgressListener) => Outcome;
  /** Notebook cells that repeat it, given `data`. */
  readonly cells: (input: Input) => string[];
}

/** The outcome of a result that has one view: any `files` made of it, and its report. */
export function toOutcome(result: Result, title: string, suffix: string, files: readonly Export[] = []): Outcome {
  return {
    views: ({ unit, person }) => [toView(result, { unit, person })],
    exports: ({ unit }) => [...files, { label: REPORT_LABEL, suffix, write: () => renderResult(result, title, unit) }],
  };
}
