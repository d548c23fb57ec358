/** Each meal and alarm as CSV. Delays are in minutes. */
import { expectResult } from '../errors';
import { writeCsv, type CsvCell } from '../formats/write-csv';
import { formatTime } from '../recording/time';
import type { Evaluation } from './evaluate';
import type { MatchedPerson } from './match-detections';
import type { MatchedMeal } from './protocols/protocol';

export const EVENT_COLUMNS = ['id', 'event', 'time', 'outcome', 'delay', 'probability', 'carbs', 'matched_time'];

/** The text of a CSV file with a row for each logged meal and each alarm, and its outcome. */
export function writeEventsCsv(evaluation: Evaluation): string {
  expectResult(evaluation, 'evaluation', 'writeEventsCsv takes the result of evaluate()');
  return writeCsv(EVENT_COLUMNS, evaluation.people.flatMap(eventRows));
}

/** In time order. A meal and the alarm that answered it have the same delay and probability. */
export function eventRows({ recording: { id }, meals, alarms, detections }: MatchedPerson): CsvCell[][] {
  // Where one alarm finds several meals, its own row has the latest.
  const mealOf = new Map(meals.map((meal) => [meal.alarm, meal]));
  const pairOf = (meal?: MatchedMeal, alarm?: number): CsvCell[] => {
    const detection = alarm === undefined ? undefined : detections[alarm];
    return [rounded(meal && detection && detection.time - meal.time), rounded(detection?.probability)];
  };
  const events = [
    ...meals.map((meal) => {
      const matched = meal.alarm === undefined ? undefined : formatTime(alarms[meal.alarm].time);
      return { ...meal, event: 'meal', rest: [...pairOf(meal, meal.alarm), rounded(meal.grams), matched] };
    }),
    ...alarms.map((alarm, index) => {
      const meal = mealOf.get(index);
      const rest = [...pairOf(meal, index), rounded(detections[index].carbs), meal && formatTime(meal.time)];
      return { ...alarm, event: 'alarm', rest };
    }),
  ];
  return events
    .sort((a, b) => a.time - b.time)
    .map(({ event, time, outcome, rest }) => [id, event, formatTime(time), outcome, ...rest]);
}

export function rounded(value: number | null | undefined): number | undefined {
  return value === null || value === undefined ? undefined : Math.round(value * 1e4) / 1e4;
}
