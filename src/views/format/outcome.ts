import * as v from 'valibot';

/** What became of a meal: as it was eaten, as a protocol judged it, or as an audit did. */
export const MealOutcome = v.picklist([
  ...(['logged', 'unannounced'] as const),
  ...(['found', 'missed', 'unscored'] as const),
  ...(['confirmed', 'unlogged', 'mistimed', 'no-response', 'unverified', 'no-bolus'] as const),
]);

/** A detection is `unjudged` where there is no diary to judge it by. */
export const DetectionOutcome = v.picklist(['true', 'false', 'late', 'excused', 'unjudged']);

/** What a mark, a tile or a series stands for. The renderer gives each its shape and colour. */
export const Outcome = v.union([MealOutcome, DetectionOutcome]);
export type Outcome = v.InferOutput<typeof Outcome>;
