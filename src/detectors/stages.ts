import type { Grid } from '../recording/grid';
import type { OnlineDetector, RetrospectiveDetector, Sample, Stepper, StepperContext } from './detector';
import type { Settings } from './parameters';

type Traces = Parameters<RetrospectiveDetector['find']>[2];
type Meals = ReturnType<RetrospectiveDetector['find']>;

/**
 * An online detector in two stages: costly features, and a cheap decision rule. A sweep keeps the features and runs
 * only the rule again. So each sample's features are a new value, which neither stage changes later.
 */
export interface OnlineStages<S = Settings, Name extends keyof S = keyof S, Features = unknown> {
  /** The parameters that the features depend on. `extract` is given no others. */
  readonly dependsOn: readonly Name[];
  /** A sample for which it returns `undefined` does not reach the rule. */
  readonly extract: (settings: Pick<S, Name>, context: StepperContext) => (sample: Sample) => Features | undefined;
  /** Like a stepper, it writes the inner signals and raises the alarms. */
  readonly decide: (
    settings: S,
    context: StepperContext,
  ) => (features: Features, signals: Record<string, number>) => ReturnType<Stepper>;
}

/** The same for a retrospective detector, whose features are those of a whole recording. */
export interface RetrospectiveStages<S = Settings, Name extends keyof S = keyof S, Features = unknown> {
  readonly dependsOn: readonly Name[];
  readonly extract: (grid: Grid, settings: Pick<S, Name>) => Features;
  readonly decide: (features: Features, grid: Grid, settings: S, signals: Traces) => Meals;
}

// Stages belong to the function made from them, so a copy of a detector with another `start` or `find` has none.
const onlineStages = new WeakMap<object, unknown>();
const retrospectiveStages = new WeakMap<object, unknown>();

/** Makes a detector's `start`. */
export function startInStages<S, Name extends keyof S, Features>(
  stages: OnlineStages<S, Name, Features>,
): (settings: S, context: StepperContext) => Stepper {
  const start = (settings: S, context: StepperContext): Stepper => {
    const extract = stages.extract(pick(settings, stages.dependsOn), context);
    const decide = stages.decide(settings, context);
    return (sample, signals) => {
      const features = extract(sample);
      return features !== undefined && decide(features, signals);
    };
  };
  onlineStages.set(start, stages);
  return start;
}

/** Makes a detector's `find`. */
export function findInStages<S, Name extends keyof S, Features>(
  stages: RetrospectiveStages<S, Name, Features>,
): (grid: Grid, settings: S, signals: Traces) => Meals {
  const find = (grid: Grid, settings: S, signals: Traces): Meals =>
    stages.decide(stages.extract(grid, pick(settings, stages.dependsOn)), grid, settings, signals);
  retrospectiveStages.set(find, stages);
  return find;
}

export function stagesOfStart({ start }: OnlineDetector): OnlineStages | undefined {
  return onlineStages.get(start) as OnlineStages | undefined;
}

export function stagesOfFind({ find }: RetrospectiveDetector): RetrospectiveStages | undefined {
  return retrospectiveStages.get(find) as RetrospectiveStages | undefined;
}

export function pick<S, Name extends keyof S>(settings: S, names: readonly Name[]): Pick<S, Name> {
  return Object.fromEntries(names.map((name) => [name, settings[name]])) as Pick<S, Name>;
}
