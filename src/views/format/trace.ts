import * as v from 'valibot';
import { Packed } from './packed';

/** Whole seconds since 1970-01-01T00:00 on the wearer's clock. */
const Seconds = v.pipe(v.number(), v.minValue(-8e12), v.maxValue(8e12));

const Points = v.object({ times: Packed, values: Packed });
export type Points = v.InferOutput<typeof Points>;

const MealMark = v.object({
  time: Seconds,
  grams: v.optional(v.number()),
  outcome: v.picklist(['found', 'missed', 'unscored']),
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
});
export type PersonTrace = v.InferOutput<typeof PersonTrace>;

/** The annotated glucose plot. */
export const TraceBlock = v.object({
  type: v.literal('trace'),
  unit: v.string(),
  targetRange: v.tuple([v.number(), v.number()]),
  people: v.pipe(v.array(PersonTrace), v.minLength(1)),
});
export type TraceBlock = v.InferOutput<typeof TraceBlock>;
