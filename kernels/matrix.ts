import { FLOAT_BYTES, VECTOR_BYTES, add, addProduct, splat } from './vector';

/** sums += factor × terms. */
export function addScaled(sums: usize, terms: usize, factor: f32, count: usize): void {
  for (let at: usize = 0; at < count * FLOAT_BYTES; at += VECTOR_BYTES) {
    v128.store(sums + at, addProduct(v128.load(sums + at), splat(factor), v128.load(terms + at)));
  }
}

export function sumOfSquares(values: usize, count: usize): f32 {
  let sums = splat(0);
  for (const end = values + count * FLOAT_BYTES; values < end; values += VECTOR_BYTES) {
    const value = v128.load(values);
    sums = addProduct(sums, value, value);
  }
  return (
    f32x4.extract_lane(sums, 0) +
    f32x4.extract_lane(sums, 1) +
    f32x4.extract_lane(sums, 2) +
    f32x4.extract_lane(sums, 3)
  );
}

/** Writes the sum of all rows, as one row. */
export function sumRows(into: usize, matrix: usize, rows: usize, columns: usize): void {
  const width = columns * FLOAT_BYTES;
  memory.fill(into, 0, width);
  for (const end = matrix + rows * width; matrix < end; matrix += width) {
    for (let at: usize = 0; at < width; at += VECTOR_BYTES) {
      v128.store(into + at, add(v128.load(into + at), v128.load(matrix + at)));
    }
  }
}

/** The rows of `into` are `stride` apart. */
export function transpose(into: usize, matrix: usize, rows: usize, columns: usize, stride: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    for (let column: usize = 0; column < columns; column++, matrix += FLOAT_BYTES) {
      store<f32>(into + (column * stride + row) * FLOAT_BYTES, load<f32>(matrix));
    }
  }
}
