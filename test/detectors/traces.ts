import type { Dataset } from '../../src/formats/dataset';
import type { CarbEntry, Recording, Series } from '../../src/recording/recording';

export interface Trace {
  readonly id?: string;
  /** One value a step from time 0, with NaN where no reading came. */
  readonly glucose: readonly number[];
  readonly stepMinutes?: number;
  readonly carbs?: readonly CarbEntry[];
  readonly boluses?: readonly (readonly [time: number, units: number])[];
  readonly basal?: readonly (readonly [time: number, unitsPerHour: number])[];
}

const series = (points: readonly (readonly [number, number])[]): Series => ({
  times: Float64Array.from(points, ([time]) => time),
  values: Float64Array.from(points, ([, value]) => value),
});

export function recordingOf({ id = 'p', glucose, stepMinutes = 5, carbs = [], ...insulin }: Trace): Recording {
  const points = glucose.flatMap((value, index) =>
    Number.isNaN(value) ? [] : [[index * stepMinutes, value] as const],
  );
  return {
    id,
    files: ['trace.csv'],
    readings: { ...series(points), fileIndices: new Uint16Array(points.length), lines: new Uint32Array(points.length) },
    carbs,
    boluses: series(insulin.boluses ?? []),
    basal: series(insulin.basal ?? []),
    calibrations: series([]),
    breaks: [],
  };
}

export function datasetOf(...traces: readonly Trace[]): Dataset {
  return { kind: 'dataset', recordings: traces.map(recordingOf), imports: [], warnings: [] };
}

/** 5-min glucose that rests at 100 mg/dL, and after each of `starts` rises by `height` for an hour and falls for two. */
export function bumps(days: number, starts: readonly number[], height = 90): number[] {
  const bump = (minutes: number) =>
    minutes < 0 || minutes > 180
      ? 0
      : Math.sin((Math.PI / 2) * (minutes < 60 ? minutes / 60 : (minutes + 60) / 120)) ** 2;
  return Array.from({ length: days * 288 }, (_, index) =>
    starts.reduce((glucose, start) => glucose + height * bump(5 * index - start), 100),
  );
}

/** The same hours on each of the first `days`, as times. */
export function daily(days: number, hours: readonly number[]): number[] {
  return Array.from({ length: days }, (_, day) => hours.map((hour) => 1440 * day + 60 * hour)).flat();
}
