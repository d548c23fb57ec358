import type { Matches } from '../assessment/protocols/protocol';
import { choose } from '../errors';
import { groupBy } from '../formats/collections';
import { mentionOption } from '../messages';
import { joinFoods } from '../recording/meals';
import { describeOrigin } from '../recording/origin';
import type { Recording, Series } from '../recording/recording';
import type { ViewOptions } from './display';
import type { MealMark, Trace, TraceBlock } from './format/trace';
import { scaleOf, targetRange } from './scale';
import { gapsIn, packPoints, seconds } from './trace-series';
import { formatNumber, people, shortenFood } from './words';

/** A little more than one person's year, which keeps a notebook output under 2 MB. */
const MOST_READINGS = 110_000;
/** Eleven a day for a year. Only a detector that fires on sample after sample has more. */
const MOST_DETECTIONS = 4000;
/** What is kept of glucose, in mg/dL, and of a bolus, in U. */
const RESOLUTION = { glucose: 0.1, bolus: 0.01 } as const;

/** The plot of the people that `options` asks for, or of as many as fit, with a note on who was left out. */
export function traceBlock<Person extends { readonly recording: Recording }>(
  everyone: readonly Person[],
  options: ViewOptions,
  toTrace: (person: Person) => Trace,
): TraceBlock | false {
  if (options.textOnly) return false;
  const byId = Object.fromEntries(everyone.map((person) => [person.recording.id, person]));
  let readingsLeft = options.mostReadings ?? MOST_READINGS;
  const shown =
    options.person === undefined
      ? everyone.filter(({ recording }, index) => (readingsLeft -= recording.readings.times.length) >= 0 || index === 0)
      : [choose('person', options.person, byId)];
  const traces = shown.map(toTrace);
  const notes = [
    options.person === undefined &&
      shown.length < everyone.length &&
      `To limit its size, this plot holds only the first ${shown.length} of ${people(everyone.length)}. To see another ` +
        `person, such as ${everyone[shown.length].recording.id}, set ${mentionOption('person')}. In a notebook, pass it to display().`,
    traces.some(({ detections }) => detections.length > MOST_DETECTIONS) &&
      `Only the first ${formatNumber(MOST_DETECTIONS)} detections of each person are marked.`,
  ].filter((note) => note !== false);
  return {
    ...plotOf(traces, options),
    ...(notes.length > 0 && { note: notes.join(' ') }),
  };
}

export function plotOf(traces: readonly Trace[], options: ViewOptions): TraceBlock {
  const { unit, decimals } = scaleOf('mg/dL', options);
  return {
    type: 'trace',
    unit,
    decimals,
    targetRange: targetRange(options),
    traces: traces.map((trace) => ({ ...trace, detections: trace.detections.slice(0, MOST_DETECTIONS) })),
  };
}

type PlottedRecording = Pick<Recording, 'id' | 'carbs' | 'boluses' | 'calibrations' | 'breaks'> & {
  readonly readings: Series;
};

/** The recording alone: glucose, boluses, calibrations and logged meals. */
export function plainTrace(recording: PlottedRecording, options: ViewOptions, matches?: Matches): Trace {
  const { factor } = scaleOf('mg/dL', options);
  const meals = matches?.meals ?? recording.carbs.map((entry) => ({ ...entry, outcome: 'logged' as const }));
  const { id, readings, boluses, calibrations, breaks } = recording;
  return {
    id,
    glucose: packPoints(readings, RESOLUTION.glucose, factor, gapsIn(readings, breaks)),
    boluses: packPoints(boluses, RESOLUTION.bolus),
    calibrations: packPoints(calibrations, RESOLUTION.glucose, factor),
    meals: withEntryDetails(
      meals.map(({ time, grams, outcome }) => ({ time: seconds(time), grams, outcome })),
      recording,
    ),
    detections: [],
  };
}

/** The marks, each with the food of the entry that it begins with, and what a review did to that entry. */
export function withEntryDetails(marks: readonly MealMark[], { carbs }: Pick<Recording, 'carbs'>): MealMark[] {
  const entriesAt = groupBy(carbs, ({ time }) => seconds(time));
  return marks.map((mark) => {
    const entries = entriesAt.get(mark.time) ?? [];
    const food = joinFoods(...entries.map((entry) => entry.food));
    const origin = entries.findLast((entry) => entry.origin)?.origin;
    const parts = [food && shortenFood(food), origin && describeOrigin(origin), mark.detail].filter(Boolean);
    return parts.length > 0 ? { ...mark, detail: parts.join('; ') } : mark;
  });
}
