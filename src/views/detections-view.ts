import { sum } from 'simple-statistics';
import { NO_MEALS_LOGGED, evaluate, type Evaluation } from '../assessment/evaluate';
import { degenerateTraceWarnings } from '../detectors/degenerate-trace';
import type { Detections, PersonDetections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import { superTwisting2019 } from '../detectors/super-twisting-2019';
import { coveredDays } from '../recording/grid';
import { hasLoggedMeals } from '../recording/recording';
import { riseSpans } from '../responses/spans';
import { APPEARANCE_SIGNAL, estimateAppearance } from '../simulation/recorded-appearance';
import { detectionMarks } from './detection-marks';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { Signals } from './format/trace';
import type { View } from './format/view';
import { describeEvaluation, describeScore, describeUnjudged } from './score-view';
import { HOW_TO_SCORE_LOGGED_DAYS, areAllThin, describeEntries } from './thin-diaries';
import { plainTrace, traceBlock } from './trace-block';
import { traceSignals } from './trace-signals';
import { count, formatNumber, people } from './words';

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
  const findings = evaluation ? describeEvaluation(evaluation) : `${detector.name} ${describeCount(found.people)}`;

  return view('detections', { findings }, [
    ...warningBlocks(found.people.flatMap(degenerateTraceWarnings)),
    !evaluation &&
      note(
        `${NO_MEALS_LOGGED} To get a score, add a carbs column to the file, or open a meal diary together with the readings.`,
      ),
    evaluation !== undefined && areAllThin(evaluation) && note(HOW_TO_SCORE_LOGGED_DAYS),
    traceBlock(found.people, options, (person) => {
      const { id } = person.recording;
      const matches = evaluation?.people.find((other) => other.recording.id === id);
      return {
        ...plainTrace(person.recording, options, matches),
        signals: internalSignals(person, detector, options),
        detections: detectionMarks(person.detections, matches, { ...options, spans: riseSpans(person) }),
        ...(isCohort && {
          caption: `${id}: ${describePerson(person, evaluation)}`,
        }),
      };
    }),
    ...warningBlocks(found.warnings),
  ]);
}

function describePerson(person: PersonDetections, evaluation?: Evaluation): string {
  const isOwn = ({ id }: { id: string }): boolean => id === person.recording.id;
  const [score, thin] = [evaluation?.subjects.find(isOwn), evaluation?.thinDiaries.find(isOwn)];
  if (!evaluation || !score) return describeCount([person]);
  if (!thin) return describeScore(score, evaluation.protocol);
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
