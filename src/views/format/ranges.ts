import * as v from 'valibot';

/** The consensus ranges of glucose, from the lowest. The renderer gives each its colour. */
export const RangeName = v.picklist(['very-low', 'low', 'in-range', 'high', 'very-high']);
export type RangeName = v.InferOutput<typeof RangeName>;

export const Range = v.object({
  name: RangeName,
  label: v.string(),
  /** Such as "70–180 mg/dL". */
  limits: v.string(),
  percent: v.number(),
});
export type Range = v.InferOutput<typeof Range>;

/** The time in each range, from the lowest, as one stacked bar. */
export const RangesBlock = v.object({ type: v.literal('ranges'), caption: v.string(), ranges: v.array(Range) });
export type RangesBlock = v.InferOutput<typeof RangesBlock>;

/** A share that is not quite none, or not quite all, must not read as if it were. */
export function formatShare(percent: number): string {
  if (percent > 0 && percent < 0.05) return '<0.1\u00a0%';
  return `${percent >= 99.95 && percent < 100 ? '>99.9' : percent.toFixed(1)}\u00a0%`;
}
