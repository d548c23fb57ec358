import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { sigmoid } from '../../src/learning/activations';
import { Adam } from '../../src/learning/adam';
import { AsinhBatch } from '../../src/learning/asinh-batch';
import { CircularCorrelator } from '../../src/learning/circular-correlator';
import { CircularSmoother } from '../../src/learning/circular-smoother';
import { TrainableDense } from '../../src/learning/trainable-dense';
import { Workspace, type FloatMatrix } from '../../src/learning/workspace';
import { Random } from '../../src/signal/random';
import { closeTo } from './reference';

const size = (max: number) => fc.integer({ min: 1, max });

function fill({ values }: FloatMatrix, random: Random) {
  values.set(values.map(() => random.normal()));
}

describe('the matrix product', () => {
  it('equals a plain loop in single precision bit for bit, and writes nothing else, whatever the shape', () => {
    fc.assert(
      fc.property(
        size(13),
        fc.nat(9),
        size(59),
        fc.boolean(),
        fc.boolean(),
        (rows, inner, columns, isTransposed, hasBiases) => {
          const workspace = new Workspace();
          const left = isTransposed ? workspace.allocate(inner, rows) : workspace.allocate(rows, inner);
          const [right, biases, framed] = [inner, 1, rows + 2].map((count) => workspace.allocate(count, columns));
          const random = new Random(rows, inner, columns);
          for (const matrix of [left, right, biases, framed]) fill(matrix, random);
          const { stride } = right;
          const [rowStride, innerStride] = isTransposed ? [1, left.stride] : [left.stride, 1];

          const expected = framed.values.slice();
          for (let row = 0; row < rows; row++) {
            for (let column = 0; column < stride; column++) {
              let sum = hasBiases ? biases.values[column] : 0;
              for (let term = 0; term < inner; term++) {
                const product =
                  left.values[row * rowStride + term * innerStride] * right.values[term * stride + column];
                sum = Math.fround(sum + Math.fround(product));
              }
              expected[(row + 1) * stride + column] = sum;
            }
          }
          const addresses = [
            framed.subMatrix(1, rows).address,
            left.address,
            right.address,
            hasBiases ? biases.address : 0,
          ] as const;
          workspace.kernels.multiply(...addresses, rows, inner, stride, rowStride, innerStride);
          expect(framed.values).toEqual(expected);
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  it("gives a dense layer ml-matrix's outputs, gradient and errors", () => {
    fc.assert(
      fc.property(size(9), size(11), size(23), (rows, inputs, outputs) => {
        const random = new Random(rows, inputs, outputs);
        const draw = (height: number, width: number) =>
          Matrix.randInt(height, width, { random: () => random.uniform(), min: 1, max: 9 });
        const [x, w, b, e] = [draw(rows, inputs), draw(inputs, outputs), draw(1, outputs), draw(rows, outputs)];
        const workspace = new Workspace();
        const layer = new TrainableDense(workspace, { inputs, outputs });
        const [input, inputErrors, output, errors] = [inputs, inputs, outputs, outputs].map((width) =>
          workspace.allocate(rows, width),
        );
        layer.load({ weights: w.to1DArray(), biases: b.to1DArray() });
        x.to2DArray().forEach((values, row) => input.setRow(row, values));
        e.to2DArray().forEach((values, row) => errors.setRow(row, values));
        layer.forward(input, output, rows);
        layer.differentiate(input, errors, rows);
        layer.backpropagate(errors, inputErrors, rows);

        const unpadded = ({ values, stride }: FloatMatrix, width: number) =>
          [...values].filter((_, at) => at % stride < width);
        expect(unpadded(output, outputs)).toEqual(x.mmul(w).addRowVector(b).to1DArray());
        expect(layer.gradient).toEqual({ weights: x.transpose().mmul(e).to1DArray(), biases: e.sum('column') });
        expect(unpadded(inputErrors, inputs)).toEqual(e.mmul(w.transpose()).to1DArray());
      }),
      { seed: 1 },
    );
  });
});

describe('the activations', () => {
  const values = Float32Array.from([
    ...fc.sample(fc.float({ noNaN: true }), { seed: 1, numRuns: 2000 }),
    ...Array.from({ length: 20_000 }, (_, step) => (step - 10_000) / 111),
    ...[0, Infinity, -Infinity],
  ]);
  function apply(kernel: 'applySigmoid' | 'applyTanh') {
    const workspace = new Workspace();
    const matrix = workspace.allocate(1, values.length);
    matrix.setRow(0, values);
    workspace.kernels[kernel](matrix.address, matrix.size);
    return [...matrix.values.subarray(0, values.length)];
  }

  it('have a tanh within 3e-7 of the built-in one', () => {
    const errors = apply('applyTanh').map((result, index) => Math.abs(result - Math.tanh(values[index])));
    expect(Math.max(...errors)).toBeLessThan(3e-7);
  });

  it('have a sigmoid that is never 0, and is precise for small probabilities too', () => {
    const errors = apply('applySigmoid').map((result, index) =>
      Math.abs(result / sigmoid(Math.max(values[index], -80)) - 1),
    );
    expect(Math.max(...errors)).toBeLessThan(5e-6);
  });
});

it('asinh equals the built-in one in single precision, from tiny values to huge ones', () => {
  const value = fc.oneof(
    fc.integer({ min: -4000, max: 4000 }).map((step) => step / 73),
    fc.double({ min: -1e100, max: 1e100, noNaN: true }),
  );
  const batch = new AsinhBatch(7);
  fc.assert(
    fc.property(fc.array(value, { minLength: 7, maxLength: 7 }), (values) => {
      const row = new Float32Array(9).fill(-1);
      batch.values.set(values);
      batch.applyInto(row, 1);
      const errors = values.map((x, at) => Math.abs(row[at + 1] - Math.asinh(x)) - 6e-8 * Math.abs(Math.asinh(x)));
      expect(Math.max(...errors)).toBeLessThan(1e-15);
      expect([row[0], row[8]]).toEqual([-1, -1]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('circular smoothing equals a plain sum around the circle', () => {
  const values = (maxLength: number) => fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 1, maxLength });
  fc.assert(
    fc.property(values(13), values(13), (bins, drawn) => {
      const half = drawn.slice(0, bins.length);
      const at = (bin: number) => bins[(bin + bins.length) % bins.length];
      const expected = bins.map((value, bin) =>
        half.reduce((sum, weight, offset) => sum + weight * (offset ? at(bin - offset) + at(bin + offset) : value), 0),
      );
      expect([...new CircularSmoother(Float64Array.from(half), bins.length).smooth(Float64Array.from(bins))]).toEqual(
        expected,
      );
    }),
    { seed: 1 },
  );
});

it('circular correlation equals a plain sum around the circle, for curves that share a workspace', () => {
  const bins = fc.array(fc.tuple(fc.integer({ min: -99, max: 99 }), fc.nat(3)), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(fc.array(bins, { minLength: 1, maxLength: 3 }), (cases) => {
      const workspace = new Workspace();
      const curves = cases.map((pairs) => pairs.map(([value]) => value));
      const correlators = curves.map((curve) => new CircularCorrelator(workspace, curve));
      const found = cases.map((pairs, at) =>
        correlators[at].correlate(Float64Array.from(pairs, ([, weight]) => weight)),
      );
      const expected = cases.map((pairs) =>
        pairs.map((_, shift) =>
          pairs.reduce((sum, [, weight], bin) => sum + weight * pairs[(bin + shift) % pairs.length][0], 0),
        ),
      );
      expect(found.map((sums) => [...sums])).toEqual(expected);
    }),
    { seed: 1 },
  );
});

describe('Adam', () => {
  it('follows algorithm 1 of Kingma and Ba, with weight decay', () => {
    fc.assert(
      fc.property(size(19), size(40), fc.constantFrom(0, 0.2), (count, steps, decay) => {
        const random = new Random(count, steps);
        const workspace = new Workspace();
        const matrix = workspace.allocate(1, count);
        const adam = new Adam(workspace, matrix);
        fill(matrix, random);
        const expected = Array.from(matrix.values, (value) => ({ value, mean: 0, square: 0 }));
        for (let step = 1; step <= steps; step++) {
          fill(adam.gradient, random);
          adam.step(0.01, decay);
          expected.forEach((one, index) => {
            const slope = adam.gradient.values[index];
            one.mean = 0.9 * one.mean + 0.1 * slope;
            one.square = 0.999 * one.square + 0.001 * slope ** 2;
            const change = one.mean / (1 - 0.9 ** step) / Math.sqrt(one.square / (1 - 0.999 ** step));
            one.value -= 0.01 * (change + decay * one.value);
          });
        }
        expect([...matrix.values]).toEqual(
          closeTo(
            expected.map(({ value }) => value),
            4,
          ),
        );
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('decays an unused weight to 0, and not into the slow subnormal numbers', () => {
    const workspace = new Workspace();
    const matrix = workspace.allocate(1, 1);
    const adam = new Adam(workspace, matrix);
    matrix.setRow(0, [1]);
    for (let step = 0; step < 130; step++) adam.step(1, 0.5);
    expect(matrix.values[0]).toBe(0);
  });
});

describe('a workspace', () => {
  it('refuses to allocate once its memory is made', () => {
    const workspace = new Workspace();
    workspace.allocate(1, 1).setRow(0, [1]);
    expect(() => workspace.allocate(1, 1)).toThrow('cannot allocate');
  });

  it('says what to do when its memory cannot be reserved', () => {
    const workspace = new Workspace();
    workspace.allocateBytes(2 ** 33);
    expect(() => workspace.kernels).toThrow('If virtual memory is limited');
  });

  it('gives up its memory when nothing refers to it', async () => {
    const buffers = Array.from({ length: 100 }, () => new WeakRef(new Workspace().buffer));
    // A weak reference holds its target until the task ends.
    await setImmediate();
    setFlagsFromString('--expose-gc');
    runInNewContext('gc')();
    expect(buffers.filter((buffer) => buffer.deref())).toEqual([]);
  });
});
