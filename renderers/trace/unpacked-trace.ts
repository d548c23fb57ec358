import { formatCompact } from '../../src/views/format/compact-number';
import { unpack } from '../../src/views/format/packed';
import type { DetectionMark, MealMark, Points, SignalRow, Trace, TraceBlock } from '../../src/views/format/trace';
import { MARKS, type Mark } from '../marks';
import type { SpanLane } from './overlay';
import { HOUR, valueAt, type Series, type Span } from './series';

export interface UnpackedRow extends Pick<SignalRow, 'unit' | 'thresholds'> {
  readonly lines: readonly (Series & { readonly label: string })[];
}

/** A meal, a bolus, a calibration or a detection, with its place in the plot. */
export interface TraceEvent {
  readonly mark: Mark;
  readonly time: number;
  /** `y` is a lane's index, or else a glucose level. */
  readonly isInLane: boolean;
  readonly y: number;
  /** Pixels. */
  readonly size: number;
  readonly detail?: string;
  /** Of a detection: from its estimated start to the peak. */
  readonly span?: Span;
  /** Written beside the mark, where there is room. */
  readonly label?: string;
}

/** One trace, unpacked and laid out once, for every drawing of it. */
export interface UnpackedTrace extends Pick<TraceBlock, 'unit' | 'decimals' | 'targetRange'> {
  readonly glucose: Series;
  readonly extent: Span;
  readonly laneLabels: readonly string[];
  /** `y` is the lane's index. */
  readonly spanLanes: readonly (SpanLane & { readonly y: number })[];
  readonly meals: readonly TraceEvent[];
  /** Those on the glucose line, and none of a lane. */
  readonly detections: readonly TraceEvent[];
  readonly events: readonly TraceEvent[];
}

export function unpackTrace(
  trace: Trace,
  { unit, decimals, targetRange }: TraceBlock,
  spanLanes: readonly SpanLane[] = [],
): UnpackedTrace {
  const { lanes = [] } = trace;
  const [glucose, boluses, calibrations] = [trace.glucose, trace.boluses, trace.calibrations].map(unpackPoints);
  const ownLanes = [...(trace.meals.length > 0 ? ['Carbs, g'] : []), ...(boluses.times.length > 0 ? ['Boluses'] : [])];
  const meals = trace.meals.map(placeMeal);
  const detections = trace.detections.map((detection) => {
    const level = valueAt(glucose, detection.time);
    return placeDetection(detection, false, Number.isNaN(level) ? targetRange[1] : level);
  });
  const events = [
    ...meals,
    ...eachPoint(boluses, (time, units) => ({
      mark: MARKS.bolus,
      time,
      isInLane: true,
      y: ownLanes.length - 1,
      size: Math.min(18, 3 + 4 * Math.sqrt(units)),
      detail: `${formatCompact(units)} U`,
    })),
    ...eachPoint(calibrations, (time, y) => ({
      mark: MARKS.calibration,
      time,
      isInLane: false,
      y,
      size: 7,
      detail: `${y.toFixed(decimals)} ${unit}`,
    })),
    ...detections,
    ...lanes.flatMap((lane, index) => lane.detections.map((one) => placeDetection(one, true, ownLanes.length + index))),
  ];
  const from = glucose.times.at(0) ?? 0;
  return {
    ...{ unit, decimals, targetRange, glucose, meals, detections, events },
    extent: { from, to: Math.max(glucose.times.at(-1) ?? 0, from + HOUR) },
    laneLabels: [...ownLanes, ...[...lanes, ...spanLanes].map((lane) => lane.label)],
    spanLanes: spanLanes.map((lane, index) => ({ ...lane, y: ownLanes.length + lanes.length + index })),
  };
}

function unpackPoints({ times, values }: Points): Series {
  return { times: unpack(times), values: unpack(values) };
}

/** Most of a trace's bulk is in its secondary rows, so they stay packed until they are asked for. */
export function unpackRows({ signals }: Trace, withSecondary = false): UnpackedRow[] {
  if (!signals) return [];
  const times = unpack(signals.times);
  return signals.rows
    .filter((row) => withSecondary || !row.secondary)
    .map((row) => ({
      ...row,
      lines: row.lines.map(({ label, values }) => ({ label, times, values: unpack(values) })),
    }));
}

function eachPoint({ times, values }: Series, place: (time: number, value: number) => TraceEvent): TraceEvent[] {
  return Array.from(times, (time, index) => place(time, values[index]));
}

function placeMeal({ time, grams, outcome, detail }: MealMark): TraceEvent {
  // A meal that nobody logged is not expected to have a size.
  const unknown = outcome === 'unlogged' ? undefined : 'size unknown';
  return {
    mark: MARKS[outcome],
    time,
    isInLane: true,
    y: 0,
    // Area follows grams.
    size: Math.min(22, Math.max(6, 1.9 * Math.sqrt(grams ?? 30))),
    detail: [grams === undefined ? unknown : `${formatCompact(grams)} g`, detail].filter(Boolean).join('; '),
    label: grams === undefined ? '?' : String(Math.round(grams)),
  };
}

function placeDetection({ time, outcome, detail, span }: DetectionMark, isInLane: boolean, y: number): TraceEvent {
  return {
    mark: MARKS[outcome],
    time,
    isInLane,
    y,
    size: isInLane ? 10 : 12,
    detail,
    span: span && { from: span[0], to: span[1] },
  };
}
