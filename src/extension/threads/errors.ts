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
