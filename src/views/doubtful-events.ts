/** What Detect Meals and the audit ask the user to look at, for one person. */
import type { Audit } from '../assessment/audit/audit';
import { trustedGramsOf } from '../assessment/audit/rises';
import type { Evaluation } from '../assessment/evaluate';
import type { Detections } from '../detectors/detect';
import { estimatedStart } from '../detectors/estimated-start';
import { MOST_GRAMS, type Doubts, type DoubtfulEvent, type Logged } from '../recording/edits';
import { SMALLEST_MEAL_GRAMS } from '../recording/meals';
import { toDetectorId } from '../recording/origin';
import type { Time } from '../recording/time';
import { mealMark } from './audit-view';
import { detectionMarks } from './detection-marks';
import type { ViewOptions } from './display';
import { AUDIT_FINDINGS, OUTCOME_LABELS, type EventOutcome } from './format/outcome';

/** The detections that have no meal, and the meals that have no detection. */
export function doubtsOfDetections(
  found: Detections,
  evaluation: Evaluation | undefined,
  options: ViewOptions,
): Doubts {
  const isShown = ({ recording }: { recording: { id: string } }): boolean => recording.id === options.person;
  const matches = evaluation?.people.find(isShown);
  const alarms = found.people.filter(isShown).flatMap(({ grid, detections }) =>
    detectionMarks(detections, matches, options).flatMap(({ outcome, detail }, index): DoubtfulEvent[] => {
      if (outcome !== 'false' && outcome !== 'unjudged') return [];
      const detection = detections[index];
      const suggested = suggestMeal(estimatedStart(grid, detection), trustedGramsOf(detection));
      const description = describe(outcome, detail);
      return [{ finding: 'detection', time: suggested.time, alarmTime: detection.time, suggested, description }];
    }),
  );
  const missed = (matches?.meals ?? [])
    .filter(({ outcome }) => outcome === 'missed')
    .map(({ time }): DoubtfulEvent => ({ finding: 'missed', time, description: describe('missed') }));
  return { detector: toDetectorId(found.detector.id), events: [...alarms, ...missed] };
}

export function doubtsOfAudit({ people, found }: Audit, options: ViewOptions): Doubts {
  const meals = people.find(({ recording }) => recording.id === options.person)?.meals ?? [];
  const events = meals.flatMap((meal): DoubtfulEvent[] => {
    const { outcome, detail } = mealMark(meal, options);
    const finding = AUDIT_FINDINGS.find((one) => one === outcome);
    if (!finding) return [];
    const description = describe(outcome, detail);
    const suggested = suggestMeal(meal.suggestedTime ?? meal.time, meal.grams);
    if (finding === 'unlogged') return [{ finding, time: suggested.time, suggested, description }];
    return [{ finding, time: meal.time, ...(finding === 'mistimed' && { suggested }), description }];
  });
  return { detector: found.detector.id, events };
}

/** What the user accepts as a meal must count as one, so an estimate of a snack's size is left out. */
function suggestMeal(time: Time, grams = 0): Logged {
  return {
    time: Math.round(time),
    ...(grams >= SMALLEST_MEAL_GRAMS && grams <= MOST_GRAMS && { grams: Math.round(grams) }),
  };
}

function describe(outcome: EventOutcome, detail?: string): string {
  return detail ? `${OUTCOME_LABELS[outcome]}: ${detail}` : OUTCOME_LABELS[outcome];
}
