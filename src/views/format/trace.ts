import * as v from 'valibot';
import { DetectionOutcome, MealOutcome } from './outcome';
import { Packed } from './packed';

/** Whole seconds since 1970-01-01T00:00 on the wearer's clock. */
const Seconds = v.pipe(v.number(), v.minValue(-8e12), v.maxValue(8e12));

/** Values at ascending `Seconds`. */
const Points = v.object({ times: Packed, values: Packed });
export type Points = v.InferOutput<typeof Points>;

const MealMark = v.object({
  time: Seconds,
  grams: v.optional(v.number()),
  outcome: MealOutcome,
  detail: v.optional(v.string()),
});
export type MealMark = v.InferOutput<typeof MealMark>;

const DetectionMark = v.object({
  time: Seconds,
  outcome: DetectionOutcome,
  /** From its estimated start to the peak of glucose. */
  span: v.optional(v.tuple([Seconds, Seconds])),
  /** What else is known of it, such as its delay or its estimated grams. */
  detail: v.optional(v.string()),
});
export type DetectionMark = v.InferOutput<typeof DetectionMark>;

/** A detector's internal signals that share an axis under the glucose trace. */
const SignalRow = v.object({
  unit: v.string(),
  thresholds: v.array(v.number()),
  /** Hidden until it is asked for. */
  secondary: v.boolean(),
  lines: v.pipe(v.array(v.object({ label: v.string(), values: Packed })), v.minLength(1)),
});
export type SignalRow = v.InferOutput<typeof SignalRow>;

/** Every line of every row has a value for each of the `times`. */
const Signals = v.object({ times: Packed, rows: v.array(SignalRow) });
export type Signals = v.InferOutput<typeof Signals>;

/** A day of an audited diary. */
const DayMark = v.object({
  midnight: Seconds,
  grade: v.picklist(['trusted', 'doubtful', 'unreliable', 'unknown']),
  detail: v.string(),
});
export type DayMark = v.InferOutput<typeof DayMark>;

/** One person's glucose and events, or one arm's. */
const Trace = v.object({
  id: v.string(),
  /** This person's findings, where the view's own are about several. */
  caption: v.optional(v.string()),
  glucose: Points,
  /** U. */
  boluses: Points,
  calibrations: Points,
  meals: v.array(MealMark),
  detections: v.array(DetectionMark),
  signals: v.optional(Signals),
  /** Several detectors' detections, one lane each. */
  lanes: v.optional(v.array(v.object({ label: v.string(), detections: v.array(DetectionMark) }))),
  /** An audit's calendar, with no day left out, and its trustworthy segments. */
  audit: v.optional(v.object({ days: v.array(DayMark), segments: v.array(v.tuple([Seconds, Seconds])) })),
});
export type Trace = v.InferOutput<typeof Trace>;

/** The annotated glucose plot. */
export const TraceBlock = v.object({
  type: v.literal('trace'),
  /** Of glucose, and the decimals to which it is read. */
  unit: v.string(),
  decimals: v.pipe(v.number(), v.minValue(0), v.maxValue(10)),
  targetRange: v.tuple([v.number(), v.number()]),
  /** What tells the traces apart, if it is not the person. */
  pickerLabel: v.optional(v.string()),
  note: v.optional(v.string()),
  traces: v.pipe(v.array(Trace), v.minLength(1)),
});
export type TraceBlock = v.InferOutput<typeof TraceBlock>;
