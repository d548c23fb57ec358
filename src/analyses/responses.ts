import { detectorFor } from '../detectors/detect';
import { prandialRetro } from '../detectors/prandial/shipped';
import { hasReadings } from '../recording/recording';
import { responsesJson, writeEatingDaysCsv, writeResponsesCsv } from '../responses/export';
import { MEAL_SOURCES } from '../responses/person';
import { planCohortResponses, planResponses, type ResponseRequest } from '../responses/responses';
import { cohortViews, responsesReport, responsesView } from '../views/responses/responses-view';
import { defineAnalysis } from './define';
import { DETECTOR_OPTIONS, type CheckedOptions, type GivenOptions, type OptionTable } from './options';

const OPTIONS = {
  meals: {
    choices: MEAL_SOURCES,
    primary: true,
    meaning:
      'Which meals to measure. Unless it is given, they are the logged ones. They are detected for someone with no ' +
      'diary, and for everyone if you choose a detector or its settings.',
  },
  ...DETECTOR_OPTIONS,
  detector: {
    kind: 'detector',
    default: prandialRetro.id,
    optional: true,
    meaning: 'The detector that finds the meals.',
  },
  smallestMeal: {
    label: 'Smallest logged meal',
    default: 0,
    range: [0, 200],
    unit: 'g',
    meaning: 'A logged meal with fewer carbs is not measured. It still cuts the window before it, and ends a fast.',
  },
  nextMeal: {
    default: 'cut',
    choices: ['cut', 'ignore'],
    meaning: 'Whether the next meal cuts the 3-hour window of a response, or is ignored, as in iglu.',
  },
} as const satisfies OptionTable;

export type ResponsesOptions = GivenOptions<typeof OPTIONS>;

export const responses = defineAnalysis({
  name: 'responses',
  summary: 'Measures what glucose did after each logged or detected meal, and finds the eating window of each day.',
  input: 'dataset',
  options: OPTIONS,
  plan: (data, { onProgress, ...options }) => planResponses(data, toRequest(options), { onProgress }),
  planInBatches: (cohort, { onProgress, ...options }) =>
    planCohortResponses(cohort, toRequest(options), { onProgress }),
  kinds: ['responses'],
  view: responsesView,
  moreViews: cohortViews,
  report: responsesReport,
  json: responsesJson,
  exports: [
    {
      label: 'The responses, as CSV',
      suffix: '-responses.csv',
      flag: 'out',
      printed: 'on request',
      write: writeResponsesCsv,
    },
    { label: 'The eating windows, as CSV', suffix: '-eating-windows.csv', flag: 'windows', write: writeEatingDaysCsv },
  ],
  panel: { command: 'prandial.mealResponses', title: 'Meal Responses', showsPerson: hasReadings },
});

function toRequest({ meals, smallestMeal, nextMeal, ...choice }: CheckedOptions<typeof OPTIONS>): ResponseRequest {
  const { detector, preset, model, settings = {} } = choice;
  const choosesDetector = (detector ?? preset ?? model ?? Object.keys(settings).at(0)) !== undefined;
  return {
    meals: meals ?? (choosesDetector ? 'detected' : undefined),
    choice: { ...choice, detector: detector ?? detectorFor(undefined, choice, prandialRetro.id).id },
    rules: { smallestMeal, stopAtNextMeal: nextMeal === 'cut' },
  };
}
