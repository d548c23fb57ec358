import type { EventOutcome } from '../../src/views/format/outcome';
import type { Tone } from '../theme';
import type { Span } from './series';

/** A lane under the glucose line, with a bar for each span of time. */
export interface SpanLane {
  readonly label: string;
  readonly tone: Tone;
  readonly spans: readonly Span[];
}

/** A choice in the table of events, and the outcomes that it lists. */
export interface EventFilter {
  readonly name: string;
  readonly outcomes: readonly EventOutcome[];
}

/** What one analysis adds to the glucose plot, which itself knows no analysis. */
export interface TraceOverlay {
  readonly spanLanes?: readonly SpanLane[];
  readonly eventFilters?: readonly EventFilter[];
  /** Draws a control above the plot, which can move the plot to any span of time. */
  readonly drawNavigator?: (moveTo: (span: Span) => void) => HTMLElement;
}

/** Controls that edit what the plot shows. */
export interface TraceEditor {
  /** Goes in the plot's toolbar. */
  readonly toggle: HTMLElement;
  /** Goes directly above the plot, whose side margins it gets as `--plot-left` and `--plot-right`. */
  readonly node: HTMLElement;
  /** Told whenever the plot moves. */
  follow(span: Span, moveTo: (span: Span) => void): void;
  /** Told the time of a point or a row that the user has chosen. */
  pick(seconds: number): void;
}
