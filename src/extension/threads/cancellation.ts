export interface JobOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (activity: string) => void;
}

/** What an aborted signal throws. The user asked for it, so it is never shown as a fault. */
export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** Stops waiting as soon as `signal` is aborted, however long the work takes to notice. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
