import { sum } from 'simple-statistics';
import { NO_MEALS_LOGGED, evaluate, type Evaluation } from '../assessment/evaluate';
import { isOnlyFromReview } from '../assessment/meal-origins';
import { degenerateTraceWarnings } from '../detectors/degenerate-trace';
import type { Detections, PersonDetections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import { superTwisting2019 } from '../detectors/super-twisting-2019';
import { loggedDays } from '../recording/cut';
import { coveredDays } from '../recording/grid';
import { hasOwnDiary } from '../recording/origin';
import { hasLoggedMeals } from '../recording/recording';
import { riseSpans } from '../responses/spans';
import { APPEARANCE_SIGNAL, estimateAppearance } from '../simulation/recorded-appearance';
import { detectionMarks } from './detection-marks';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { Signals, Trace } from './format/trace';
import type { View } from './format/view';
import { describeEvaluation, describeScore, describeUnjudged, scoreView } from './score-view';
import { HOW_TO_SCORE_LOGGED_DAYS, areAllThin, describeEntries, describeReviewProgress } from './thin-diaries';
import { plainTrace, traceBlock } from './trace-block';
import { traceSignals } from './trace-signals';
import { count, formatNumber, people } from './words';

const HOW_TO_GET_DIARY = 'To get a score, open a diary with the readings, or mark the meals (see docs/review.md).';

export function evaluateIfLogged(found: Detections, protocol?: string): Evaluation | undefined {
  return found.people.some(({ recording }) => hasLoggedMeals(recording)) ? evaluate(found, { protocol }) : undefined;
}

/** The annotated glucose plot, under one line of findings. */
export function detectionsView(
  found: Detections,
  options: ViewOptions,
  evaluation = evaluateIfLogged(found, options.protocol),
): View {
  const { detector } = found;
  const isCohort = found.people.length > 1;

  return view('detections', { findings: describeFindings(found, evaluation) }, [
    ...warningBlocks(found.people.flatMap(degenerateTraceWarnings)),
    !evaluation && note(`${NO_MEALS_LOGGED} ${HOW_TO_GET_DIARY}`),
    evaluation !== undefined &&
      areAllThin(evaluation) &&
      note(hasLoggedDay(found) ? HOW_TO_SCORE_LOGGED_DAYS : HOW_TO_GET_DIARY),
    traceBlock(found.people, options, (person) => {
      const { caption, ...trace } = markedTrace(person, evaluation, options);
      return { ...trace, signals: internalSignals(person, detector, options), ...(isCohort && { caption }) };
    }),
    ...warningBlocks(found.warnings),
  ]);
}

/**
 * In a notebook, the rows of people can lead only to a plot in the same output. It leaves out the inner signals to stay
 * small, and those with the lowest F1 come first, since not everyone may fit.
 */
export function scoreViewWithPlot(evaluation: Evaluation, options: ViewOptions): View {
  const scores = scoreView(evaluation);
  if (evaluation.people.length === 1) return scores;
  const f1Of = new Map(evaluation.subjects.map(({ f1 }, index) => [evaluation.people[index], f1 ?? Infinity]));
  const lowestFirst = [...f1Of].sort(([, a], [, b]) => a - b).map(([person]) => person);
  const plot = traceBlock(lowestFirst, options, (person) => markedTrace(person, evaluation, options));
  return plot ? { ...scores, blocks: [...scores.blocks, plot] } : scores;
}

function markedTrace(person: PersonDetections, evaluation: Evaluation | undefined, options: ViewOptions): Trace {
  const { id } = person.recording;
  const matches = evaluation?.people.find((other) => other.recording.id === id);
  return {
    ...plainTrace(person.recording, options, matches),
    detections: detectionMarks(person.detections, matches, { ...options, spans: riseSpans(person) }),
    caption: `${id}: ${describePerson(person, evaluation)}`,
  };
}

function hasLoggedDay(found: Detections): boolean {
  return found.people.some(({ recording }) => loggedDays(recording).length > 0);
}

function describeFindings({ detector, people: everyone }: Detections, evaluation?: Evaluation): string {
  const detected = `${detector.name} ${describeCount(everyone)}`;
  if (!evaluation) return detected;
  // The first few meals of a review are no diary yet, so they must not take the place of what was detected.
  return areAllThin(evaluation) && isOnlyFromReview(evaluation.mealOrigins)
    ? `${detected} ${describeReviewProgress(evaluation.thinDiaries)}`
    : describeEvaluation(evaluation);
}

function describePerson(person: PersonDetections, evaluation?: Evaluation): string {
  const isOwn = ({ id }: { id: string }): boolean => id === person.recording.id;
  const [score, thin] = [evaluation?.subjects.find(isOwn), evaluation?.thinDiaries.find(isOwn)];
  if (!evaluation || !score) return describeCount([person]);
  if (!thin) return describeScore(score, evaluation.protocol);
  if (!hasOwnDiary(person.recording)) return `${describeCount([person])} ${describeReviewProgress([thin])}`;
  return `${describeUnjudged(score)} The diary is too thin to score, with ${describeEntries([thin])}.`;
}

/** The detector's own signals, and where insulin is recorded, the estimate of glucose appearance. */
function internalSignals(person: PersonDetections, detector: Detector, options: ViewOptions): Signals {
  const appearance = estimateAppearance(person.recording, person.grid);
  if (!appearance) return traceSignals(person, detector.signals, options);
  // It comes from the same paper as this detector, so beside any other it is hidden at first.
  const described = { ...APPEARANCE_SIGNAL, secondary: detector.id !== superTwisting2019.id };
  return traceSignals(
    { ...person, signals: { ...person.signals, [APPEARANCE_SIGNAL.label]: appearance } },
    { ...detector.signals, [APPEARANCE_SIGNAL.label]: described },
    options,
  );
}

function describeCount(everyone: readonly PersonDetections[]): string {
  return describeTotals({
    people: everyone.length,
    detections: sum(everyone.map((person) => person.detections.length)),
    days: sum(everyone.map((person) => coveredDays(person.grid))),
  });
}

/** Completes a sentence that begins with the detector's name. */
export function describeTotals(totals: { people: number; detections: number; days: number }): string {
  const { detections, days } = totals;
  const who = totals.people > 1 ? ` in ${people(totals.people)}` : '';
  const found = `detected ${count(detections, 'meal')}${who}`;
  if (days < 1) return `${found} in less than one day of readings.`;
  return `${found} over ${formatNumber(days, 1)} days of readings (${formatNumber(detections / days, 1)} per day).`;
}
