import { OUTCOME_LABELS, type EventOutcome } from '../src/views/format/outcome';
import { withTerms } from './annotated-text';
import { element, svgElement } from './dom';
import type { Tone } from './theme';

/** Plotly's symbols, and the same outlines for legends and tables, in a box from -6 to 6. */
const OUTLINES = {
  'triangle-up': 'M0-5 5.5 4.5H-5.5Z',
  'triangle-right': 'M5.5 0-4.5 5.5V-5.5Z',
  x: 'M0-2 3-5 5-3 2 0 5 3 3 5 0 2-3 5-5 3-2 0-5-3-3-5Z',
  diamond: 'M0-6 6 0 0 6-6 0Z',
  circle: 'M-4.5 0A4.5 4.5 0 1 0 4.5 0 4.5 4.5 0 1 0-4.5 0Z',
  square: 'M-3.5-3.5H3.5V3.5H-3.5Z',
  'line-ns': 'M0-5V5',
} as const;

/** Each kind of event has a shape of its own, so that none is told by colour alone. */
export interface Mark {
  readonly label: string;
  readonly shape: keyof typeof OUTLINES;
  readonly tone: Tone;
  readonly hollow?: boolean;
}

/** In the order of a legend. */
export const MARKS: Readonly<Record<EventOutcome | 'bolus' | 'calibration', Mark>> = {
  true: { label: OUTCOME_LABELS.true, shape: 'triangle-up', tone: 'true' },
  false: { label: OUTCOME_LABELS.false, shape: 'x', tone: 'false' },
  late: { label: OUTCOME_LABELS.late, shape: 'triangle-right', tone: 'late' },
  excused: { label: OUTCOME_LABELS.excused, shape: 'triangle-up', tone: 'neutral', hollow: true },
  unjudged: { label: OUTCOME_LABELS.unjudged, shape: 'triangle-up', tone: 'late' },
  found: { label: OUTCOME_LABELS.found, shape: 'circle', tone: 'true' },
  missed: { label: OUTCOME_LABELS.missed, shape: 'diamond', tone: 'missed' },
  unscored: { label: OUTCOME_LABELS.unscored, shape: 'circle', tone: 'neutral', hollow: true },
  logged: { label: OUTCOME_LABELS.logged, shape: 'circle', tone: 'neutral' },
  unannounced: { label: OUTCOME_LABELS.unannounced, shape: 'diamond', tone: 'missed' },
  confirmed: { label: OUTCOME_LABELS.confirmed, shape: 'circle', tone: 'true' },
  unlogged: { label: OUTCOME_LABELS.unlogged, shape: 'x', tone: 'false' },
  mistimed: { label: OUTCOME_LABELS.mistimed, shape: 'triangle-right', tone: 'late' },
  'no-response': { label: OUTCOME_LABELS['no-response'], shape: 'diamond', tone: 'missed' },
  'no-bolus': { label: OUTCOME_LABELS['no-bolus'], shape: 'square', tone: 'late' },
  unverified: { label: OUTCOME_LABELS.unverified, shape: 'circle', tone: 'neutral', hollow: true },
  bolus: { label: 'Bolus', shape: 'line-ns', tone: 'neutral', hollow: true },
  calibration: { label: 'Calibration', shape: 'square', tone: 'neutral', hollow: true },
};

export function drawLegend(marks: readonly Mark[]): HTMLElement {
  return element(
    'ul',
    { class: 'legend' },
    ...marks.map((mark) => element('li', {}, glyph(mark), ...withTerms(mark.label))),
  );
}

export function glyph({ shape, tone, hollow }: Mark): SVGElement {
  return svgElement(
    'svg',
    { class: `glyph tone-${tone}${hollow ? ' hollow' : ''}`, viewBox: '-7 -7 14 14', 'aria-hidden': 'true' },
    svgElement('path', { d: OUTLINES[shape] }),
  );
}
