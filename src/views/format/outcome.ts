import * as v from 'valibot';

/** The outcomes of an audit that the user should check. */
export const AUDIT_FINDINGS = ['unlogged', 'mistimed', 'no-response', 'no-bolus'] as const;

/** The status of a meal: as it was recorded, as a protocol scored it, or as an audit found it. */
export const MealOutcome = v.picklist([
  ...(['logged', 'unannounced'] as const),
  ...(['found', 'missed', 'unscored'] as const),
  ...(['confirmed', ...AUDIT_FINDINGS, 'unverified'] as const),
]);

/** A detection is `unjudged` where there is no diary to score it against, or too thin a one. */
export const DetectionOutcome = v.picklist(['true', 'false', 'late', 'excused', 'unjudged']);

/** What a mark, a tile or a series stands for. The renderer gives each its shape and colour. */
export const EventOutcome = v.union([MealOutcome, DetectionOutcome]);
export type EventOutcome = v.InferOutput<typeof EventOutcome>;

/** The ids are stored in notebooks and never change. These are what users read. */
export const OUTCOME_LABELS: Readonly<Record<EventOutcome, string>> = {
  true: 'True detection',
  false: 'False alarm',
  late: 'Late detection',
  excused: 'Detection, not counted',
  unjudged: 'Detection',
  found: 'Found meal',
  missed: 'Missed meal',
  unscored: 'Logged carbs, not scored',
  logged: 'Logged carbs',
  unannounced: 'Unannounced meal',
  confirmed: 'Confirmed',
  unlogged: 'Probably not logged',
  mistimed: 'Logged at the wrong time',
  'no-response': 'No glucose response',
  'no-bolus': 'Meal without a bolus',
  unverified: 'Not verified',
};
