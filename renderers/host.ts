import type { PlottedEvent } from '../src/extension/panel/protocol';
import type { QuestionScope } from '../src/views/format/question';
import type { SavedFile } from '../src/views/format/saved-file';
import type { Direction } from './blocks/row-order';
import type { People } from './people';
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

/** What the reader has done to a table. */
export interface TableState {
  order?: { readonly column: number; readonly direction: Direction };
  firstRow?: number;
  isOpen?: boolean;
}

/** What the page around a view gives it. */
export interface Host {
  /** Aborted when the view goes, to free its plots and observers. */
  readonly signal: AbortSignal;
  /** Opens the row of the person's file that holds a meal, or else the nearest reading. Only the panel can. */
  readonly reveal?: (event: PlottedEvent) => void;
  /** Opens a page of the manual, such as `model-card.md`. Without it, a view names the page and does not link to it. */
  readonly openManual?: (page: string) => void;
  /** Delivers a plot or a table as a file. The page tells the user how that went. */
  readonly save?: (file: SavedFile) => void;
  /** Takes the answer to a question about a file. Only the panel can. */
  readonly answer?: (answer: QuestionScope & { option: string; value: string }) => void;
  /** Opens Preview Import on the files of the view. Only the panel can. */
  readonly previewImport?: () => void;
  /** Those to whom a table's rows can lead. */
  readonly people?: People;
  /** With this, a table stays as the reader left it when the view is drawn again. */
  readonly tables?: Map<string, TableState>;
  /** Only in a view with a table that leads to its glucose plot. */
  readonly zoom?: ZoomLink;
  /** Lets the user review the meals on the plot. Only the panel can. */
  readonly editor?: TraceEditor;
  /** With `remember`, this lets a plot stay where it was when the analysis runs again. */
  readonly position?: TracePosition;
  readonly remember?: (position: TracePosition) => void;
}
