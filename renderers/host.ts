import type { QuestionScope } from '../src/views/format/question';
import type { TraceEditor } from './trace/overlay';
import type { ZoomLink } from './zoom-link';

/** Where the reader left a glucose plot. */
export interface TracePosition {
  readonly person: string;
  /** Seconds in the person's local time. */
  readonly from: number;
  readonly to: number;
  readonly events?: string;
  readonly showsAllSignals?: boolean;
}

/** What the page around a view gives it. */
export interface Host {
  /** Aborted when the view goes, to free its plots and observers. */
  readonly signal: AbortSignal;
  /** Opens the row of the person's file that is nearest to a time. Only the panel can. */
  readonly reveal?: (person: string, seconds: number) => void;
  /** Opens a page of the manual, such as `model-card.md`. Without it, a view names the page and does not link to it. */
  readonly openManual?: (page: string) => void;
  /** Takes the answer to a question about a file. Only the panel can. */
  readonly answer?: (answer: QuestionScope & { option: string; value: string }) => void;
  /** Opens Preview Import on the files of the view. Only the panel can. */
  readonly previewImport?: () => void;
  /** Only in a view with a table that leads to its glucose plot. */
  readonly zoom?: ZoomLink;
  /** Lets the user review the meals on the plot. Only the panel can. */
  readonly editor?: TraceEditor;
  /** With `remember`, this lets a plot stay where it was when the analysis runs again. */
  readonly position?: TracePosition;
  readonly remember?: (position: TracePosition) => void;
}
