import { sum } from 'simple-statistics';
import { evaluate, type Evaluation } from '../assessment/evaluate';
import { isScorable } from '../assessment/judge';
import { NO_MEALS_LOGGED } from '../assessment/scorecard';
import type { Detections, PersonDetections } from '../detectors/detect';
import type { Detector } from '../detectors/detector';
import { superTwisting2019 } from '../detectors/super-twisting-2019';
import { coveredDays } from '../recording/grid';
import { APPEARANCE_SIGNAL, estimateAppearance } from '../simulation/recorded-appearance';
import { note, view, warningBlocks, type ViewOptions } from './display';
import type { View } from './format/view';
import { describeEvaluation, describeScore } from './score-view';
import { detectionMarks, plainTrace, signalRows, traceBlock } from './trace-block';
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
  const { detector } = found;
  const isCohort = found.people.length > 1;
  const findings = evaluation ? describeEvaluation(evaluation) : `${detector.name} ${describeCount(found.people)}`;

  return view('detections', { findings }, [
    !evaluation && note(`${NO_MEALS_LOGGED} For a score, add a carbs column or open a meal diary with the readings.`),
    traceBlock(found.people, options, (person) => {
      const { id } = person.recording;
      const judgement = evaluation?.people.find((other) => other.recording.id === id);
      const score = evaluation?.subjects.find((subject) => subject.id === id);
      return {
        ...plainTrace(person.recording, options, judgement),
        ...innerSignals(person, detector, options),
        detections: detectionMarks(person.detections, judgement),
        ...(isCohort && {
          caption: `${id}: ${evaluation && score ? describeScore(score, evaluation.protocol) : describeCount([person])}`,
        }),
      };
    }),
    ...warningBlocks(found.warnings),
  ]);
}

/** The detector's own signals, and where insulin is recorded, the estimate of glucose appearance. */
function innerSignals(
  person: PersonDetections,
  detector: Detector,
  options: ViewOptions,
): ReturnType<typeof signalRows> {
  const appearance = estimateAppearance(person.recording, person.grid);
  if (!appearance) return signalRows(person, detector.signals, options);
  // It belongs to the same paper as this one detector, and beside any other it is an extra.
  const described = { ...APPEARANCE_SIGNAL, secondary: detector.id !== superTwisting2019.id };
  return signalRows(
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
  const rate = days >= 1 ? `, or ${figure(detections / days, 1)} a day` : '';
  return `detected ${count(detections, 'meal')}${who} over ${figure(days, 1)} days of readings${rate}.`;
}
