import * as v from 'valibot';
import { Packed } from './packed';

/** Whole seconds since 1970-01-01T00:00 on the wearer's clock. */
const Seconds = v.pipe(v.number(), v.minValue(-8e12), v.maxValue(8e12));

const Points = v.object({ times: Packed, values: Packed });
export type Points = v.InferOutput<typeof Points>;

const MealMark = v.object({
  time: Seconds,
  grams: v.optional(v.number()),
  /** As it was eaten, as a protocol judged it, or as an audit did. */
  outcome: v.picklist([
    ...(['logged', 'unannounced'] as const),
    ...(['found', 'missed', 'unscored'] as const),
    ...(['confirmed', 'unlogged', 'mistimed', 'no-response', 'unverified', 'no-bolus'] as const),
  ]),
  detail: v.optional(v.string()),
});
export type MealMark = v.InferOutput<typeof MealMark>;

const DetectionMark = v.object({
  time: Seconds,
  outcome: v.picklist(['true', 'false', 'late', 'excused', 'unscored']),
  /** What else is known of it, such as its delay or its estimated grams. */
  detail: v.optional(v.string()),
});
export type DetectionMark = v.InferOutput<typeof DetectionMark>;

/** Inner signals that share an axis under the glucose trace. */
const SignalRow = v.object({
  unit: v.string(),
  thresholds: v.array(v.number()),
  secondary: v.boolean(),
  lines: v.pipe(v.array(v.object({ label: v.string(), values: Packed })), v.minLength(1)),
});
export type SignalRow = v.InferOutput<typeof SignalRow>;

/** A day of an audited diary. */
const DayMark = v.object({
  midnight: Seconds,
  grade: v.picklist(['trusted', 'doubtful', 'unreliable', 'unknown']),
  detail: v.string(),
});
export type DayMark = v.InferOutput<typeof DayMark>;

const PersonTrace = v.object({
  id: v.string(),
  /** This person's findings, where the view's own are about several. */
  caption: v.optional(v.string()),
  glucose: Points,
  boluses: Points,
  calibrations: Points,
  meals: v.array(MealMark),
  detections: v.array(DetectionMark),
  signalTimes: Packed,
  rows: v.array(SignalRow),
  /** Several detectors' detections, one lane each. */
  lanes: v.array(v.object({ label: v.string(), detections: v.array(DetectionMark) })),
  /** An audit's calendar, with no day left out, and the stretches that it trusts. */
  audit: v.optional(v.object({ days: v.array(DayMark), segments: v.array(v.tuple([Seconds, Seconds])) })),
});
export type PersonTrace = v.InferOutput<typeof PersonTrace>;

/** The annotated glucose plot. */
export const TraceBlock = v.object({
  type: v.literal('trace'),
  unit: v.string(),
  targetRange: v.tuple([v.number(), v.number()]),
  /** What tells the traces apart, if it is not the person. */
  pickerLabel: v.optional(v.string()),
  note: v.optional(v.string()),
  people: v.pipe(v.array(PersonTrace), v.minLength(1)),
});
export type TraceBlock = v.InferOutput<typeof TraceBlock>;
