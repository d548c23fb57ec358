import { warnAbout } from '../assessment/warn-about';
import type { SubjectMetrics } from './subject';
import { SUFFICIENT, hasEnoughDays } from './wear';

const CONSENSUS = `${SUFFICIENT.days} days with ${SUFFICIENT.wear} % sensor wear`;
const LEFT_OUT = 'so wear, episodes, MAGE, MODD, CONGA and the daily pattern cannot be computed';

/** Why one person's figures may mislead, if they may. */
export function subjectWarnings(subject: SubjectMetrics): string[] {
  const problem = problemOf(subject);
  return problem === undefined ? [] : [`${subject.id}: ${problem}`];
}

function problemOf({ isSufficient, days, wear, intervalMinutes }: SubjectMetrics): string | undefined {
  if (isSufficient) return undefined;
  if (intervalMinutes === null) return `There is only one reading, ${LEFT_OUT}. The other figures say little.`;
  if (wear === null) {
    return `The readings are usually ${intervalMinutes} min apart. That is too far for a glucose sensor, ${LEFT_OUT}.`;
  }
  const length = days < 1 ? 'less than a day' : `only ${days.toFixed(1)} days`;
  const reasons = [
    !hasEnoughDays(days) && `readings cover ${length}`,
    wear < SUFFICIENT.wear && `sensor wear is only ${Math.floor(wear)} %`,
  ].filter((reason) => reason !== false);
  return `The ${reasons.join(', and the ')}. The consensus asks for ${CONSENSUS}, so these figures may not be typical of this person.`;
}

/** The same for a study, in one warning. */
export function sufficiencyWarnings(subjects: readonly SubjectMetrics[]): string[] {
  return warnAbout(
    subjects.filter(({ isSufficient }) => !isSufficient),
    `These people have less than the ${CONSENSUS} that the consensus asks for, so their figures may not be typical of them`,
  );
}
