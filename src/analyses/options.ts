import type { DetectorSpec } from '../assessment/comparison/detector-specs';
import { DEFAULT_PROTOCOL, protocols } from '../assessment/protocols/registry';
import type { Search } from '../assessment/tuning/space';
import type { Detector, Timing } from '../detectors/detector';
import type { Settings, ValueOf, ValueRule } from '../detectors/parameters';
import { DEFAULT_DETECTOR, type DetectorSource } from '../detectors/registry';
import type { Progress } from '../progress';
import type { Patient } from '../simulation/patients/patient';

/** A number, a choice, a switch or text, described as a detector's parameter is. With no default it may be left out. */
export type ValueOption = ValueRule & {
  readonly kind?: undefined;
  /** The panel shows it in its top row, and not under Parameters. */
  readonly primary?: boolean;
  /** A switch for work that only plots show. The command line turns it off when it prints only tables. */
  readonly forPlots?: boolean;
};

interface Described {
  readonly label?: string;
  readonly meaning: string;
}

/** The id of a protocol, a trial or the like. */
export interface IdOption extends Described {
  readonly kind: 'id';
  readonly choices: readonly string[];
  readonly default?: string;
  /** The further options that come with each choice. They replace any of the same name. */
  readonly optionsByChoice?: Readonly<Record<string, OptionTable>>;
}

export interface DetectorOption extends Described {
  readonly kind: 'detector';
  /** Used unless a detector is named, or a saved preset or model names its own. */
  readonly default: string;
  /** The preset that the default detector has here. */
  readonly defaultPreset?: string;
  /** Only detectors of this timing are offered. */
  readonly timing?: Timing;
  /** The analysis can do without a detector, so the panel names one only if it is not the default. */
  readonly optional?: boolean;
  /** The command line and the panel offer a file of alarms in its place. */
  readonly takesAlarms?: true;
}

interface DetectorsOption extends Described, Pick<DetectorOption, 'takesAlarms'> {
  readonly kind: 'detectors';
}

/** What the library takes for each kind of option that is more than a plain value. */
interface CompoundValues {
  detector: Detector | string;
  detectors: readonly DetectorSpec[];
  preset: string | object;
  settings: Settings;
  model: unknown;
  search: Search;
  patients: readonly Patient[];
}

export type CompoundKind = keyof CompoundValues;

/** Each interface has its own way to take these: a file, a list, or a field for each parameter. Name it as its kind. */
export type CompoundOption =
  DetectorOption | DetectorsOption | (Described & { readonly kind: Exclude<CompoundKind, 'detector' | 'detectors'> });

export type Option = ValueOption | IdOption | CompoundOption;

/** The one description of an analysis's options. Checks, flags, forms, cells, completions and docs are made from it. */
export type OptionTable = Readonly<Record<string, Option>>;

export type OptionValue<O extends Option> = O extends { kind: 'detector'; takesAlarms: true }
  ? DetectorSource
  : O extends { kind: CompoundKind }
    ? CompoundValues[O['kind']]
    : O extends ValueRule
      ? ValueOf<O>
      : string;

/** The options as a caller gives them. */
export type GivenOptions<Table extends OptionTable> = Progress & {
  readonly [Name in keyof Table]?: OptionValue<Table[Name]>;
};

/** The options once they are checked: a plain value that has a default is always there. */
export type CheckedOptions<Table extends OptionTable> = GivenOptions<Table> & {
  readonly [Name in keyof Table as Table[Name] extends { kind?: 'id'; default: unknown } ? Name : never]: OptionValue<
    Table[Name]
  >;
};

/** Options by name, of any analysis. */
export type OptionValues = Readonly<Record<string, unknown>>;

export const DETECTOR_OPTIONS = {
  detector: {
    kind: 'detector',
    default: DEFAULT_DETECTOR,
    meaning: 'The detector. A saved preset or model names its own, so it need not be given then.',
  },
  preset: {
    kind: 'preset',
    meaning:
      "A set of values for the detector's parameters: default, paper, another of its own, or one saved by tuning.",
  },
  settings: { kind: 'settings', meaning: "Values for some of the detector's parameters. They replace the preset's." },
  model: { kind: 'model', meaning: 'A model saved by training, to use in place of the built-in one.' },
} as const satisfies OptionTable;

/** For an analysis that needs only the detector's alarms. */
export const DETECTOR_OR_ALARMS_OPTIONS = {
  ...DETECTOR_OPTIONS,
  detector: { ...DETECTOR_OPTIONS.detector, takesAlarms: true },
} as const satisfies OptionTable;

export const PROTOCOL_OPTION = {
  kind: 'id',
  choices: Object.keys(protocols),
  default: DEFAULT_PROTOCOL,
  meaning: 'The rule that matches detections with logged meals.',
} as const satisfies IdOption;

export const PATIENTS_OPTION = {
  kind: 'patients',
  meaning: "UVA/Padova patients from simglucose's parameter tables, in place of randomly drawn Hovorka patients.",
} as const satisfies Option;

/** The table, with the options that come with the ids among `values`. */
export function optionsFor(table: OptionTable, values: OptionValues): OptionTable {
  const further = Object.entries(table).map(([name, option]) => {
    if (option.kind !== 'id') return undefined;
    const choice = values[name] ?? option.default;
    return typeof choice === 'string' ? option.optionsByChoice?.[choice] : undefined;
  });
  return Object.assign({}, table, ...further) as OptionTable;
}

/** The tables that come with an id, each with that id. */
export function furtherOptions(table: OptionTable): [choice: string, OptionTable][] {
  return Object.values(table).flatMap((option) =>
    option.kind === 'id' ? Object.entries(option.optionsByChoice ?? {}) : [],
  );
}

/** The table's own options, and after them those that come with any id. */
export function allOptions(table: OptionTable): OptionTable {
  return Object.assign({ ...table }, ...furtherOptions(table).map(([, further]) => further), table) as OptionTable;
}
