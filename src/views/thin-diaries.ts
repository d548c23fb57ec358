/** What views say and draw where a diary is too thin to score. */
import { sum } from 'simple-statistics';
import type { EvaluationScores } from '../assessment/evaluate';
import type { MatchedPerson } from '../assessment/match-detections';
import type { Matches } from '../assessment/protocols/protocol';
import { fewestEntries, thinDiaryOf, type ThinDiary } from '../assessment/thin-diary';
import { mentionOption } from '../messages';
import { count, formatNumber, people } from './words';

type Diaries = Pick<EvaluationScores, 'subjects' | 'thinDiaries'>;

export const HOW_TO_SCORE_LOGGED_DAYS = `If some days have at least two logged meals, turn on ${mentionOption('loggedDays')} to score only those.`;

export function areAllThin({ subjects, thinDiaries }: Diaries): boolean {
  return thinDiaries.length === subjects.length;
}

/** Whether a detection with no logged meal can be called false. */
export function isJudged(matches: Matches | MatchedPerson): boolean {
  return !('recording' in matches && thinDiaryOf(matches.recording, matches.days));
}

/** Such as "4 carb entries in 14.0 days of readings". */
export function describeEntries(diaries: readonly ThinDiary[]): string {
  const [entries, days] = [sum(diaries.map((one) => one.entries)), sum(diaries.map((one) => one.days))];
  return `${formatNumber(entries)} carb ${entries === 1 ? 'entry' : 'entries'} in ${formatNumber(days, 1)} days of readings`;
}

/** How far a review is from a score, where there was no diary before it. */
export function describeReviewProgress(diaries: readonly ThinDiary[]): string {
  const entries = sum(diaries.map((one) => one.entries));
  const needed = diaries.length > 1 ? 'one for each day of readings' : `at least ${fewestEntries(diaries[0].days)}`;
  return `Your review has ${count(entries, 'meal')}, and a score needs ${needed}.`;
}

/** A sentence for the findings, if any diary is thin. */
export function describeThinDiaries(scores: Diaries): string | undefined {
  const { thinDiaries } = scores;
  if (thinDiaries.length === 0) return undefined;
  const [diaries, have] = thinDiaries.length > 1 ? ['diaries', 'are'] : ['diary', 'is'];
  if (areAllThin(scores)) return `The ${diaries} ${have} too thin to score, with ${describeEntries(thinDiaries)}.`;
  const whose = thinDiaries.length > 1 ? people(thinDiaries.length) : thinDiaries[0].id;
  return `The ${diaries} of ${whose} ${have} too thin to score, so many of the false alarms may be real meals.`;
}
