import type { GlucoseUnit } from '../recording/units';
import type { Chart, ChartsBlock } from './format/chart';
import { versionFor, type Block, type NoteBlock, type View } from './format/view';

const MOST_WARNINGS = 3;

export interface ViewOptions {
  /** mg/dL unless given. */
  readonly unit?: GlucoseUnit;
  /** Whose trace to draw. Unless given, everyone's that fits. */
  readonly person?: string;
  /** The protocol by which a plot of detections marks them true or false. */
  readonly protocol?: string;
  /** How many readings a view may hold, beyond those of its first person. */
  readonly mostReadings?: number;
  /** For a view that will only be read as text: no glucose plot, and the main tables in full. */
  readonly textOnly?: boolean;
}

export function view(
  kind: string,
  heading: Pick<View, 'title' | 'findings' | 'person'>,
  blocks: readonly (Block | false)[],
): View {
  const shown = blocks.filter((block) => block !== false);
  return { version: versionFor(shown), kind, ...heading, blocks: shown };
}

export function note(text: string): NoteBlock {
  return { type: 'note', text };
}

export function chartsBlock(...charts: readonly (Chart | false | undefined)[]): ChartsBlock {
  return { type: 'charts', charts: charts.filter((chart) => chart !== false && chart !== undefined) };
}

/** The first few warnings in full, and the rest folded away. */
export function warningBlocks(warnings: readonly string[]): Block[] {
  const shown = warnings.slice(0, MOST_WARNINGS).map((text): Block => ({ ...note(text), warning: true }));
  const rows = warnings.slice(MOST_WARNINGS).map((text) => [text]);
  if (rows.length === 0) return shown;
  return [
    ...shown,
    { type: 'table', caption: `More warnings (${rows.length})`, columns: ['Warning'], rows, folded: true },
  ];
}
