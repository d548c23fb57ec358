import { sum } from 'simple-statistics';
import { NO_MEALS_LOGGED, evaluate, type Evaluation } from '../assessment/evaluate';
import { isScorable } from '../assessment/judge';
import type { Detections, PersonDetections } from '../detectors/detect';
import { coveredDays } from '../recording/grid';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { View } from './format/view';
import { describeEvaluation, describeScore } from './score-view';
import { detectionMarks, plainTrace, signalRows, traceBlocks } from './trace-block';
import { count, figure, people } from './words';

export function evaluateIfLogged(found: Detections, protocol?: string): Evaluation | undefined {
  return found.people.some(isScorable) ? evaluate(found, { protocol }) : undefined;
}

/** The annotated glucose plot, under one line of findings. */
export function detectionsView(
  found: Detections,
  options: ViewOptions,
  evaluation = evaluateIfLogged(found, options.protocol),
): View {
  const { detector, settings } = found;
  const isCohort = found.people.length > 1;
  const findings = evaluation ? describeEvaluation(evaluation) : `${detector.name} ${describeCount(found.people)}`;

  return view('detections', { findings }, [
    !evaluation && note(`${NO_MEALS_LOGGED} For a score, add a carbs column or open a meal diary with the readings.`),
    ...traceBlocks(found.people, options, (person) => {
      const { id } = person.recording;
      const judgement = evaluation?.people.find((other) => other.recording.id === id);
      const score = evaluation?.subjects.find((subject) => subject.id === id);
      return {
        ...plainTrace(person.recording, options, judgement),
        ...signalRows(person, detector.signals, settings, options),
        detections: detectionMarks(person.detections, judgement),
        ...(isCohort && { caption: `${id}: ${score ? describeScore(score) : describeCount([person])}` }),
      };
    }),
    ...warningBlocks(found.warnings),
  ]);
}

/** Completes a sentence that begins with the detector's name. */
export function describeCount(everyone: readonly PersonDetections[]): string {
  const who = everyone.length > 1 ? ` in ${people(everyone.length)}` : '';
  const detections = sum(everyone.map((person) => person.detections.length));
  const days = sum(everyone.map((person) => coveredDays(person.grid)));
  const rate = days >= 1 ? `, or ${figure(detections / days, 1)} a day` : '';
  return `detected ${count(detections, 'meal')}${who} over ${figure(days, 1)} days of readings${rate}.`;
}
