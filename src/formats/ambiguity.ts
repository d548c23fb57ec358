import { DataError, type Place } from '../errors';
import { howToSet, type ImportOptions } from './options';

interface Choice {
  readonly value: string;
  readonly label: string;
}

export interface Ambiguity {
  readonly option: keyof ImportOptions;
  /** Quotes the value that is ambiguous. */
  readonly question: string;
  readonly choices: readonly Choice[];
}

/** A file can be read in several ways. Read it again with `option` set to one of the choices. */
export class AmbiguityError extends DataError implements Ambiguity {
  override name = 'AmbiguityError';
  readonly option: keyof ImportOptions;
  readonly question: string;
  readonly choices: readonly Choice[];

  constructor(
    { option, question, choices }: Ambiguity,
    /** The name of the `SourceFile`, also where `place` is a file or a sheet inside it. */
    readonly file: string,
    place: Place,
  ) {
    const values = choices.map(({ value }) => (/\s/.test(value) ? `"${value}"` : value));
    super(`${question} Set ${howToSet(option, values)}.`, place);
    this.option = option;
    this.question = question;
    this.choices = choices;
  }
}
