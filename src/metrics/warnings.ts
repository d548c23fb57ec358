import { warnAbout } from '../assessment/warn-about';
import { mentionOption } from '../messages';
import type { SubjectMetrics } from './subject';
import { SUFFICIENT, hasEnoughDays } from './wear';

const CONSENSUS = `${SUFFICIENT.days} days with ${SUFFICIENT.wear} % sensor wear`;
const LEFT_OUT = 'so wear, episodes, MAGE, MODD, CONGA and the AGP cannot be computed';
const MOST_SHARE_AT_OTHER_INTERVAL = 0.05;
const UNEQUAL_WEIGHT =
  'Every reading has the same weight, so a day with more readings counts for more. ' +
  `To report on one sensor, set ${mentionOption('until')} or ${mentionOption('lastDays')}.`;

/** Why one person's figures may mislead, if they may. */
export function subjectWarnings(subject: SubjectMetrics): string[] {
  const problems = [
    shortageOf(subject),
    hasMixedIntervals(subject) &&
      `The readings are usually ${subject.intervalMinutes ?? ''} min apart, but ${subject.daysAtOtherInterval.toFixed(1)} days have another interval. ${UNEQUAL_WEIGHT}`,
  ];
  return problems.flatMap((problem) => (problem ? `${subject.id}: ${problem}` : []));
}

function hasMixedIntervals({ days, daysAtOtherInterval }: SubjectMetrics): boolean {
  return daysAtOtherInterval > MOST_SHARE_AT_OTHER_INTERVAL * days;
}

function shortageOf({ isSufficient, days, wear, intervalMinutes }: SubjectMetrics): string | undefined {
  if (isSufficient) return undefined;
  if (intervalMinutes === null) return `There is only one reading, ${LEFT_OUT}. The other figures say little.`;
  if (wear === null) {
    return `The readings are usually ${intervalMinutes} min apart. That is too far for a glucose sensor, ${LEFT_OUT}.`;
  }
  const length = days < 1 ? 'less than a day' : `only ${days.toFixed(1)} days`;
  const reasons = [
    !hasEnoughDays(days) && `readings cover ${length}`,
    wear < SUFFICIENT.wear && `sensor wear is only ${wear.toFixed(1)} %`,
  ].filter((reason) => reason !== false);
  return `The ${reasons.join(', and the ')}. The consensus asks for ${CONSENSUS}, so these figures may not be typical of this person.`;
}

/** The same for a study, with one warning of each kind. */
export function studyWarnings(subjects: readonly SubjectMetrics[]): string[] {
  return [
    ...warnAbout(
      subjects.filter(({ isSufficient }) => !isSufficient),
      `These people have less than the ${CONSENSUS} that the consensus asks for, so their figures may not be typical of them`,
    ),
    ...warnAbout(
      subjects.filter(hasMixedIntervals),
      'For these people the interval between readings changes, and a day with more readings counts for more',
    ),
  ];
}
