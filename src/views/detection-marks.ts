import type { Matches } from '../assessment/protocols/protocol';
import type { Detection } from '../detectors/detector';
import type { RiseSpan } from '../responses/spans';
import type { ViewOptions } from './display';
import type { DetectionMark } from './format/trace';
import { glucoseText } from './scale';
import { isJudged } from './thin-diaries';
import { seconds } from './trace-series';
import { formatQuantity, formatNumber, formatMinute } from './words';

/** Each detection with its outcome, its delay and what the detector estimated. */
export function detectionMarks(
  detections: readonly Detection[],
  matches?: Matches,
  { spans = [], ...options }: ViewOptions & { spans?: readonly (RiseSpan | undefined)[] } = {},
): DetectionMark[] {
  const mealsByAlarm = new Map(matches?.meals.map((meal) => [meal.alarm, meal]));
  const unmatched = matches && isJudged(matches) ? 'false' : 'unjudged';
  return detections.map((detection, index) => {
    const meal = mealsByAlarm.get(index);
    const delay = meal ? detection.time - meal.time : 0;
    const size = meal?.grams === undefined ? 'a meal' : `a meal of ${formatQuantity(meal.grams, 'g')}`;
    const span = spans.at(index);
    const detail = [
      meal && `${formatQuantity(Math.abs(delay), 'min')} ${delay < 0 ? 'before' : 'after'} ${size}`,
      ...describeEstimate(detection, options),
      span && `peak at ${formatMinute(span[1]).slice(-5)}`,
    ].filter((part) => part !== undefined);
    const outcome = matches?.alarms[index].outcome ?? 'false';
    return {
      time: seconds(detection.time),
      outcome: outcome === 'false' ? unmatched : outcome,
      ...(span && { span: [seconds(span[0]), seconds(span[1])] }),
      ...(detail.length > 0 && { detail: detail.join('; ') }),
    };
  });
}

function describeEstimate(detection: Detection, options: ViewOptions): (string | undefined)[] {
  const { time, mealTime, carbs, carbsRange, probability, rise } = detection;
  const range = carbsRange ? ` (${formatNumber(carbsRange[0])}–${formatQuantity(carbsRange[1], 'g')})` : '';
  return [
    probability === undefined ? undefined : `probability ${formatQuantity(100 * probability, '%')}`,
    mealTime === undefined || mealTime === time ? undefined : `estimated start ${formatMinute(mealTime).slice(-5)}`,
    rise === undefined ? undefined : `rise ${glucoseText(rise, options)}${mealTime === time ? '' : ' so far'}`,
    carbs === undefined ? undefined : `estimated carbs ${formatQuantity(carbs, 'g')}${range}`,
  ];
}
