import type { Timing } from '../../detectors/detector';
import { INPUTS } from '../../detectors/prandial/inputs';
import { networkShape } from '../../detectors/prandial/targets';
import { drawNetwork, roundAsStored, type RecurrentNetwork, type StoredLayer } from '../../learning/recurrent-network';
import { RecurrentTrainer } from '../../learning/recurrent-trainer';
import type { Random } from '../../signal/random';
import { SEQUENCE_SLOTS, SequenceSampler } from './sequence-sampler';
import type { TrainingRecording } from './training-set';

/** A retrospective network has this many in each direction. Larger networks do no better on other people. */
const UNITS = { online: 48, retrospective: 32 } as const;

const BATCH_SEQUENCES = 32;
const LEARNING_RATE = 0.012;
const WARM_UP_BATCHES = 20;
const WEIGHT_DECAY = 0.2;
/** About three meals a day, in one slot. */
const PRIOR_LOG_ODDS = -3.5;
/** On people that it has not seen, a network is too sure. Its log odds are scaled by `slope` about `pivot`. */
const SHRINKAGE = { slope: 0.7, pivot: -2.5 } as const;

export interface FitOptions {
  readonly timing: Timing;
  readonly batches: number;
  readonly random: Random;
  readonly onBatch?: (done: number) => void;
}

/** Trains one network. The learning rate warms up, and then decays linearly to 0. */
export function fitNetwork(
  trainingSet: readonly TrainingRecording[],
  { timing, batches, random, onBatch }: FitOptions,
): RecurrentNetwork {
  const untrained = drawNetwork(networkShape(timing, INPUTS[timing], UNITS[timing]), random, PRIOR_LOG_ODDS);
  const trainer = new RecurrentTrainer(untrained, { steps: SEQUENCE_SLOTS, sequences: BATCH_SEQUENCES });
  const sampler = new SequenceSampler(trainingSet, untrained.shape, random);
  for (let batch = 0; batch < batches; batch++) {
    onBatch?.(batch);
    trainer.differentiate(() => sampler.draw());
    const rate = LEARNING_RATE * Math.min((batch + 1) / WARM_UP_BATCHES, 1 - batch / batches);
    for (const layer of trainer.layers) layer.update(rate, WEIGHT_DECAY);
  }
  const { shape, layers } = trainer.network;
  const perDirection = layers.length / shape.directions;
  const isReadout = (index: number): boolean => (index + 1) % perDirection === 0;
  return { shape, layers: layers.map((layer, index) => (isReadout(index) ? shrink(layer, shape.directions) : layer)) };
}

/** The readouts of all directions add up to the log odds, so each takes its share of the pivot. */
function shrink({ weights, biases }: StoredLayer, directions: number): StoredLayer {
  const { slope, pivot } = SHRINKAGE;
  return {
    weights: weights.map((weight) => roundAsStored(slope * weight)),
    biases: biases.map((bias) => roundAsStored(slope * bias + ((1 - slope) * pivot) / directions)),
  };
}
