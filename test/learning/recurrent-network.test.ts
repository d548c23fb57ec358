import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { Dense } from '../../src/learning/dense';
import { sigmoid } from '../../src/learning/activations';
import { RecurrentNetwork, type LabelledSequence, type NetworkShape } from '../../src/learning/recurrent-network';
import { Random } from '../../src/signal/random';

const SEEDED = { seed: 1, numRuns: 25 };
const size = (max: number) => fc.integer({ min: 1, max });
const noise = (length: number, random: Random) => new Float64Array(length).map(() => random.normal());
const closeTo = (values: Iterable<number>) => Array.from(values, (value) => expect.closeTo(value, 9));

function randomNetwork(shape: NetworkShape, random: Random) {
  const network = new RecurrentNetwork(shape);
  for (const layer of network.layers) layer.randomise(random);
  return network;
}

function crossEntropy(network: RecurrentNetwork, { inputs, targets }: LabelledSequence) {
  const { outputs } = network.shape;
  return network.predict(inputs).reduce((loss, logOdds, at) => {
    const target = targets[Math.floor(at / outputs)]?.[at % outputs];
    return target === undefined ? loss : loss - Math.log(sigmoid(target ? logOdds : -logOdds));
  }, 0);
}

test('a dense layer agrees with matrix algebra at every size', () => {
  fc.assert(
    fc.property(size(9), size(11), fc.nat(), (inputs, outputs, seed) => {
      const random = new Random(seed);
      const layer = new Dense(inputs, outputs);
      layer.randomise(random);
      layer.biases.set(noise(outputs, random));
      const [input, error] = [noise(inputs, random), noise(outputs, random)];
      const [output, inputError] = [new Float64Array(outputs), new Float64Array(inputs)];
      layer.forward(input, output);
      layer.accumulateGradient(input, error);
      layer.backpropagate(error, inputError);

      const weights = Matrix.from1DArray(outputs, inputs, layer.weights);
      const [x, e, b] = [input, error, layer.biases].map((values) => Matrix.columnVector(values));
      expect([...output]).toEqual(closeTo(weights.mmul(x).add(b).to1DArray()));
      expect([...layer.weightGradient]).toEqual(closeTo(e.mmul(x.transpose()).to1DArray()));
      expect([...inputError]).toEqual(closeTo(weights.transpose().mmul(e).to1DArray()));
    }),
    SEEDED,
  );
});

describe('a recurrent network', () => {
  const shapes = fc.record({ inputs: size(3), units: size(4), outputs: size(5), directions: fc.constantFrom(1, 2) });

  test('has the gradient that finite differences give', () => {
    fc.assert(
      fc.property(shapes, size(6), fc.nat(), (shape, steps, seed) => {
        const random = new Random(seed);
        const network = randomNetwork(shape, random);
        const inputs = Array.from({ length: steps }, () => noise(shape.inputs, random));
        const drawTargets = () => Array.from({ length: shape.outputs }, () => random.index(2));
        const sequence = { inputs, targets: inputs.map((_, step) => (step === 1 ? undefined : drawTargets())) };
        network.accumulateGradient(sequence);

        const slopes = (values: Float64Array | number[]) =>
          Array.from(values, (value, index) => {
            const [above, below] = [1e-5, -1e-5].map((nudge) => {
              values[index] = value + nudge;
              return crossEntropy(network, sequence);
            });
            values[index] = value;
            return expect.closeTo((above - below) / 2e-5, 6);
          });
        for (const layer of network.layers) {
          expect([...layer.weightGradient]).toEqual(slopes(layer.weights));
          expect([...layer.biasGradient]).toEqual(slopes(layer.biases));
        }
      }),
      SEEDED,
    );
  });

  test('predicts the same after being stored', () => {
    const random = new Random(1);
    const network = randomNetwork({ inputs: 3, units: 5, outputs: 2, directions: 2 }, random);
    const stored = network.layers.map((layer) => layer.store());
    const inputs = Array.from({ length: 20 }, () => noise(3, random));
    const expected = Array.from(network.predict(inputs), (logOdds) => expect.closeTo(logOdds, 3));
    expect([...new RecurrentNetwork(network.shape, stored).predict(inputs)]).toEqual(expected);
  });

  test.each([
    { directions: 1, offset: -2, isLearnable: true },
    { directions: 1, offset: 2, isLearnable: false },
    { directions: 2, offset: 2, isLearnable: true },
  ] as const)('with $directions directions, the sign at $offset is learnable: $isLearnable', (row) => {
    const random = new Random(1);
    const network = randomNetwork({ inputs: 1, units: 8, outputs: 1, directions: row.directions }, random);
    const draw = (length: number) => {
      const inputs = Array.from({ length }, () => Float64Array.of(2 * random.index(2) - 1));
      const asked = inputs.map((_, step): Float64Array | undefined => inputs[step + row.offset]);
      return { inputs, targets: asked.map((input) => input && [Number(input[0] > 0)]) };
    };
    const optimisers = network.layers.map((layer) => layer.optimiser(0));
    for (let batch = 0; batch < 600; batch++) {
      network.accumulateGradient(draw(30));
      for (const optimise of optimisers) optimise(0.02);
    }
    const bitsAStep = crossEntropy(network, draw(500)) / 500 / Math.LN2;
    if (row.isLearnable) expect(bitsAStep).toBeLessThan(0.1);
    else expect(bitsAStep).toBeGreaterThan(0.95);
  });
});
