/** A product of `rows` × `inner` by `inner` × `columns`. */
export interface ProductShape {
  readonly rows: number;
  readonly inner: number;
  readonly columns: number;
  /** The left matrix is stored as `inner` × `rows`. */
  readonly leftIsTransposed?: boolean;
}

const TILE_COLUMNS = 5;

/**
 * Writes left × right into `product`, all stored row after row. Training spends nearly all its time here, so the sums
 * are taken in tiles of 2 × 5 that stay in registers, and nothing is allocated.
 */
export function multiply(product: Float64Array, left: Float64Array, right: Float64Array, shape: ProductShape): void {
  const { rows, inner, columns, leftIsTransposed } = shape;
  const rowStride = leftIsTransposed ? 1 : inner;
  const innerStride = leftIsTransposed ? rows : 1;
  const tiled = columns - (columns % TILE_COLUMNS);

  let row = 0;
  for (; row + 1 < rows; row += 2) {
    for (let column = 0; column < tiled; column += TILE_COLUMNS) {
      // prettier-ignore
      let a0 = 0, a1 = 0, a2 = 0, a3 = 0, a4 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0, b4 = 0;
      for (let step = 0, l = row * rowStride, r = column; step < inner; step++, l += innerStride, r += columns) {
        const a = left[l];
        const b = left[l + rowStride];
        // prettier-ignore
        {
          const r0 = right[r];     a0 += a * r0; b0 += b * r0;
          const r1 = right[r + 1]; a1 += a * r1; b1 += b * r1;
          const r2 = right[r + 2]; a2 += a * r2; b2 += b * r2;
          const r3 = right[r + 3]; a3 += a * r3; b3 += b * r3;
          const r4 = right[r + 4]; a4 += a * r4; b4 += b * r4;
        }
      }
      store(product, row * columns + column, a0, a1, a2, a3, a4);
      store(product, (row + 1) * columns + column, b0, b1, b2, b3, b4);
    }
  }

  // What the tiles leave: the last columns, and an odd last row.
  const tiledRows = row;
  for (row = 0; row < rows; row++) {
    for (let column = row < tiledRows ? tiled : 0; column < columns; column++) {
      let sum = 0;
      for (let step = 0; step < inner; step++) {
        sum += left[row * rowStride + step * innerStride] * right[step * columns + column];
      }
      product[row * columns + column] = sum;
    }
  }
}

function store(into: Float64Array, start: number, s0: number, s1: number, s2: number, s3: number, s4: number): void {
  into[start] = s0;
  into[start + 1] = s1;
  into[start + 2] = s2;
  into[start + 3] = s3;
  into[start + 4] = s4;
}

/** `matrix` has `rows` rows. */
export function transpose(into: Float64Array | number[], matrix: ArrayLike<number>, rows: number): void {
  const columns = matrix.length / rows;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) into[column * rows + row] = matrix[row * columns + column];
  }
}
