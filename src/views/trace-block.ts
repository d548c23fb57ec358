import type { Judgement } from '../assessment/protocols/protocol';
import type { PersonDetections } from '../detectors/detect';
import type { Detection, Detector } from '../detectors/detector';
import { choose } from '../errors';
import type { Grid } from '../recording/grid';
import type { Recording, Series } from '../recording/recording';
import type { Time } from '../recording/time';
import { scaleOf, targetRange, type ViewOptions } from './display';
import { pack, type Packed } from './format/packed';
import type { DetectionMark, MealMark, PersonTrace, Points, SignalRow, TraceBlock } from './format/trace';
import { amount, figure, moment, people } from './words';

/** A little more than one person's year, which keeps a notebook output under 2 MB. */
const MOST_READINGS = 110_000;
/** Eleven a day for a year. Only a detector that fires on sample after sample has more. */
const MOST_DETECTIONS = 4000;
/** The slowest sensors read every 15 min, so readings further apart than this have a gap between them. */
const GAP_MINUTES = 20;

/** The plot of the people that `options` asks for, or of as many as fit, with a note on who was left out. */
export function traceBlock<Person extends { readonly recording: Recording }>(
  everyone: readonly Person[],
  options: ViewOptions,
  toTrace: (person: Person) => PersonTrace,
): TraceBlock {
  const byId = Object.fromEntries(everyone.map((person) => [person.recording.id, person]));
  let room = options.mostReadings ?? MOST_READINGS;
  const shown =
    options.person === undefined
      ? everyone.filter(({ recording }, index) => (room -= recording.readings.times.length) >= 0 || index === 0)
      : [choose('person', options.person, byId)];
  const { unit } = scaleOf('mg/dL', options);
  const traces = shown.map(toTrace);
  const notes = [
    options.person === undefined &&
      shown.length < everyone.length &&
      `To stay small, this plot holds the first ${shown.length} of ${people(everyone.length)}. In a cell, ` +
        `display(result, { person: '${everyone[shown.length].recording.id}' }) draws another.`,
    traces.some(({ detections }) => detections.length > MOST_DETECTIONS) &&
      `Only a person's first ${figure(MOST_DETECTIONS)} detections are marked.`,
  ].filter((note) => note !== false);
  return {
    type: 'trace',
    unit,
    targetRange: targetRange(options),
    people: traces.map((trace) => ({ ...trace, detections: trace.detections.slice(0, MOST_DETECTIONS) })),
    ...(notes.length > 0 && { note: notes.join(' ') }),
  };
}

type Drawable = Pick<Recording, 'id' | 'carbs' | 'boluses' | 'calibrations' | 'breaks'> & { readonly readings: Series };

/** The recording alone: glucose, boluses, calibrations and logged meals. */
export function plainTrace(recording: Drawable, options: ViewOptions, judgement?: Judgement): PersonTrace {
  const { factor } = scaleOf('mg/dL', options);
  const meals = judgement?.meals ?? recording.carbs.map((entry) => ({ ...entry, outcome: 'logged' as const }));
  const { times, values } = recording.readings;
  const isAfterGap = (index: number): boolean =>
    times[index] - times[index - 1] > GAP_MINUTES || recording.breaks.includes(times[index - 1]);
  return {
    id: recording.id,
    glucose: {
      times: packTimes(withGaps(times, isAfterGap, (index) => times[index - 1])),
      values: packScaled(withGaps(values, isAfterGap), factor, 0.1),
    },
    boluses: packPoints(recording.boluses, 1, 0.01),
    calibrations: packPoints(recording.calibrations, factor, 0.1),
    meals: meals.map(({ time, grams, outcome }): MealMark => ({ time: seconds(time), grams, outcome })),
    detections: [],
    signalTimes: packTimes([]),
    rows: [],
    lanes: [],
  };
}

export function detectionMarks(detections: readonly Detection[], judgement?: Judgement): DetectionMark[] {
  const answered = new Map(judgement?.meals.map((meal) => [meal.alarm, meal]));
  return detections.map((detection, index) => {
    const meal = answered.get(index);
    const delay = meal ? detection.time - meal.time : 0;
    const size = meal?.grams === undefined ? 'a meal' : amount(meal.grams, 'g');
    const detail = [
      meal && `${amount(Math.abs(delay), 'min')} ${delay < 0 ? 'before' : 'after'} ${size}`,
      ...describeEstimate(detection),
    ].filter((part) => part !== undefined);
    const outcome = judgement?.alarms[index].outcome ?? 'unscored';
    return { time: seconds(detection.time), outcome, ...(detail.length > 0 && { detail: detail.join('; ') }) };
  });
}

function describeEstimate({ time, mealTime, carbs, carbsRange, probability }: Detection): (string | undefined)[] {
  const range = carbsRange ? ` (${figure(carbsRange[0])}–${figure(carbsRange[1])})` : '';
  return [
    probability === undefined ? undefined : `${amount(100 * probability, '%')} likely`,
    mealTime === undefined || mealTime === time ? undefined : `began about ${moment(mealTime).slice(-5)}`,
    carbs === undefined ? undefined : `about ${amount(carbs, 'g')}${range}`,
  ];
}

/** A detector's inner signals, in rows, with their thresholds. */
export function signalRows(
  {
    grid,
    signals,
    settings,
  }: Pick<PersonDetections, 'signals' | 'settings'> & { readonly grid: Pick<Grid, 'times' | 'runs'> },
  descriptions: Detector['signals'],
  options: ViewOptions,
): Pick<PersonTrace, 'signalTimes' | 'rows'> {
  const described = Object.entries(descriptions);
  const isAfterGap = startsRun(grid);
  const rows = described
    .filter(([, signal]) => signal.row === undefined)
    .map(([name, { unit: coreUnit = '', threshold = [], secondary = false }]): SignalRow => {
      const { unit, factor } = scaleOf(coreUnit, options);
      const level = typeof threshold === 'string' ? Number(settings[threshold]) : threshold;
      const levels = typeof level === 'function' ? level(settings) : [level].flat();
      const lines = described
        .filter(([other, signal]) => other === name || signal.row === name)
        .map(([other, { label = other }]) => ({
          label,
          values: packScaled(withGaps(signals[other], isAfterGap), factor, resolutionOf(signals[other])),
        }));
      return { unit, thresholds: levels.filter(Number.isFinite).map((value) => value * factor), secondary, lines };
    });
  return { signalTimes: packTimes(withGaps(grid.times, isAfterGap, (index) => grid.times[index - 1])), rows };
}

function startsRun({ runs }: Pick<Grid, 'runs'>): (index: number) => boolean {
  const starts = new Set(runs.slice(1).map((run) => run.start));
  return (index) => starts.has(index);
}

/** The values, with one more before each that follows a gap, so that a line drawn through them breaks there. */
function withGaps(
  values: Float64Array,
  isAfterGap: (index: number) => boolean,
  filler: (index: number) => number = () => NaN,
): number[] {
  const result: number[] = [];
  values.forEach((value, index) => {
    if (isAfterGap(index)) result.push(filler(index));
    result.push(value);
  });
  return result;
}

/** Four significant digits of the signal's typical size: one spike must not flatten the rest. */
function resolutionOf(values: Float64Array): number {
  const sizes = values.filter((value) => Number.isFinite(value) && value !== 0).map(Math.abs);
  const typical = sizes.length > 0 ? sizes.sort()[Math.floor(0.95 * sizes.length)] : 1;
  return 10 ** (Math.floor(Math.log10(typical)) - 3);
}

function packScaled(values: Iterable<number>, factor: number, resolution: number): Packed {
  return { ...pack(values, resolution), step: resolution * factor };
}

function packPoints({ times, values }: Series, factor: number, resolution: number): Points {
  return { times: packTimes(times), values: packScaled(values, factor, resolution) };
}

function packTimes(times: Iterable<Time>): Packed {
  return pack(Array.from(times, seconds), 1);
}

export function seconds(time: Time): number {
  return Math.round(time * 60);
}
