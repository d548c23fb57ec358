import { RecurrentEnsemble } from '../../learning/recurrent-ensemble';
import type { RecurrentNetwork } from '../../learning/recurrent-network';
import type { Grid } from '../../recording/grid';
import { PatternMatcher } from './eating-patterns';
import type { Encoder } from './encoder';
import { INPUT, InputEncoder, encodeGrid } from './inputs';
import { shapeOf, type PrandialModel, type PriorModel } from './model';
import { FACTOR_BOUNDS, RhythmPrior } from './rhythm-prior';
import type { TimeOfDayPrior } from './time-of-day-prior';
import { ClockedEncoder, INPUTS as CLOCKED_INPUTS } from './version-1/inputs';
import { LocalRatePrior } from './version-1/time-of-day-prior';

/** A model that is ready to run: all that differs from one model, or one version of the format, to another. */
export interface Method {
  readonly networks: RecurrentEnsemble;
  readonly startEncoder: () => Encoder;
  /** The inputs of a retrospective network. */
  readonly encodeGrid: (grid: Grid) => Float32Array;
  /** A candidate's `variability`, from the row of inputs that starts at `offset`. */
  readonly variabilityAt: (rows: Float32Array, offset: number) => number;
  readonly startPrior: () => TimeOfDayPrior;
  readonly largestFactor: number;
  /** How much each slot counts in the online evidence, oldest first. */
  readonly slotWeights: readonly number[];
  /** The weight of the previous reading's online prediction, if that reading is one step old. */
  readonly carriedShare: number;
  /** That of the online `Trigger`. */
  readonly halfLifeMinutes: number;
  /** The width of the retrospective window's soft edge. */
  readonly edgeMinutes: number;
  /** Whether the rules of rise.ts apply. */
  readonly followsRises: boolean;
}

/** It is loaded at the first call, so that a detector that is never run costs nothing. */
export function lazyMethod(modelOf: () => PrandialModel): () => Method {
  let method: Method | undefined;
  return () => (method ??= methodOf(modelOf()));
}

function methodOf(model: PrandialModel): Method {
  const networks = model.networks.map((layers) => ({ shape: shapeOf(model), layers }));
  return model.prior ? clockFreeMethod(networks, priorStarter(model.prior)) : versionOneMethod(networks);
}

export function priorStarter({ patterns, ...weights }: PriorModel): Method['startPrior'] {
  const matcher = new PatternMatcher(patterns);
  return () => new RhythmPrior(matcher, weights);
}

export function clockFreeMethod(networks: readonly RecurrentNetwork[], startPrior: Method['startPrior']): Method {
  return {
    networks: new RecurrentEnsemble(networks),
    startEncoder: () => new InputEncoder(),
    encodeGrid: (grid) => encodeGrid(grid, 'retrospective'),
    variabilityAt: (rows, offset) => rows[offset + INPUT.usualDeviation],
    startPrior,
    largestFactor: FACTOR_BOUNDS.largest,
    // A meal that has only just begun has little weight: a later alarm is still in time for it, and more certain.
    slotWeights: [0.8, 1, 1, 1, 0.15, 0, 0],
    carriedShare: 0.5,
    halfLifeMinutes: 60,
    edgeMinutes: 30,
    followsRises: true,
  };
}

/** Models of version 1 must detect as they did. Their networks read the clock. */
function versionOneMethod(networks: readonly RecurrentNetwork[]): Method {
  return {
    networks: new RecurrentEnsemble(networks),
    startEncoder: () => new ClockedEncoder(),
    encodeGrid: (grid) => new ClockedEncoder().encodeGrid(grid, CLOCKED_INPUTS),
    variabilityAt: () => 0,
    startPrior: () => new LocalRatePrior(),
    largestFactor: Infinity,
    slotWeights: [1, 1, 1, 1, 0.3, 0, 0],
    carriedShare: 0,
    halfLifeMinutes: 35,
    edgeMinutes: 20,
    followsRises: false,
  };
}
