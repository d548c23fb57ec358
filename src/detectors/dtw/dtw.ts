import type { Run } from '../../recording/grid';
import { indexOfSmallest } from '../../signal/series';
import { defineTrainedDetector } from '../define';
import type { Detector } from '../detector';
import { MEALS_OF_DAY, mealOfDay } from '../meal-of-day';
import { PAUSE } from '../pause';
import { PUBLISHED_SMOOTHING, SMOOTHING_PARAMETERS, smooth } from '../smooth';
import { findInStages } from '../stages';
import { Matcher } from './matcher';
import { SHIPPED_TEMPLATES, checkTemplates, type TemplateModel } from './templates';

/** Distances are computed up to this multiple of the threshold. Abandoning early saves most of the work. */
const DISTANCE_CEILING = 1.5;

const THRESHOLD = { range: [0, 0.5], searched: true } as const;
const WINDOW = { range: [20, 360], unit: 'min' } as const;

/** Mejia Gamarra 2020, section 2.2: a meal is a window of glucose with a small DTW distance to a typical response. */
export const dtw = withTemplates(SHIPPED_TEMPLATES);

function withTemplates(model: TemplateModel): Detector {
  const { templates } = model;
  return defineTrainedDetector(() => model, {
    id: 'dtw',
    name: 'DTW',
    citation: 'Mejia Gamarra et al., Simple strategies for retrospective detection of meals, 2020, method 2.',
    parameters: {
      breakfastThreshold: {
        ...THRESHOLD,
        default: 0.06,
        meaning: 'From 04:00 to 10:30, a window matches if its distance to the template is below this (r).',
      },
      lunchThreshold: {
        ...THRESHOLD,
        default: 0.045,
        meaning: 'From 10:30 to 15:00, a window matches if its distance to the template is below this (r).',
      },
      dinnerThreshold: {
        ...THRESHOLD,
        default: 0.045,
        meaning: 'From 15:00 to 04:00, a window matches if its distance to the template is below this (r).',
      },
      breakfastWindow: {
        ...WINDOW,
        default: 60,
        meaning: 'Windows of this length are compared with the breakfast template (v).',
      },
      lunchWindow: {
        ...WINDOW,
        default: 60,
        meaning: 'Windows of this length are compared with the lunch template (v).',
      },
      dinnerWindow: {
        ...WINDOW,
        default: 90,
        meaning: 'Windows of this length are compared with the dinner template (v).',
      },
      smallestRise: {
        default: 30,
        range: [1, 300],
        unit: 'mg/dL',
        label: 'Minimum rise',
        meaning: 'A window that rises less is skipped, because scaling makes even a small rise look like a meal.',
      },
      pause: {
        ...PAUSE,
        default: 60,
        label: 'Minimum time between meals',
        meaning: 'Two detected meals are at least this far apart.',
      },
      ...SMOOTHING_PARAMETERS,
      smoothingWindow: { ...SMOOTHING_PARAMETERS.smoothingWindow, default: 65 },
    },
    presets: {
      paper: {
        ...PUBLISHED_SMOOTHING,
        breakfastThreshold: 0.01,
        lunchThreshold: 0.045,
        dinnerThreshold: 0.02,
        breakfastWindow: 85,
        lunchWindow: 75,
        dinnerWindow: 240,
        smallestRise: 20,
        pause: 0,
      },
    },
    signals: {
      distance: { label: 'Distance to the template' },
      threshold: { label: 'Threshold', row: 'distance' },
      smoothed: { label: 'Smoothed glucose', unit: 'mg/dL', secondary: true },
    },
    withModel: (json) => withTemplates(checkTemplates(json)),

    find: findInStages({
      dependsOn: [
        'breakfastWindow',
        'lunchWindow',
        'dinnerWindow',
        'smallestRise',
        'smoothingWindow',
        'smoothingDegree',
      ],
      extract(grid, settings) {
        const glucose = smooth(grid, settings);
        const matchers = MEALS_OF_DAY.map((meal) => {
          const samples = Math.round(settings[`${meal}Window`] / grid.stepMinutes);
          return new Matcher(glucose, templates[meal], samples, settings.smallestRise);
        });
        return { glucose, matchers };
      },
      decide({ glucose, matchers }, grid, settings, { distance, threshold, smoothed }) {
        smoothed.set(glucose);
        const thresholds = MEALS_OF_DAY.map((meal) => settings[`${meal}Threshold`]);
        const matches = grid.runs.flatMap((run) => {
          for (let index = run.start; index < run.end; index++) {
            const meal = MEALS_OF_DAY.indexOf(mealOfDay(grid.times[index]));
            threshold[index] = thresholds[meal];
            distance[index] = matchers[meal].distanceAt(index, run.end, DISTANCE_CEILING * thresholds[meal]);
          }
          return segmentsBelow(distance, threshold, run).map(
            ({ start, end }) => grid.times[indexOfSmallest(distance, start, end)],
          );
        });

        const meals: { mealTime: number }[] = [];
        for (const mealTime of matches) {
          if (mealTime - (meals.at(-1)?.mealTime ?? -Infinity) >= settings.pause) meals.push({ mealTime });
        }
        return meals;
      },
    }),
  });
}

function segmentsBelow(values: Float64Array, levels: Float64Array, run: Run): Run[] {
  const segments: Run[] = [];
  let start = run.start;
  for (let end = start; end <= run.end; end++) {
    if (end < run.end && values[end] < levels[end]) continue;
    if (end > start) segments.push({ start, end });
    start = end + 1;
  }
  return segments;
}
