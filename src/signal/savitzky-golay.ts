import { Matrix, QrDecomposition } from 'ml-matrix';

/**
 * A Savitzky-Golay filter over an odd number of samples. The ends take their values from the first and last window's
 * polynomial, as in SciPy. A series shorter than the window is fitted whole.
 */
export function savitzkyGolay(windowSamples: number, degree: number): (values: Float64Array) => Float64Array {
  const fullWindow = fittingWeights(windowSamples, degree);
  return (values) => {
    const weights = values.length < windowSamples ? fittingWeights(values.length, degree) : fullWindow;
    const width = weights.length;
    const smoothed = new Float64Array(values.length);
    for (let index = 0; index < values.length; index++) {
      const first = Math.min(Math.max(index - (width >> 1), 0), values.length - width);
      const row = weights[index - first];
      let fitted = 0;
      for (let offset = 0; offset < width; offset++) fitted += row[offset] * values[first + offset];
      smoothed[index] = fitted;
    }
    return smoothed;
  };
}

/** The hat matrix of a polynomial fit: row i weighs the window's samples to give the fitted value at i. */
function fittingWeights(width: number, degree: number): number[][] {
  if (width <= degree + 1) return Array.from({ length: width }, (_, row) => Matrix.eye(width).getRow(row));
  const powers = Array.from({ length: width }, (_, index) =>
    Array.from({ length: degree + 1 }, (_, power) => ((2 * index) / (width - 1) - 1) ** power),
  );
  const basis = new QrDecomposition(powers).orthogonalMatrix;
  return basis.mmul(basis.transpose()).to2DArray();
}
