import type { ClassifierName } from '../../detectors/ensemble/model';
import { Random } from '../../signal/random';
import { STREAMS } from './fit';
import type { EnsembleTrainingSettings, Hyperparameters } from './parameters';
import type { Validation } from './scores';

const LAYERS = ['50-100-50', '50-50-50', '100', '50-50', '20-20'] as const;

export interface SearchCandidate {
  readonly hyperparameters: Hyperparameters;
  /** Out of fold. */
  readonly logLoss: Validation['logLoss'];
}

/** The given hyperparameters, then the random ones. Only the range of C is the paper's: it prints no other. */
export function drawCandidates(settings: EnsembleTrainingSettings): Hyperparameters[] {
  const random = new Random(settings.seed, STREAMS.search);
  const logUniform = (low: number, high: number): number =>
    Number((low * (high / low) ** random.uniform()).toPrecision(3));
  const drawn = Array.from({ length: settings.searchDraws }, () => ({
    inverseStrength: logUniform(1e-4, 1e4),
    trees: Math.round(logUniform(10, 100)),
    depth: 2 + random.index(9),
    smallestLeaf: Math.round(logUniform(1, 50)),
    layers: LAYERS[random.index(LAYERS.length)],
    alpha: logUniform(1e-3, 1),
    learningRate: logUniform(3e-4, 1e-2),
  }));
  return [combine(() => settings), ...drawn];
}

/** The classifiers are independent, so each takes its hyperparameters from the candidate with its lowest log loss. */
export function bestOf(candidates: readonly SearchCandidate[]): Hyperparameters {
  return combine((name) => candidates.toSorted((a, b) => a.logLoss[name] - b.logLoss[name])[0].hyperparameters);
}

export function combine(sourceFor: (name: ClassifierName) => Hyperparameters): Hyperparameters {
  const { inverseStrength } = sourceFor('logistic');
  const { trees, depth, smallestLeaf } = sourceFor('forest');
  const { layers, alpha, learningRate } = sourceFor('network');
  return { inverseStrength, trees, depth, smallestLeaf, layers, alpha, learningRate };
}
