import { planDetection } from '../assessment/detection-tasks';
import { noMealsError, type Evaluation } from '../assessment/evaluate';
import { writeEventsCsv } from '../assessment/events-csv';
import { writeScoresCsv } from '../assessment/export';
import { assessRiskiness } from '../assessment/riskiness';
import type { Detections } from '../detectors/detect';
import { writeDetectionsCsv } from '../detectors/detections-csv';
import type { Dataset } from '../formats/dataset';
import { inspect } from '../formats/inspect';
import { writeTidyCsv } from '../formats/write-tidy';
import { hasLoggedMeals, hasReadings } from '../recording/recording';
import type { Plan } from '../tasks';
import { detectionsView, evaluateIfLogged } from '../views/detections-view';
import type { ViewOptions } from '../views/display';
import { doubtsOfDetections } from '../views/doubtful-events';
import type { View } from '../views/format/view';
import { inspectionView } from '../views/inspection-view';
import { methodView } from '../views/method-view';
import { viewsWithoutDiary } from '../views/responses/without-diary';
import { riskinessView } from '../views/riskiness-view';
import { scoreView } from '../views/score-view';
import { areAllThin } from '../views/thin-diaries';
import { Code, DATA, call } from './cell-code';
import { defineAnalysis } from './define';
import { PROTOCOL_OPTION, DETECTOR_OR_ALARMS_OPTIONS } from './options';
import { RISKINESS_OPTIONS } from './riskiness';

export interface Meals {
  readonly data: Dataset;
  readonly found: Detections;
  readonly inspection: ReturnType<typeof inspect>;
  /** These two are there only where meals are logged. */
  readonly evaluation: ReturnType<typeof evaluateIfLogged>;
  readonly risks: ReturnType<typeof assessRiskiness> | undefined;
}

/** `detect`, `evaluate`, `riskiness` and `inspect` together: the main panel, and the command `report`. */
export const detectMeals = defineAnalysis({
  name: 'detectMeals',
  summary:
    'Plots the detections on the glucose trace. Where meals are logged, it adds their scores and riskiness. Otherwise it adds the time in ranges and the responses.',
  input: 'dataset',
  options: { ...DETECTOR_OR_ALARMS_OPTIONS, protocol: PROTOCOL_OPTION, ...RISKINESS_OPTIONS },
  *plan(data, { protocol, hypoLevel, ...choice }): Plan<Meals> {
    const found = yield* planDetection(data, choice, { keepSignals: true });
    const evaluation = evaluateIfLogged(found, protocol);
    const risks = evaluation && assessRiskiness(evaluation, hypoLevel);
    // The plot already shows the warnings of the import.
    return { data, found, evaluation, risks, inspection: { ...inspect(data), warnings: [] } };
  },
  view: plot,
  moreViews: (meals, options) => [...scoreViews(meals, options), inspectionView(meals.inspection, options)],
  report: (meals, options) => ({
    title: `Meals in ${describeFiles(meals.data)}`,
    views: [
      plot(meals, options),
      ...scoreViews(meals, options),
      methodView(meals.found),
      inspectionView({ ...meals.inspection, warnings: meals.data.warnings }, options),
    ],
  }),
  exports: [
    { label: 'The detections, as CSV', suffix: '-detections.csv', write: ({ found }) => writeDetectionsCsv(found) },
    {
      label: 'The outcome of each meal and alarm, as CSV',
      suffix: '-outcomes.csv',
      isOffered: isScored,
      write: (meals) => writeEventsCsv(scoreOf(meals)),
    },
    {
      label: 'The scores of each person, as CSV',
      suffix: '-scores.csv',
      isOffered: isScored,
      write: (meals) => writeScoresCsv(scoreOf(meals)),
    },
    { label: 'The data, as tidy CSV', suffix: '-tidy.csv', write: ({ data }) => writeTidyCsv(data) },
  ],
  panel: {
    command: 'prandial.detectMeals',
    title: 'Detect Meals',
    reportSuffix: '-report.html',
    showsPerson: hasReadings,
    review: ({ found, evaluation }, options) => doubtsOfDetections(found, evaluation, options),
    cells({ data, options: { detector, protocol, hypoLevel, ...options }, person, show }) {
      const shown = {
        person: data.recordings.length > 1 ? person : undefined,
        protocol: protocol === PROTOCOL_OPTION.default ? undefined : protocol,
      };
      const detection = `const found = ${call('detect', DATA, detector, options)};\n${show('found', shown)}`;
      if (!data.recordings.some(hasLoggedMeals))
        return [detection, show(call('responses', DATA, { detector, ...options }))];
      return [
        detection,
        `const score = ${call('evaluate', new Code('found'), { protocol })};\nscore`,
        show(call('riskiness', new Code('score'), { hypoLevel })),
      ];
    },
  },
});

function isScored({ evaluation }: Meals): boolean {
  return evaluation !== undefined;
}

function scoreOf({ evaluation, data }: Meals): Evaluation {
  if (!evaluation) throw noMealsError(data.recordings);
  return evaluation;
}

function plot({ found, evaluation }: Meals, options: ViewOptions): View {
  return detectionsView(found, options, evaluation);
}

function scoreViews({ found, evaluation, risks }: Meals, options: ViewOptions): View[] {
  const scores =
    evaluation && risks && !areAllThin(evaluation) ? [scoreView(evaluation), riskinessView(risks, options)] : [];
  return [...viewsWithoutDiary(found, options), ...scores];
}

function describeFiles({ imports }: Dataset): string {
  return imports.length === 1 ? imports[0].file.replace(/.*\//, '') : `${imports.length} files`;
}
