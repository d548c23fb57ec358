import type { Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import type { Time } from '../recording/time';
import type { ParameterTable, Settings, SettingsOf } from './parameters';

/** An online detector raises an alarm as the samples come. A retrospective one dates meals from a whole record. */
export type Timing = 'online' | 'retrospective';

/** One step of the grid. It is the only input of an online detector. */
export interface Sample {
  readonly time: Time;
  /** mg/dL. */
  readonly glucose: number;
  /** No reading came, so `glucose` repeats the last one. */
  readonly held: boolean;
  /** The first sample, or the first after a long gap: filters should be reset. */
  readonly restarted: boolean;
  /** The latest calibration so far, or -Infinity. */
  readonly lastCalibration: Time;
  /** U given in the step that ends here. What was given earlier in a long gap is in no sample. */
  readonly bolus: number;
  /** U/h, or NaN while no rate is known. */
  readonly basal: number;
  /** Grams logged in that step. Always 0, unless the detector `readsCarbs`. */
  readonly carbs: number;
  /** Glucose that many minutes ago, to the nearest step, or NaN if that is before the last restart. */
  readonly before: (minutes: number) => number;
}

export interface MealEstimate {
  /** When the meal began. */
  readonly mealTime?: Time;
  /** Grams. */
  readonly carbs?: number;
  readonly carbsRange?: readonly [low: number, high: number];
  /** The measured rise of glucose, in mg/dL. At an online alarm, it is the rise so far. */
  readonly rise?: number;
  /** From 0 to 1, that it is a meal. */
  readonly probability?: number;
}

export interface Detection extends MealEstimate {
  /** When the alarm was raised. For a retrospective detector, its `mealTime`. */
  readonly time: Time;
}

/**
 * Takes one sample and writes its inner signals. To raise an alarm, it returns `true` or its estimate of the meal. A
 * `time` in that estimate can delay the alarm, but never make it earlier.
 */
export type Stepper = (sample: Sample, signals: Record<string, number>) => Partial<Detection> | boolean | undefined;

export interface StepperContext {
  readonly stepMinutes: number;
}

/** An inner signal, drawn under the glucose trace to show why the detector raised an alarm. */
export interface Signal<S = Settings> {
  readonly label?: string;
  /** In the core's units. A leading `mg/dL` is converted for display. */
  readonly unit?: string;
  /** A level, the name of the parameter that holds it, or a function that gives the levels. */
  readonly threshold?: number | (keyof S & string) | ((settings: S) => readonly number[]);
  /** The signal whose row this one shares. */
  readonly row?: string;
  /** The decision does not depend on it directly, so it is drawn only on request. */
  readonly secondary?: boolean;
}

/** Which rows of a file of alarms were one person's. It is small, plain data. */
export interface AlarmUse {
  readonly id: string;
  /** As the file spells them. */
  readonly listedIds: readonly string[];
  readonly inside: number;
  readonly linesOutside: readonly number[];
  readonly firstReading: Time;
}

/** @internal */
export interface AlarmList {
  readonly detectionsOf: (recording: Recording) => Detection[];
  readonly useBy: (recording: Recording) => AlarmUse;
  /** Warnings about the rows that nobody used. It throws if the file does not belong to these people. */
  readonly describeUse: (uses: readonly AlarmUse[], dataFiles: readonly string[]) => string[];
}

interface Description<S> {
  readonly id: string;
  readonly name: string;
  readonly citation: string;
  /** A limitation that is shown with every score of this detector. */
  readonly caveat?: string;
  readonly parameters: ParameterTable;
  /** Changes to the parameters' defaults, which are themselves the preset `default`. */
  readonly presets: Readonly<Record<string, Partial<S>>>;
  readonly signals: Readonly<Record<string, Signal<S>>>;
  /** For a detector that learns: itself, with another model in place of the shipped one. It checks `model`. */
  readonly withModel?: (model: unknown) => Detector;
  /** A warning about a recording that this detector is not suited to. */
  readonly warn?: (recording: Omit<Recording, 'carbs'>, settings: S) => string | undefined;
}

interface Internal {
  /** @internal For a detector that learns. It gives undefined if the model does not record its people. */
  readonly wasTrainedOn?: (recording: Recording) => boolean | undefined;
  /** @internal Alarms that were read from a file. They take the place of `start` or `find`. */
  readonly list?: AlarmList;
}

interface Online<S> {
  /** Called once per person. */
  readonly start: (settings: S, context: StepperContext) => Stepper;
  /** The grid's step, if it is not 5 minutes. */
  readonly stepMinutes?: (settings: S) => number;
  /** Whether these settings ask for announced meals as inputs. */
  readonly readsCarbs?: (settings: S) => boolean;
}

interface Retrospective<S> {
  /** Finds one person's meals, and fills `signals`, which are as long as the grid. */
  readonly find: (
    grid: Grid,
    settings: S,
    signals: Readonly<Record<string, Float64Array>>,
  ) => readonly (MealEstimate & { readonly mealTime: Time })[];
}

export type OnlineDetector = Description<Settings> & Internal & Online<Settings> & { readonly timing: 'online' };
export type RetrospectiveDetector = Description<Settings> &
  Internal &
  Retrospective<Settings> & { readonly timing: 'retrospective' };
export type Detector = OnlineDetector | RetrospectiveDetector;

/** What an author writes: an id, and either `start` or `find`. */
export type DetectorDefinition<Table extends ParameterTable> = Partial<Description<SettingsOf<Table>>> & {
  readonly id: string;
  readonly parameters?: Table;
} & (Online<SettingsOf<Table>> | Retrospective<SettingsOf<Table>>);
