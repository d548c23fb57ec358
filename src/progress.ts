/** Told how far a long call has come: `done` of `total` steps, and what it is doing now. */
export type ProgressListener = (done: number, total: number, activity: string) => void;

export interface Progress {
  readonly onProgress?: ProgressListener;
}
