import { decisionOn } from '../../recording/edits';
import type { Decision, Finding } from '../../recording/recording';
import type { AuditedMeal } from './findings';

/** The meals without the findings that the user has rejected in review. An entry that they stand by is confirmed. */
export function withoutRejected(meals: readonly AuditedMeal[], decisions: readonly Decision[] = []): AuditedMeal[] {
  return meals.flatMap((meal): AuditedMeal[] => {
    const { verdict, time, lacksBolus } = meal;
    const isRejected = (finding: Finding): boolean => decisionOn(decisions, finding, time)?.edit === 'reject';
    const checked = { ...meal, lacksBolus: lacksBolus && !isRejected('no-bolus') };
    if (verdict === 'confirmed' || verdict === 'unverified' || !isRejected(verdict)) return [checked];
    return verdict === 'unlogged' ? [] : [{ ...checked, verdict: 'confirmed', suggestedTime: undefined }];
  });
}
