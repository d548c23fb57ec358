import fc from 'fast-check';
import { mean, sum } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { sigmoid } from '../../src/learning/activations';
import { RecurrentEnsemble } from '../../src/learning/recurrent-ensemble';
import {
  drawNetwork,
  fromStored,
  type NetworkShape,
  type RecurrentNetwork,
} from '../../src/learning/recurrent-network';
import { MASKED, RecurrentTrainer } from '../../src/learning/recurrent-trainer';
import { Random } from '../../src/signal/random';
import { closeTo, logLoss, recurrentLogOdds, slopesOf } from './reference';

const SEEDED = { seed: 1, numRuns: 25 };
const size = (max: number) => fc.integer({ min: 1, max });
const noise = (length: number, random: Random) => Array.from({ length }, () => random.normal());
const drawInputs = (length: number, { inputs }: NetworkShape, random: Random) =>
  Array.from({ length }, () => noise(inputs, random));
const shapes = (units: number) =>
  fc.record({ inputs: size(5), units: size(units), outputs: size(6), directions: fc.constantFrom(1, 2) });

/** A step with no targets is masked. */
interface Sequence {
  readonly inputs: number[][];
  readonly targets: (number[] | undefined)[];
}

const flatten = ({ inputs, targets }: Sequence, { outputs }: NetworkShape) => ({
  steps: inputs.length,
  inputs: inputs.flat(),
  targets: targets.flatMap((target) => target ?? new Array<number>(outputs).fill(MASKED)),
});

function randomNetwork(shape: NetworkShape, random: Random): RecurrentNetwork {
  const { layers } = drawNetwork(shape, random);
  return { shape, layers: layers.map(({ weights, biases }) => ({ weights, biases: noise(biases.length, random) })) };
}

function crossEntropy(network: RecurrentNetwork, { inputs, targets }: Sequence) {
  const logOdds = recurrentLogOdds(network, inputs);
  return sum(
    targets.flatMap((target, step) => Array.from(target ?? [], (label, at) => logLoss(logOdds[step][at], label))),
  );
}

describe('an ensemble of recurrent networks', () => {
  test('predicts a sequence of any length as the reference does', () => {
    fc.assert(
      fc.property(shapes(27), fc.array(fc.nat(200), { minLength: 3, maxLength: 3 }), (shape, lengths) => {
        const random = new Random(...lengths);
        const networks = [randomNetwork(shape, random), randomNetwork(shape, random)];
        const ensemble = new RecurrentEnsemble(networks);
        lengths.forEach((steps, call) => {
          const inputs = drawInputs(steps, shape, random);
          const expected = recurrentLogOdds(networks[call % 2], inputs)
            .flat()
            .map(sigmoid);
          const table = Float32Array.from(inputs.toReversed().flat());
          expect([...ensemble.predict(call % 2, steps, table, (step) => steps - 1 - step)]).toEqual(
            closeTo(expected, 5),
          );
        });
      }),
      SEEDED,
    );
  });

  test('steps through two sequences in turn, with the mean log odds of its networks', () => {
    fc.assert(
      fc.property(shapes(27), size(4), fc.nat(), (drawn, members, seed) => {
        const random = new Random(seed);
        const shape = { ...drawn, directions: 1 } as const;
        const networks = Array.from({ length: members }, () => randomNetwork(shape, random));
        const ensemble = new RecurrentEnsemble(networks);
        const sequences = [0, 1].map(() => ({ inputs: drawInputs(6, shape, random), state: ensemble.zeroState() }));
        for (let step = 0; step < 6; step++) {
          for (const { inputs, state } of sequences) {
            const logOdds = networks.map((network) => recurrentLogOdds(network, inputs)[step]);
            const expected = logOdds[0].map((_, output) => sigmoid(mean(logOdds.map((own) => own[output]))));
            expect([...ensemble.step(state, inputs[step])].slice(0, shape.outputs)).toEqual(closeTo(expected, 5));
          }
        }
      }),
      SEEDED,
    );
  });
});

describe('a recurrent network in training', () => {
  test('has the gradient that finite differences give, on sequences of unequal length', () => {
    fc.assert(
      fc.property(shapes(5), size(5), size(5), fc.nat(), (shape, steps, sequences, seed) => {
        const random = new Random(seed);
        const network = randomNetwork(shape, random);
        const trainer = new RecurrentTrainer(network, { steps, sequences });
        const drawTargets = () => Array.from({ length: shape.outputs }, () => random.index(2));
        const draw = () => {
          const inputs = drawInputs(random.index(steps + 1), shape, random);
          return { inputs, targets: inputs.map((_, step) => (step === 1 ? undefined : drawTargets())) };
        };
        // An earlier batch must leave no trace.
        trainer.differentiate(() => flatten(draw(), shape));
        const batch = Array.from({ length: sequences }, draw);
        let drawn = 0;
        trainer.differentiate(() => flatten(batch[drawn++], shape));

        const loss = () => sum(batch.map((sequence) => crossEntropy(network, sequence)));
        network.layers.forEach((layer, index) => {
          const { weights, biases } = fromStored({
            weights: slopesOf(loss, layer.weights),
            biases: slopesOf(loss, layer.biases),
          });
          expect(trainer.layers[index].gradient).toEqual({ weights: closeTo(weights, 4), biases: closeTo(biases, 4) });
        });
      }),
      SEEDED,
    );
  });

  test('is stored as it was given, to four decimals', () => {
    const network = randomNetwork({ inputs: 3, units: 5, outputs: 2, directions: 2 }, new Random(1));
    const layers = network.layers.map(({ weights, biases }) => ({
      weights: closeTo(weights, 3.9),
      biases: closeTo(biases, 3.9),
    }));
    expect(new RecurrentTrainer(network, { steps: 1, sequences: 1 }).network).toEqual({ ...network, layers });
  });

  test.each([
    { directions: 1, offset: -2, isLearnable: true },
    { directions: 1, offset: 2, isLearnable: false },
    { directions: 2, offset: 2, isLearnable: true },
  ] as const)('with $directions directions, the sign at $offset is learnable: $isLearnable', (row) => {
    const random = new Random(1);
    const network = drawNetwork({ inputs: 1, units: 8, outputs: 1, directions: row.directions }, random);
    const draw = (length: number) => {
      const inputs = Array.from({ length }, () => [2 * random.index(2) - 1]);
      const asked = inputs.map((_, step): number[] | undefined => inputs[step + row.offset]);
      return { inputs, targets: asked.map((input) => input && [Number(input[0] > 0)]) };
    };
    const trainer = new RecurrentTrainer(network, { steps: 30, sequences: 1 });
    for (let batch = 0; batch < 600; batch++) {
      trainer.differentiate(() => flatten(draw(30), network.shape));
      for (const layer of trainer.layers) layer.update(0.02);
    }
    const bitsAStep = crossEntropy(trainer.network, draw(500)) / 500 / Math.LN2;
    if (row.isLearnable) expect(bitsAStep).toBeLessThan(0.1);
    else expect(bitsAStep).toBeGreaterThan(0.95);
  });
});
