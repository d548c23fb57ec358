/** What a binary classifier learns from. */
export interface LabelledRows {
  /** Features per row. */
  readonly width: number;
  /** Row after row. */
  readonly features: Float64Array;
  /** 0 or 1, one per row. */
  readonly labels: Uint8Array;
}
