import * as v from 'valibot';
import { EventOutcome } from './outcome';

/** Whiskers reach the furthest value within 1.5 IQR of the box. */
const Box = v.object({
  label: v.string(),
  count: v.number(),
  low: v.number(),
  q1: v.number(),
  median: v.number(),
  q3: v.number(),
  high: v.number(),
  outliers: v.array(v.number()),
});
export type Box = v.InferOutput<typeof Box>;

const named = { name: v.string(), outcome: v.optional(EventOutcome) };
const Values = v.array(v.nullable(v.number()));

const BoxSeries = v.object({ type: v.literal('boxes'), ...named, boxes: v.array(Box) });
export type BoxSeries = v.InferOutput<typeof BoxSeries>;

const PointSeries = v.object({
  /** A `curve` is a line through marked points. `rings` single out points of other series. */
  type: v.picklist(['line', 'curve', 'points', 'rings', 'bars']),
  ...named,
  /** Strings are categories. */
  x: v.array(v.union([v.number(), v.string()])),
  y: Values,
  /** A band around a line, or error bars on the others. */
  spread: v.optional(v.object({ low: Values, high: Values })),
  /** The single curves that a line sums up, drawn faintly behind it. */
  members: v.optional(v.array(Values)),
  /** One a point, shown on hover. */
  details: v.optional(v.array(v.string())),
});
export type PointSeries = v.InferOutput<typeof PointSeries>;

const Chart = v.object({
  title: v.string(),
  xLabel: v.string(),
  yLabel: v.string(),
  /** The distance between ticks, where round numbers would not do. */
  xStep: v.optional(v.number()),
  /** For charts that share a scale. */
  yRange: v.optional(v.tuple([v.number(), v.number()])),
  /** Lists the categories of x down the side, where long names have room. */
  horizontal: v.optional(v.boolean()),
  /** A shaded range of y. */
  band: v.optional(v.tuple([v.number(), v.number()])),
  /** What its lines and bands are, for a saved picture, which lacks the note that says so on the page. */
  key: v.optional(v.string()),
  /** Takes a whole row. */
  wide: v.optional(v.boolean()),
  series: v.array(v.variant('type', [BoxSeries, PointSeries])),
});
export type Chart = v.InferOutput<typeof Chart>;

const SeriesChoice = v.object({
  label: v.string(),
  series: v.array(v.object({ name: v.string(), shown: v.boolean() })),
});
export type SeriesChoice = v.InferOutput<typeof SeriesChoice>;

/** Small charts, side by side where there is room. */
export const ChartsBlock = v.object({
  type: v.literal('charts'),
  charts: v.array(Chart),
  /** Up to four go in a row, and not two. */
  narrow: v.optional(v.boolean()),
  /** Series that the reader can show or hide in all the charts at once, by name. The others are always shown. */
  choice: v.optional(SeriesChoice),
});
export type ChartsBlock = v.InferOutput<typeof ChartsBlock>;
