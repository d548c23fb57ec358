import type { PregnancyTimes, TimesInRanges } from './ranges';

export type TargetMetric = keyof TimesInRanges | keyof PregnancyTimes | 'cv';

export interface Target {
  readonly metric: TargetMetric;
  readonly comparison: '<' | '≤' | '>';
  /** In percent. */
  readonly goal: number;
}

export interface JudgedTarget extends Target {
  /** It is null if the metric cannot be computed. */
  readonly isMet: boolean | null;
}

/** Battelino 2019: for type 1 and type 2 diabetes, for older or high-risk people, and for pregnancy with type 1. */
export const TARGETS = {
  standard: [
    { metric: 'timeBelow54', comparison: '<', goal: 1 },
    { metric: 'timeBelow70', comparison: '<', goal: 4 },
    { metric: 'timeInRange', comparison: '>', goal: 70 },
    { metric: 'timeAbove180', comparison: '<', goal: 25 },
    { metric: 'timeAbove250', comparison: '<', goal: 5 },
    { metric: 'cv', comparison: '≤', goal: 36 },
  ],
  'high-risk': [
    { metric: 'timeBelow70', comparison: '<', goal: 1 },
    { metric: 'timeInRange', comparison: '>', goal: 50 },
    { metric: 'timeAbove250', comparison: '<', goal: 10 },
  ],
  pregnancy: [
    { metric: 'timeBelow54', comparison: '<', goal: 1 },
    { metric: 'timeBelow63', comparison: '<', goal: 4 },
    { metric: 'timeInPregnancyRange', comparison: '>', goal: 70 },
    { metric: 'timeAbove140', comparison: '<', goal: 25 },
  ],
} as const satisfies Record<string, readonly Target[]>;

export type TargetGroup = keyof typeof TARGETS;

export function judgeTargets(
  values: Readonly<Record<TargetMetric, number | null>>,
  group: TargetGroup,
): JudgedTarget[] {
  return TARGETS[group].map((target: Target) => {
    const value = values[target.metric];
    return { ...target, isMet: value === null ? null : meets(value, target) };
  });
}

function meets(value: number, { comparison, goal }: Target): boolean {
  // Exactly 70 % is not more than 70 %, whatever the last bit of a sum of percentages.
  const excess = Number((value - goal).toFixed(9));
  return { '<': excess < 0, '≤': excess <= 0, '>': excess > 0 }[comparison];
}
