import { detect } from '../../detectors/detect';
import type { Timing } from '../../detectors/detector';
import { resolveOptions, type ParameterTable } from '../../detectors/parameters';
import { detectors } from '../../detectors/registry';
import { choose, expectOptionNames, expectResult } from '../../errors';
import type { Dataset } from '../../formats/dataset';
import type { Progress } from '../../progress';
import { SEED } from '../../signal/random';
import { evaluate, type EvaluateOptions } from '../evaluate';
import { DEFAULT_PROTOCOL, protocols } from '../protocols/registry';
import { delaysOf } from '../score';
import { RESAMPLES, resamplingUnitOf, type ResamplingUnit } from './bootstrap';
import { resolveDetectors, type DetectorSpec } from './detector-specs';
import { operatingCurve, recallByHour, recallBySize, type OperatingPoint, type RecallBin } from './profile';
import { rank, type Ranked } from './ranking';

const OPTIONS = { sweep: { default: true }, seed: SEED } as const satisfies ParameterTable;

export interface CompareOptions extends EvaluateOptions, Progress {
  /** The name of a preset, for every detector that has it. */
  readonly preset?: string;
  /** Run each detector four more times, with other thresholds, to draw its operating curve. True unless given. */
  readonly sweep?: boolean;
  /** For the bootstrap. 1 unless given. */
  readonly seed?: number;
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

/** Scores several detectors, by default all the built-in ones, on the same data under one protocol. */
export function compare(
  data: Dataset,
  specs: readonly DetectorSpec[] = Object.keys(detectors),
  options: CompareOptions = {},
): Comparison {
  expectResult(data, 'dataset', 'compare takes the result of `await load()`');
  expectOptionNames(options, 'compare', ['protocol', 'preset', ...Object.keys(OPTIONS), 'onProgress']);
  const { protocol = DEFAULT_PROTOCOL, preset, onProgress, ...given } = options;
  const { sweep, seed } = resolveOptions(OPTIONS, given);
  choose('protocol', protocol, protocols);
  const resolved = resolveDetectors(specs, preset);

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
      report(`Profiling ${label}`);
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
