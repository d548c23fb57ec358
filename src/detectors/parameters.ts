import { UsageError, choose } from '../errors';

interface Described {
  /** What a form calls it, where its name in plain words would be unclear. The form adds the unit. */
  readonly label?: string;
  readonly meaning?: string;
}

export interface NumberParameter extends Described {
  readonly default: number;
  readonly range: readonly [lowest: number, highest: number];
  readonly unit?: string;
  readonly integer?: boolean;
  /** Tuning searches it unless told what to search. */
  readonly searched?: boolean;
}

export interface ChoiceParameter extends Described {
  readonly default: string;
  readonly choices: readonly string[];
}

export interface SwitchParameter extends Described {
  readonly default: boolean;
}

export interface TextParameter extends Described {
  readonly default: string;
  readonly pattern: RegExp;
  /** What `pattern` accepts, in words. */
  readonly expected: string;
}

export type Parameter = NumberParameter | ChoiceParameter | SwitchParameter | TextParameter;

type Optional<P> = P extends Parameter ? Omit<P, 'default'> & Partial<Pick<P, 'default'>> : never;

/** The values that a parameter accepts, whether or not it has a default. */
export type ValueRule = Optional<Parameter>;

/** The one description of a detector's parameters. Validation, forms, completions, help and docs all read it. */
export type ParameterTable = Readonly<Record<string, Parameter>>;

export type SettingValue = number | string | boolean;
export type Settings = Readonly<Record<string, SettingValue>>;

export type ValueOf<P extends ValueRule> =
  P extends Pick<ChoiceParameter, 'choices'>
    ? P['choices'][number]
    : P extends Pick<NumberParameter, 'range'>
      ? number
      : P extends Pick<TextParameter, 'pattern'>
        ? string
        : boolean;

export type SettingsOf<Table extends ParameterTable> = { readonly [Name in keyof Table]: ValueOf<Table[Name]> };

/** The table's defaults with `changes` checked and applied. A value may be text, as typed in a form or a shell. */
export function resolveSettings(table: ParameterTable, changes: Readonly<Record<string, unknown>>): Settings {
  const settings = Object.fromEntries(Object.entries(table).map(([name, parameter]) => [name, parameter.default]));
  for (const [name, given] of Object.entries(changes)) {
    const parameter = choose('parameter', name, table);
    const value = toValue(parameter, given);
    if (value === undefined) {
      throw new UsageError(`${name} must be ${describeValues(parameter)}, not "${String(given)}".`);
    }
    settings[name] = value;
  }
  return settings;
}

/** The table's defaults with the options checked and applied. An option left undefined keeps its default. */
export function resolveOptions<Table extends ParameterTable>(table: Table, options: object): SettingsOf<Table> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return resolveSettings(table, Object.fromEntries(given)) as SettingsOf<Table>;
}

/** The value that `given` stands for, if the parameter accepts it. */
export function toValue(parameter: ValueRule, given: unknown): SettingValue | undefined {
  const text = String(given).trim();
  if ('range' in parameter) {
    const [lowest, highest] = parameter.range;
    const value = text === '' ? NaN : Number(text);
    const isOfType = parameter.integer ? Number.isInteger(value) : Number.isFinite(value);
    return isOfType && value >= lowest && value <= highest ? value : undefined;
  }
  if ('choices' in parameter) return parameter.choices.find((choice) => choice === text);
  if ('pattern' in parameter) return parameter.pattern.test(text) ? text : undefined;
  return [true, false].find((value) => String(value) === text);
}

/** Completes "It must be …". */
export function describeValues(parameter: ValueRule): string {
  if ('range' in parameter) {
    const [lowest, highest] = parameter.range;
    const limits = highest === Infinity ? `of at least ${lowest}` : `from ${lowest} to ${highest}`;
    return `a ${parameter.integer ? 'whole ' : ''}number ${limits} ${parameter.unit ?? ''}`.trim();
  }
  if ('choices' in parameter) {
    const { choices } = parameter;
    return choices.length > 2 ? `one of ${choices.join(', ')}` : choices.join(' or ');
  }
  return 'pattern' in parameter ? parameter.expected : 'true or false';
}
