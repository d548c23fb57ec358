import type { Detector } from '../../detectors/detector';
import {
  resolveSettings,
  type NumberParameter,
  type Parameter,
  type SettingValue,
  type Settings,
} from '../../detectors/parameters';
import { UsageError, choose } from '../../errors';

/** Values to try for each parameter, or only the names, to have values chosen. */
export type Search = Readonly<Record<string, readonly SettingValue[]>> | readonly string[];

export interface Axis {
  readonly parameter: string;
  readonly values: readonly SettingValue[];
}

const MOST_COMBINATIONS = 10_000;
/** Steps either side of the starting value, for one, two, three and more parameters: about 100 combinations. */
const STEPS = [7, 4, 2, 1];

/** The parameters that set how readily a detector fires: those marked `searched`, or else its signals' thresholds. */
export function thresholdsOf({ parameters, signals }: Detector): string[] {
  const numeric = Object.entries(parameters).flatMap(([name, parameter]) =>
    'range' in parameter ? [{ name, ...parameter }] : [],
  );
  const marked = numeric.filter(({ searched }) => searched);
  const drawn = numeric.filter(({ name }) => Object.values(signals).some(({ threshold }) => threshold === name));
  return (marked.length > 0 ? marked : drawn).map(({ name }) => name);
}

/** Checks what was asked for, and fills in what was not. */
export function searchSpace(detector: Detector, start: Settings, search?: Search): Axis[] {
  const axes = isNames(search) || !search ? chosenAxes(detector, start, search) : givenAxes(detector, search);
  if (axes.length === 0) {
    throw new UsageError(`There is nothing to search for ${detector.id}. Name a parameter and the values to try.`);
  }
  const count = axes.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_COMBINATIONS) {
    throw new UsageError(`That is ${count} combinations. Search ${MOST_COMBINATIONS} or fewer at a time.`);
  }
  return axes;
}

/** Every combination of the axes' values. */
export function combinations(axes: readonly Axis[]): Settings[] {
  return axes.reduce<Settings[]>(
    (partial, { parameter, values }) =>
      partial.flatMap((some) => values.map((value) => ({ ...some, [parameter]: value }))),
    [{}],
  );
}

/** The nearest value that the parameter accepts, to three figures. */
export function nearestAllowed({ range: [lowest, highest], integer }: NumberParameter, value: number): number {
  return Math.min(Math.max(integer ? Math.round(value) : Number(value.toPrecision(3)), lowest), highest);
}

function isNames(search: Search | undefined): search is readonly string[] {
  return Array.isArray(search);
}

function givenAxes({ parameters }: Detector, search: unknown): Axis[] {
  const cure = new UsageError('search must list values by parameter, such as { pause: [60, 90, 120] }, or list names.');
  if (typeof search !== 'object' || search === null) throw cure;
  return Object.entries(search).map(([parameter, given]) => {
    if (!Array.isArray(given) || given.length === 0) throw cure;
    const values = given.map((value: unknown) => resolveSettings(parameters, { [parameter]: value })[parameter]);
    return { parameter, values: [...new Set(values)] };
  });
}

function chosenAxes(detector: Detector, start: Settings, names = defaultNames(detector)): Axis[] {
  const steps = STEPS[Math.min(names.length, STEPS.length) - 1];
  return [...new Set(names)].map((name) => {
    const values = valuesOf(choose('parameter', name, detector.parameters), start[name], steps);
    if (values.length === 0) throw new UsageError(`${name} is text, so give the values to try.`);
    return { parameter: name, values };
  });
}

function defaultNames(detector: Detector): readonly string[] {
  const thresholds = thresholdsOf(detector);
  if (thresholds.length > 0) return thresholds.slice(0, 3);
  const searchable = Object.entries(detector.parameters).filter(([, parameter]) => !('pattern' in parameter));
  return searchable.slice(0, 2).map(([name]) => name);
}

function valuesOf(parameter: Parameter, start: SettingValue, steps: number): readonly SettingValue[] {
  if ('range' in parameter) return [...new Set(valuesAround(parameter, Number(start), steps))].sort((a, b) => a - b);
  if ('choices' in parameter) return parameter.choices;
  return 'pattern' in parameter ? [] : [false, true];
}

/** In equal ratios, out to a third and three times the start. Around zero there is no scale but the range. */
function valuesAround(parameter: NumberParameter, start: number, steps: number): number[] {
  const [lowest, highest] = parameter.range;
  const centre = start || parameter.default;
  const reach = steps > 2 ? 3 : 2;
  const valueAt = (position: number): number => {
    if (centre === 0) return lowest + ((highest - lowest) * (position + 1)) / 2;
    const end = nearestAllowed(parameter, centre * reach ** Math.sign(position));
    return centre * (end / centre) ** Math.abs(position);
  };
  const positions = Array.from({ length: 2 * steps + 1 }, (_, index) => index / steps - 1);
  return [start, ...positions.map((position) => nearestAllowed(parameter, valueAt(position)))];
}
