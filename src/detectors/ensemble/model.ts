import * as v from 'valibot';
import type { LayerParameters } from '../../learning/dense';
import { forestClassifier } from '../../learning/forest-classifier';
import { logisticProbability, type LogisticRegression } from '../../learning/logistic-regression';
import type { DecisionTree } from '../../learning/random-forest';
import { standardise, type Scaling } from '../../learning/standardise';
import { tanhClassifier } from '../../learning/tanh-classifier';
import { LEARNED_NUMBER, MODEL_HEADER, STORED_ENTRIES, checkModel, type Stored } from '../../stored';
import { FINGERPRINTS, type Fingerprints } from '../fingerprints';
import { FEATURES } from './features';

export const ENSEMBLE_HEADER = { ...MODEL_HEADER, detector: 'ensemble' } as const;
export const MAX_TREE_DEPTH = 16;

export const CLASSIFIERS = ['logistic', 'forest', 'network'] as const;
export type ClassifierName = (typeof CLASSIFIERS)[number];

/** Each classifier's probability that an unannounced meal began in the last two hours. */
export type Probabilities = Readonly<Record<ClassifierName, number>>;

/** What `ensemble` has learned, as it is saved. */
export interface EnsembleModel extends Stored {
  readonly detector: typeof ENSEMBLE_HEADER.detector;
  /** Says how the model was trained. */
  readonly note?: string;
  readonly trainedOn?: Fingerprints;
  /** Applied before all three classifiers. */
  readonly scaling: Scaling;
  readonly logistic: LogisticRegression;
  readonly forest: readonly DecisionTree[];
  readonly network: readonly LayerParameters[];
}

const FEATURE = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(FEATURES.length - 1));
const LEAF = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
const LAYER = v.object({ weights: v.array(LEARNED_NUMBER), biases: v.pipe(v.array(LEARNED_NUMBER), v.nonEmpty()) });

const MODEL: v.GenericSchema<unknown, EnsembleModel> = v.object({
  ...STORED_ENTRIES,
  trainedOn: v.optional(FINGERPRINTS),
  detector: v.literal(ENSEMBLE_HEADER.detector),
  scaling: v.object({ means: perFeature(LEARNED_NUMBER), scales: perFeature(v.pipe(LEARNED_NUMBER, v.gtValue(0))) }),
  logistic: v.object({ weights: perFeature(LEARNED_NUMBER), bias: LEARNED_NUMBER }),
  forest: v.pipe(v.array(treeWithin(MAX_TREE_DEPTH)), v.nonEmpty()),
  network: v.pipe(
    v.array(LAYER),
    v.check((layers) => fitTogether(layers), `its layers do not lead from ${FEATURES.length} features to one output`),
  ),
});

function perFeature(value: v.GenericSchema<number>): v.GenericSchema<number[]> {
  return v.pipe(v.array(value), v.length(FEATURES.length));
}

function treeWithin(depth: number): v.GenericSchema<unknown, DecisionTree> {
  if (depth === 0) return LEAF;
  const subtree = treeWithin(depth - 1);
  const branch = v.object({ feature: FEATURE, threshold: LEARNED_NUMBER, below: subtree, above: subtree });
  return v.lazy((node) => (typeof node === 'number' ? LEAF : branch));
}

function fitTogether(layers: readonly LayerParameters[]): boolean {
  const sizes = [FEATURES.length, ...layers.map((layer) => layer.biases.length)];
  return sizes.at(-1) === 1 && layers.every(({ weights }, depth) => weights.length === sizes[depth] * sizes[depth + 1]);
}

export function checkEnsembleModel(given: unknown): EnsembleModel {
  return checkModel(given, ENSEMBLE_HEADER.detector, MODEL);
}

/** It keeps nothing between calls, so one serves any number of people. */
export type Classifier = (features: readonly number[]) => Probabilities;

export function classifierOf(model: EnsembleModel): Classifier {
  const forest = forestClassifier(model.forest, FEATURES.length);
  const network = tanhClassifier(model.network);
  const row = new Float64Array(FEATURES.length);
  return (features) => {
    standardise(features, model.scaling, row);
    return {
      logistic: logisticProbability(model.logistic, row),
      forest: forest(row),
      network: network(row),
    };
  };
}
