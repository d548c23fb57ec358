import type { LabelledRows } from '../../src/learning/labelled-rows';

/** A noisy, curved boundary with no random numbers in it, so that NumPy can make the same rows. */
export function waves(count: number, first = 0): LabelledRows {
  const indices = Array.from({ length: count }, (_, index) => first + index);
  const rows = indices.map((index) => [Math.sin(index), Math.cos(1.7 * index), Math.sin(0.37 * index + 1)]);
  const labels = rows.map(([x, y, z], row) => Number(x + 2 * y * z + 0.5 * Math.sin(5.3 * indices[row]) > 0.3));
  return { width: 3, features: Float64Array.from(rows.flat()), labels: Uint8Array.from(labels) };
}

/** A view, not a copy. */
export function rowAt({ width, features }: LabelledRows, index: number): Float64Array {
  return features.subarray(index * width, (index + 1) * width);
}
