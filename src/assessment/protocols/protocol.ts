import type { Timing } from '../../detectors/detector';
import type { CarbEntry } from '../../recording/recording';
import type { Time } from '../../recording/time';

export interface MatchedMeal extends CarbEntry {
  /** A meal that is `unscored` is one that the protocol does not ask for, such as a snack. */
  readonly outcome: 'found' | 'missed' | 'unscored';
  /** The index of the alarm that answered it, which for a missed meal came too late. */
  readonly alarm?: number;
}

export interface MatchedAlarm {
  readonly time: Time;
  /** An alarm that is `late` or `excused` counts neither for nor against the detector. */
  readonly outcome: 'true' | 'false' | 'late' | 'excused';
}

/** The outcome of each meal and each alarm of one person. */
export interface Matches {
  readonly meals: readonly MatchedMeal[];
  /** In the order given. */
  readonly alarms: readonly MatchedAlarm[];
}

/** Minutes either side of a meal's logged time, both ends included. */
export interface Window {
  readonly before: number;
  readonly after: number;
}

/** What `match` does, as data, so that the fitted clock can count alarms at every time of day in one pass. */
export interface MatchRules {
  readonly window: Window;
  /** One alarm finds every meal in whose window it lies, and not only the first that is free. */
  readonly findsSeveral: boolean;
  /** A further alarm in the window of a meal is not false. */
  readonly excusesRepeats: boolean;
  /** Nor is an alarm up to this long after the window. */
  readonly lateMinutes?: number;
  /** Whose window that must be. */
  readonly lateAfter?: 'any meal' | 'missed meal';
  /** What an entry that the protocol does not ask for does with an alarm in its window. */
  readonly unscored: 'nothing' | 'excuses one alarm' | 'excuses every alarm' | 'counts if found';
}

/** A rule for telling true alarms from false ones. It moves a score as much as the detector does. */
export interface Protocol {
  readonly id: string;
  /** @internal What it asks a detector to find, if that is not simply a "logged meal". */
  readonly mealNoun?: string;
  /** The rule in a sentence or two, to print beside every score. */
  readonly describe: (timing: Timing) => string;
  /** @internal The preset of the `clock` detector that does best under this rule. */
  readonly clockPreset: (timing: Timing) => string;
  /** @internal */
  readonly rules: (timing: Timing) => MatchRules;
  /** @internal Its paper scores breakfast, lunch and dinner apart. */
  readonly byMealOfDay?: boolean;
  /** @internal It asks whether a meal had a bolus, so it cannot score a day with no insulin record. */
  readonly needsInsulin?: boolean;
  /** @internal All lists are in time order. */
  readonly match: (
    entries: readonly CarbEntry[],
    alarms: readonly Time[],
    timing: Timing,
    bolusTimes: ArrayLike<Time>,
  ) => Matches;
}
