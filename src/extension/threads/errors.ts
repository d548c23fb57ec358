import { DataError, messageOf, type Place } from '../../errors';
import { AmbiguityError, type Ambiguity } from '../../formats/ambiguity';

/** An error as it crosses between threads, which keep its message but not its class. */
export interface SentError {
  readonly message: string;
  readonly place?: Place;
  readonly ambiguity?: Ambiguity & { readonly file: string };
}

export function toSentError(error: unknown): SentError {
  if (error instanceof ThreadError) return error.sent;
  const message = messageOf(error);
  if (error instanceof AmbiguityError) {
    const { option, question, choices, file, place } = error;
    return { message, place, ambiguity: { option, question, choices, file } };
  }
  return error instanceof DataError ? { message, place: error.place } : { message };
}

export class ThreadError extends Error {
  constructor(readonly sent: SentError) {
    super(sent.message);
  }
}

/** Why a worker ended unasked, for a sentence. */
export function describeCrash(error?: Error): string {
  if (error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY') return 'ran out of memory';
  return error ? `crashed (${messageOf(error)})` : 'exited';
}
