import type { Detections, PersonDetections } from '../detectors/detect';
import { choose, expectOptionNames, expectResult } from '../errors';
import { isScorable, judge } from './judge';
import { DEFAULT_PROTOCOL, protocols } from './protocols/registry';
import type { Tally } from './score';
import { summarise, toScorecard, type EvaluationSummary } from './scorecard';

export interface EvaluateOptions {
  /** `strict` unless given. */
  readonly protocol?: string;
}

export interface Evaluation extends EvaluationSummary {
  readonly kind: 'evaluation';
  /** The outcome of every meal and alarm, in the order of `subjects`. */
  readonly people: readonly (PersonDetections & Tally)[];
  readonly found: Detections;
}

/** Scores detections against the logged meals, beside what chance would score. */
export function evaluate(found: Detections, options: EvaluateOptions = {}): Evaluation {
  expectResult(found, 'detections', 'evaluate takes what detect() gives');
  expectOptionNames(options, 'evaluate', ['protocol']);
  const protocol = choose('protocol', options.protocol ?? DEFAULT_PROTOCOL, protocols);
  const { detector } = found;
  const people = found.people
    .filter(isScorable)
    .map((person) => ({ ...person, ...judge(person, protocol, detector.timing) }));
  const cards = people.map((person) => toScorecard(person, protocol, detector.timing));
  const unscored = found.people.filter((person) => !isScorable(person)).map(({ recording }) => recording);
  return { kind: 'evaluation', ...summarise(cards, unscored, protocol, detector), people, found };
}
