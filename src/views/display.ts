import { MG_PER_DL, TARGET_RANGE, type GlucoseUnit } from '../recording/units';
import { VIEW_VERSION, type Block, type NoteBlock, type View } from './format/view';

export interface ViewOptions {
  /** mg/dL unless given. */
  readonly unit?: GlucoseUnit;
  /** Whose trace to draw. Unless given, everyone's that fits. */
  readonly person?: string;
  /** The protocol by which a plot of detections marks them true or false. */
  readonly protocol?: string;
  /** How many readings a view may hold, beyond those of its first person. */
  readonly mostReadings?: number;
}

/** How a quantity of the core is shown: its label, and what its values are multiplied by. */
export interface Scale {
  readonly unit: string;
  readonly factor: number;
  /** For glucose itself. */
  readonly decimals: number;
}

/** Converts any unit that begins with mg/dL, and leaves the others. */
export function scaleOf(coreUnit: string, { unit = 'mg/dL' }: ViewOptions): Scale {
  if (!coreUnit.startsWith('mg/dL')) return { unit: coreUnit, factor: 1, decimals: 0 };
  return { unit: coreUnit.replace('mg/dL', unit), factor: 1 / MG_PER_DL[unit], decimals: unit === 'mg/dL' ? 0 : 1 };
}

export function targetRange(options: ViewOptions): [number, number] {
  const { factor } = scaleOf('mg/dL', options);
  return [TARGET_RANGE.low * factor, TARGET_RANGE.high * factor];
}

export function roundedOrNull(value: number | null): number | null {
  return value === null || !Number.isFinite(value) ? null : rounded(value);
}

/** Drops digits that would only swell a saved view. */
export function rounded(value: number): number {
  return Number(value.toPrecision(5));
}

export function view(
  kind: string,
  heading: Pick<View, 'title' | 'findings'>,
  blocks: readonly (Block | false)[],
): View {
  return { version: VIEW_VERSION, kind, ...heading, blocks: blocks.filter((block) => block !== false) };
}

export function note(text: string): NoteBlock {
  return { type: 'note', text };
}

const MOST_WARNINGS = 3;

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
