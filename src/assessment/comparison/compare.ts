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
import { RESAMPLES, unitOf, type Unit } from './bootstrap';
import { checkEntrants, type Entrant } from './entrants';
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
  readonly over: Unit | null;
  readonly resamples: number;
  /** Online detectors and then retrospective ones, each from the best down. All list the same people in one order. */
  readonly rows: readonly ComparisonRow[];
  readonly warnings: readonly string[];
}

/** Scores several detectors, by default all the built-in ones, on the same data under one protocol. */
export function compare(
  data: Dataset,
  entrants: readonly Entrant[] = Object.keys(detectors),
  options: CompareOptions = {},
): Comparison {
  expectResult(data, 'dataset', 'compare takes what `await load()` gives');
  expectOptionNames(options, 'compare', ['protocol', 'preset', ...Object.keys(OPTIONS), 'onProgress']);
  const { protocol = DEFAULT_PROTOCOL, preset, onProgress, ...given } = options;
  const { sweep, seed } = resolveOptions(OPTIONS, given);
  choose('protocol', protocol, protocols);
  const contenders = checkEntrants(entrants, preset);

  let done = 0;
  const report = (activity: string): void => onProgress?.(done++, 2 * contenders.length, activity);
  const entries = contenders.map(({ label, detector, options: own }) => {
    report(`Running ${label}`);
    return { label, evaluation: evaluate(detect(data, detector, own), { protocol }) };
  });
  const unit = unitOf(entries[0].evaluation);
  const rows = (['online', 'retrospective'] as const).flatMap((timing) => {
    const peers = entries.filter(({ evaluation }) => evaluation.found.detector.timing === timing);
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

  const warnings = new Set(entries.flatMap(({ evaluation }) => [...evaluation.found.warnings, ...evaluation.warnings]));
  if (unit === 'days') {
    warnings.add('With under three people, intervals and tests go over days. They say nothing of other people.');
  }
  if (unit === null) warnings.add('There are no intervals or tests: they need three people or five days.');
  return { kind: 'comparison', protocol, over: unit, resamples: RESAMPLES, rows, warnings: [...warnings] };
}
