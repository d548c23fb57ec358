import { FLOAT_BYTES, VECTOR_BYTES, addProduct } from './vector';

const BLOCK_ROWS: usize = 4;
const BLOCK_BYTES: usize = 2 * VECTOR_BYTES;
const STRIP_BYTES: usize = 6 * VECTOR_BYTES;

const ZEROS = memory.data(<i32>STRIP_BYTES);

/**
 * product = left × right + biases, where `biases` is one row, or 0 for none. The two strides are the distances in
 * `left` between rows and between the terms of a sum, so `left` can be read as its transpose.
 *
 * The sums are taken in tiles that stay in registers. A last tile that would not fit overlaps the one before it. Every
 * tile adds its terms in the same order, so a row's result does not depend on the batch that it is in.
 */
export function multiply(
  product: usize,
  left: usize,
  right: usize,
  biases: usize,
  rows: usize,
  inner: usize,
  columns: usize,
  rowStride: usize,
  innerStride: usize,
): void {
  const width = columns * FLOAT_BYTES;
  const leftRow = rowStride * FLOAT_BYTES;
  const leftStep = innerStride * FLOAT_BYTES;
  const inBlocks = rows >= BLOCK_ROWS && width >= BLOCK_BYTES;
  const tileRows: usize = inBlocks ? BLOCK_ROWS : 1;
  const tileBytes = inBlocks ? BLOCK_BYTES : width >= STRIP_BYTES ? STRIP_BYTES : VECTOR_BYTES;

  for (let nextRow: usize = 0; nextRow < rows; nextRow += tileRows) {
    const row = min(nextRow, rows - tileRows);
    const from = left + row * leftRow;
    for (let nextColumn: usize = 0; nextColumn < width; nextColumn += tileBytes) {
      const column = min(nextColumn, width - tileBytes);
      const into = product + row * width + column;
      const start = biases ? biases + column : ZEROS;
      if (inBlocks) multiplyBlock(into, from, right + column, start, inner, width, leftStep, leftRow);
      else if (tileBytes === STRIP_BYTES) multiplyStrip(into, from, right + column, start, inner, width, leftStep);
      else multiplyVector(into, from, right + column, start, inner, width, leftStep);
    }
  }
}

/** Four rows by eight columns. */
// prettier-ignore
function multiplyBlock(
  into: usize, left: usize, right: usize, start: usize, inner: usize, width: usize, leftStep: usize, leftRow: usize,
): void {
  let a0 = v128.load(start), a1 = v128.load(start, 16);
  let b0 = a0, b1 = a1, c0 = a0, c1 = a1, d0 = a0, d1 = a1;
  for (const end = right + inner * width; right < end; right += width, left += leftStep) {
    const r0 = v128.load(right), r1 = v128.load(right, 16);
    const a = v128.load32_splat(left);               a0 = addProduct(a0, a, r0); a1 = addProduct(a1, a, r1);
    const b = v128.load32_splat(left + leftRow);     b0 = addProduct(b0, b, r0); b1 = addProduct(b1, b, r1);
    const c = v128.load32_splat(left + 2 * leftRow); c0 = addProduct(c0, c, r0); c1 = addProduct(c1, c, r1);
    const d = v128.load32_splat(left + 3 * leftRow); d0 = addProduct(d0, d, r0); d1 = addProduct(d1, d, r1);
  }
  v128.store(into, a0);             v128.store(into, a1, 16);
  v128.store(into + width, b0);     v128.store(into + width, b1, 16);
  v128.store(into + 2 * width, c0); v128.store(into + 2 * width, c1, 16);
  v128.store(into + 3 * width, d0); v128.store(into + 3 * width, d1, 16);
}

/** One row by 24 columns. */
function multiplyStrip(
  into: usize,
  left: usize,
  right: usize,
  start: usize,
  inner: usize,
  width: usize,
  leftStep: usize,
): void {
  let sum0 = v128.load(start);
  let sum1 = v128.load(start, 16);
  let sum2 = v128.load(start, 32);
  let sum3 = v128.load(start, 48);
  let sum4 = v128.load(start, 64);
  let sum5 = v128.load(start, 80);
  for (const end = right + inner * width; right < end; right += width, left += leftStep) {
    const factor = v128.load32_splat(left);
    sum0 = addProduct(sum0, factor, v128.load(right));
    sum1 = addProduct(sum1, factor, v128.load(right, 16));
    sum2 = addProduct(sum2, factor, v128.load(right, 32));
    sum3 = addProduct(sum3, factor, v128.load(right, 48));
    sum4 = addProduct(sum4, factor, v128.load(right, 64));
    sum5 = addProduct(sum5, factor, v128.load(right, 80));
  }
  v128.store(into, sum0);
  v128.store(into, sum1, 16);
  v128.store(into, sum2, 32);
  v128.store(into, sum3, 48);
  v128.store(into, sum4, 64);
  v128.store(into, sum5, 80);
}

/** One row by four columns. */
function multiplyVector(
  into: usize,
  left: usize,
  right: usize,
  start: usize,
  inner: usize,
  width: usize,
  leftStep: usize,
): void {
  let sum = v128.load(start);
  for (const end = right + inner * width; right < end; right += width, left += leftStep) {
    sum = addProduct(sum, v128.load32_splat(left), v128.load(right));
  }
  v128.store(into, sum);
}
