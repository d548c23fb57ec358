import { DataError, messageOf, type Place } from '../../errors';
import { AmbiguityError, type Ambiguity } from '../../formats/ambiguity';

/** An error as it crosses between threads, which keep its message but not its class. */
export interface SerialisedError {
  readonly message: string;
  /** Of a `DataError`: the message without its place. */
  readonly problem?: string;
  readonly place?: Place;
  readonly ambiguity?: Ambiguity & { readonly file: string };
}

export function serialiseError(error: unknown): SerialisedError {
  if (error instanceof ThreadError) return error.serialised;
  const message = messageOf(error);
  if (error instanceof AmbiguityError) {
    const { option, question, choices, file, problem, place } = error;
    return { message, problem, place, ambiguity: { option, question, choices, file } };
  }
  return error instanceof DataError ? { message, problem: error.problem, place: error.place } : { message };
}

export class ThreadError extends Error {
  constructor(readonly serialised: SerialisedError) {
    super(serialised.message);
  }
}

/** Why a worker ended unasked, for a sentence. */
export function describeCrash(error?: Error): string {
  if (error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') return 'ran out of memory';
  return error ? `crashed (${messageOf(error)})` : 'stopped unexpectedly';
}
