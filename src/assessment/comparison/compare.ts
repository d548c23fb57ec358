import { detect } from '../../detectors/detect';
import type { Timing } from '../../detectors/detector';
import type { Dataset } from '../../formats/dataset';
import type { Progress } from '../../progress';
import { evaluate } from '../evaluate';
import { delaysOf } from '../score';
import { RESAMPLES, resamplingUnitOf, type ResamplingUnit } from './bootstrap';
import type { ResolvedDetector } from './detector-specs';
import { operatingCurve, recallByHour, recallBySize, type OperatingPoint, type RecallBin } from './profile';
import { rank, type Ranked } from './ranking';

interface ComparisonOptions extends Progress {
  /** Run each detector four more times, with other thresholds, to draw its operating curve. */
  readonly sweep: boolean;
  /** For the bootstrap. */
  readonly seed: number;
}

/** Its `evaluation` holds the score, the chance level, and the outcome of every meal and alarm. */
export interface ComparisonRow extends Ranked {
  readonly timing: Timing;
  /** Minutes from each found meal to its detection. */
  readonly delays: readonly number[];
  readonly recallBySize: readonly RecallBin[];
  readonly recallByHour: readonly RecallBin[];
  /** A single point for a detector with no threshold. */
  readonly operatingCurve: readonly OperatingPoint[];
}

export interface Comparison {
  readonly kind: 'comparison';
  readonly protocol: string;
  /** What the intervals resample and the tests pair. Null with too little data for either. */
  readonly over: ResamplingUnit | null;
  readonly resamples: number;
  /** Online detectors and then retrospective ones, each from the best down. All list the same people in one order. */
  readonly rows: readonly ComparisonRow[];
  readonly warnings: readonly string[];
}

/** Scores several detectors on the same data under one protocol. */
export function compareDetectors(
  data: Dataset,
  resolved: readonly ResolvedDetector[],
  protocol: string,
  { sweep, seed, onProgress }: ComparisonOptions,
): Comparison {
  let done = 0;
  const report = (activity: string): void => onProgress?.(done++, 2 * resolved.length, activity);
  const evaluations = resolved.map(({ label, detector, options: own }) => {
    report(`Running ${label}`);
    return { label, evaluation: evaluate(detect(data, detector, own), { protocol }) };
  });
  const unit = resamplingUnitOf(evaluations[0].evaluation);
  const rows = (['online', 'retrospective'] as const).flatMap((timing) => {
    const peers = evaluations.filter(({ evaluation }) => evaluation.found.detector.timing === timing);
    return rank(peers, unit, seed).map((ranked): ComparisonRow => {
      const { label, evaluation } = ranked;
      report(`Analysing the errors of ${label}`);
      return {
        ...ranked,
        timing,
        delays: evaluation.people.flatMap(delaysOf),
        recallBySize: recallBySize(evaluation),
        recallByHour: recallByHour(evaluation),
        operatingCurve: operatingCurve(evaluation, sweep),
      };
    });
  });

  const warnings = new Set(
    evaluations.flatMap(({ evaluation }) => [...evaluation.found.warnings, ...evaluation.warnings]),
  );
  if (unit === 'days') {
    warnings.add(
      'There are fewer than three people, so the confidence intervals and tests resample days. They do not apply to other people.',
    );
  }
  if (unit === null)
    warnings.add('There are no confidence intervals or tests, because they need at least three people or five days.');
  return { kind: 'comparison', protocol, over: unit, resamples: RESAMPLES, rows, warnings: [...warnings] };
}
