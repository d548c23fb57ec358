import * as v from 'valibot';
import { Packed } from './packed';
import { Range } from './ranges';

/** `isMet` is absent if the figure cannot be computed. */
const Goal = v.object({ text: v.string(), isMet: v.optional(v.boolean()) });
export type Goal = v.InferOutput<typeof Goal>;

const Figure = v.object({ label: v.string(), value: v.string(), goal: v.optional(Goal) });
export type Figure = v.InferOutput<typeof Figure>;

/** A level of glucose, and how the axis names it. */
const Level = v.object({ value: v.number(), label: v.string() });
export type Level = v.InferOutput<typeof Level>;

/** At even steps from midnight to midnight, both included. */
const Curve = v.array(v.nullable(v.number()));

const Profile = v.object({ top: Level, p5: Curve, p25: Curve, p50: Curve, p75: Curve, p95: Curve });
export type Profile = v.InferOutput<typeof Profile>;

const Mealtimes = v.object({
  caption: v.string(),
  /** How many meals start in each of the equal parts of the day. */
  counts: v.array(v.number()),
  usual: v.array(v.object({ minute: v.number(), label: v.string(), detail: v.string() })),
  note: v.string(),
});
export type Mealtimes = v.InferOutput<typeof Mealtimes>;

/** `glucose` is at even steps from midnight to midnight, both included. */
const Day = v.object({ label: v.string(), glucose: Packed });

const Days = v.object({ caption: v.string(), top: v.number(), days: v.array(Day) });
export type Days = v.InferOutput<typeof Days>;

/** One person's page of the standard report: the ambulatory glucose profile, and what stands above and below it. */
export const AgpBlock = v.object({
  type: v.literal('agp'),
  /** Whose it is, and of which dates. */
  heading: v.string(),
  unit: v.string(),
  decimals: v.number(),
  /** From the lowest. */
  ranges: v.array(v.object({ ...Range.entries, goal: v.optional(Goal) })),
  /** Between each range and the next. */
  limits: v.array(Level),
  figures: v.array(Figure),
  /** Text says why there is no profile. */
  profile: v.optional(v.union([Profile, v.string()])),
  mealtimes: v.optional(Mealtimes),
  daily: v.optional(Days),
});
export type AgpBlock = v.InferOutput<typeof AgpBlock>;
