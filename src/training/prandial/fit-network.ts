import type { Timing } from '../../detectors/detector';
import { networkShape } from '../../detectors/prandial/targets';
import { RecurrentNetwork } from '../../learning/recurrent-network';
import type { Random } from '../../signal/random';
import type { LabelledRecording } from './labelled-recording';
import { SequenceSampler } from './sequence-sampler';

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
  const network = new RecurrentNetwork(networkShape(timing, UNITS[timing]));
  for (const layer of network.layers) layer.randomise(random);
  network.setOutputBias(PRIOR_LOG_ODDS);

  const sampler = new SequenceSampler(trainingSet, random);
  const optimisers = network.layers.map((layer) => layer.optimiser(WEIGHT_DECAY));
  for (let batch = 0; batch < batches; batch++) {
    onBatch?.(batch);
    for (let count = 0; count < BATCH_SEQUENCES; count++) network.accumulateGradient(sampler.draw());
    const rate = LEARNING_RATE * Math.min((batch + 1) / WARM_UP_BATCHES, 1 - batch / batches);
    for (const optimise of optimisers) optimise(rate);
  }
  return network;
}
