/** An error that the user can correct. Its message says how, so it is shown without a stack trace. */
export class PrandialError extends Error {
  override name = 'PrandialError';
}

export interface Place {
  readonly file: string;
  /** Counted from 1. */
  readonly line?: number;
}

/** A file is missing, unreadable, or does not hold what the task needs. */
export class DataError extends PrandialError {
  override name = 'DataError';

  constructor(
    /** The message without the place. */
    readonly problem: string,
    readonly place?: Place,
  ) {
    super(place ? `${describePlace(place)}: ${problem}` : problem);
  }
}

/** An argument or a setting is wrong. */
export class UsageError extends PrandialError {
  override name = 'UsageError';
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}, line ${line}`;
}

/** Names for a message, which must stay short even for a folder of a thousand people. */
export function listSome(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, 10);
  return shown.join(', ') + (distinct.length > shown.length ? ` and ${distinct.length - shown.length} more` : '');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Finds an entry by the name that a user typed, or says which names exist. */
export function choose<T>(what: string, name: string, entries: Readonly<Record<string, T>>): T {
  if (Object.hasOwn(entries, name)) return entries[name];
  const names = Object.keys(entries);
  const cure = names.length > 0 ? `Choose from: ${names.join(', ')}.` : 'There are none to choose from.';
  throw new UsageError(`Unknown ${what} "${name}". ${cure}`);
}

/** Notebook cells are not type-checked, so a step that is handed the wrong step's result must say so itself. */
export function expectResult(value: unknown, kind: string, cure: string): void {
  if ((value as { kind?: unknown } | null | undefined)?.kind !== kind) throw new UsageError(`${cure}.`);
}

/** An option that is misspelt or misplaced would otherwise give the default's numbers without a word. */
export function expectOptionNames(options: unknown, call: string, known: readonly string[]): void {
  const names = known.filter((name) => name !== 'onProgress').join(', ') || 'none';
  if (typeof options !== 'object' || options === null) {
    throw new UsageError(`Give the options of ${call} by name, in an object. Its options are: ${names}.`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const hint = known.includes('settings') ? ` A detector's parameter goes in settings: { ${unknown}: … }.` : '';
  throw new UsageError(`${call} has no option "${unknown}". Its options are: ${names}.${hint}`);
}
