/** What a binary classifier learns from. */
export interface LabelledRows {
  /** Features per row. */
  readonly width: number;
  /** Row after row. */
  readonly features: Float64Array;
  /** 0 or 1, one per row. */
  readonly labels: Uint8Array;
}

/** A view, not a copy. */
export function rowAt({ width, features }: LabelledRows, index: number): Float64Array {
  return features.subarray(index * width, (index + 1) * width);
}

export function selectRows(rows: LabelledRows, indices: readonly number[]): LabelledRows {
  const { width } = rows;
  const features = new Float64Array(indices.length * width);
  indices.forEach((index, position) => features.set(rowAt(rows, index), position * width));
  return { width, features, labels: Uint8Array.from(indices, (index) => rows.labels[index]) };
}
