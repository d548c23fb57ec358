import { DataError, UsageError, messageOf, type Place, type PrandialError } from '../../errors';

/** A thread answers its inputs in order. Each belongs to the stage that was started last. */
export type ToThread =
  | { readonly type: 'start'; readonly task: string; readonly context: unknown }
  | { readonly type: 'input'; readonly input: unknown };

export type FromThread =
  | { readonly type: 'progress'; readonly share: number; readonly activity: string }
  | { readonly type: 'result'; readonly result: unknown }
  | { readonly type: 'error'; readonly error: PlainError };

/** An error loses its class between threads. */
interface PlainError {
  readonly isUsage: boolean;
  readonly problem: string;
  readonly place?: Place;
}

export function toPlainError(error: PrandialError): PlainError {
  return error instanceof DataError
    ? { isUsage: false, problem: error.problem, place: error.place }
    : { isUsage: error instanceof UsageError, problem: error.message };
}

export function fromPlainError({ isUsage, problem, place }: PlainError): PrandialError {
  return isUsage ? new UsageError(problem) : new DataError(problem, place);
}

/** Why a worker ended unasked, for a sentence. */
export function describeCrash(error?: Error): string {
  if (error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') return 'ran out of memory';
  return error ? `crashed (${messageOf(error)})` : 'stopped unexpectedly';
}
