import { AGE_GROUPS, type AgeGroup } from '../enrol';
import type { MealClass } from '../meal-classes';
import { meanOf, tabulate, type Column, type OutcomeTable, type Values } from '../trials/table';

/** The runs of two arms on one class of meal, patient by patient. */
interface ArmPair {
  readonly mealClass: MealClass;
  readonly without: Column['runs'];
  readonly withDetector: Column['runs'];
}

const UNIT = 'percentage points';

/** Ibrahim 2024, Fig. 6: the time in range that each age group gains. Fewer than two groups give no table. */
export function tabulateAgeGroups(
  groupOfRun: readonly (AgeGroup | undefined)[],
  pairs: readonly ArmPair[],
): OutcomeTable[] {
  const gains = groupOfRun.map((_, run): Values => {
    const own = pairs.map(({ mealClass, without, withDetector }) => {
      const [before, after] = [without[run].timeInRange ?? null, withDetector[run].timeInRange ?? null];
      return [mealClass, before === null || after === null ? null : after - before] as const;
    });
    return { ...Object.fromEntries(own), all: meanOf(own.map(([, gain]) => gain)) };
  });
  const columns = AGE_GROUPS.filter((group) => groupOfRun.includes(group)).map((name) => ({
    name,
    runs: gains.filter((_, run) => groupOfRun[run] === name),
  }));
  if (columns.length < 2) return [];

  const measures = {
    ...Object.fromEntries(pairs.map(({ mealClass }) => [mealClass, { label: `With ${mealClass} meals`, unit: UNIT }])),
    ...(pairs.length > 1 && { all: { label: 'Mean of the classes', unit: UNIT } }),
  };
  return [
    tabulate({ id: 'age-groups', title: 'Gain in time in range with the detector, by age group' }, measures, columns),
  ];
}
