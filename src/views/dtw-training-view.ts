import { quartiles } from '../assessment/statistics';
import { SHIPPED_TEMPLATES } from '../detectors/dtw/templates';
import { MEALS_OF_DAY, type MealOfDay } from '../detectors/meal-of-day';
import type { DtwTraining } from '../training/dtw';
import { roundedOrNull } from './chart-series';
import { chartsBlock, view, warningBlocks } from './display';
import type { Chart, PointSeries } from './format/chart';
import type { View } from './format/view';
import { count } from './words';

/** Mejia Gamarra 2020, figure 2: each template, beside the built-in one and the responses that it averages. */
export function dtwTrainingView(learned: DtwTraining): View {
  const [breakfasts, lunches, dinners] = MEALS_OF_DAY.map((meal) =>
    count(learned.examples[meal].length, meal, meal === 'lunch' ? 'lunches' : undefined),
  );
  const findings = `The templates for dtw were learned from ${breakfasts}, ${lunches} and ${dinners}.`;
  return view('training', { findings }, [
    chartsBlock(...MEALS_OF_DAY.map((meal) => chartOf(meal, learned))),
    ...warningBlocks(learned.warnings),
  ]);
}

function chartOf(meal: MealOfDay, { model, examples }: DtwTraining): Chart {
  const { shape } = model.templates[meal];
  const x = shape.map((_, step) => step * model.stepMinutes);
  const quartilesByStep = shape.map((_, step) => quartiles(examples[meal].map((example) => example.at(step) ?? null)));
  const quartile = (name: 'q1' | 'median' | 'q3'): (number | null)[] =>
    quartilesByStep.map((atStep) => roundedOrNull(atStep?.[name] ?? null));
  const responses: PointSeries = {
    type: 'line',
    name: 'Meal responses, median and IQR',
    x,
    y: quartile('median'),
    spread: { low: quartile('q1'), high: quartile('q3') },
  };
  const line = (name: string, y: number[]): PointSeries => ({
    type: 'line',
    name,
    x: y.map((_, step) => step * model.stepMinutes),
    y,
  });
  return {
    title: `Template for ${meal}`,
    xLabel: 'Time from the start of the rise, min',
    yLabel: 'Glucose, scaled from 0 to 1',
    series: [
      line('New template', shape),
      line('Built-in template', SHIPPED_TEMPLATES.templates[meal].shape),
      ...(examples[meal].length > 0 ? [responses] : []),
    ],
  };
}
