import type { Timing } from '../../detectors/detector';
import { networkShape } from '../../detectors/prandial/targets';
import { drawNetwork, type RecurrentNetwork } from '../../learning/recurrent-network';
import { RecurrentTrainer } from '../../learning/recurrent-trainer';
import type { Random } from '../../signal/random';
import type { LabelledRecording } from './labelled-recording';
import { SEQUENCE_SLOTS, SequenceSampler } from './sequence-sampler';

/** An online network runs at every sample and a retrospective one at every third, so the latter can afford more. */
const UNITS = { online: 20, retrospective: 24 } as const;

const BATCH_SEQUENCES = 32;
const LEARNING_RATE = 0.012;
const WARM_UP_BATCHES = 20;
const WEIGHT_DECAY = 0.2;
/** About three meals a day, in one slot. */
const PRIOR_LOG_ODDS = -3.5;

export interface FitOptions {
  readonly timing: Timing;
  readonly batches: number;
  readonly random: Random;
  readonly onBatch?: (done: number) => void;
}

/** Trains one network. The learning rate warms up, and then decays linearly to 0. */
export function fitNetwork(
  trainingSet: readonly LabelledRecording[],
  { timing, batches, random, onBatch }: FitOptions,
): RecurrentNetwork {
  const untrained = drawNetwork(networkShape(timing, UNITS[timing]), random, PRIOR_LOG_ODDS);
  const trainer = new RecurrentTrainer(untrained, { steps: SEQUENCE_SLOTS, sequences: BATCH_SEQUENCES });
  const sampler = new SequenceSampler(trainingSet, untrained.shape.outputs, random);
  for (let batch = 0; batch < batches; batch++) {
    onBatch?.(batch);
    trainer.differentiate(() => sampler.draw());
    const rate = LEARNING_RATE * Math.min((batch + 1) / WARM_UP_BATCHES, 1 - batch / batches);
    for (const layer of trainer.layers) layer.update(rate, WEIGHT_DECAY);
  }
  return trainer.network;
}
