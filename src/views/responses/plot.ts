import { hasRisen, type MealResponse } from '../../responses/measure';
import type { PersonResponses } from '../../responses/responses';
import type { ViewOptions } from '../display';
import type { DetectionMark, Trace, TraceBlock } from '../format/trace';
import { glucoseText } from '../scale';
import { plainTrace, plotOf } from '../trace-block';
import { seconds } from '../trace-series';
import { formatQuantity, shortenFood } from '../words';

/** The glucose plot with the meals that were measured. The table of meals takes the place of its own list. */
export function responsesPlot({ recording, source, meals }: PersonResponses, options: ViewOptions): TraceBlock {
  const marks = meals.map((meal) => ({ time: seconds(meal.time), detail: describeMeal(meal, options) }));
  const own: Partial<Trace> =
    source === 'logged'
      ? { meals: marks.map((mark, index) => ({ ...mark, grams: meals[index].grams ?? undefined, outcome: 'logged' })) }
      : { detections: marks.map((mark, index) => ({ ...mark, ...spanOf(meals[index]), outcome: 'unjudged' })) };
  return plotOf([{ ...plainTrace(recording, options), ...own }], options);
}

function spanOf(meal: MealResponse): Pick<DetectionMark, 'span'> {
  const { time, timeToPeak } = meal;
  return hasRisen(meal) && timeToPeak !== null ? { span: [seconds(time), seconds(time + timeToPeak)] } : {};
}

export function describeMeal({ food, peakRise, timeToPeak }: MealResponse, options: ViewOptions): string {
  const peak =
    peakRise === null
      ? 'peak not seen'
      : `peak rise ${glucoseText(peakRise, options)} after ${formatQuantity(timeToPeak, 'min')}`;
  return food === null ? peak : `${shortenFood(food)}; ${peak}`;
}
