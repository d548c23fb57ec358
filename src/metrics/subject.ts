import { DEFAULT_STEP_MINUTES } from '../recording/grid';
import type { Readings, Recording, Series } from '../recording/recording';
import { MINUTES_PER_HOUR, formatTime, minuteOfDay } from '../recording/time';
import { joined, total } from '../signal/series';
import { continuousOverallNetGlycemicAction, meanOfDailyDifferences } from './differences';
import { episodeMetrics, type EpisodeMetrics } from './episodes';
import { interpolate, stepFor, type RegularTrace } from './interpolate';
import { MAGE_STEP_MINUTES, meanAmplitudeOfExcursions, type Mage } from './mage';
import { quantileOf, standardDeviation } from './moments';
import type { Period } from './period';
import { hourlyProfile, type HourlyProfile } from './profile';
import { glycemiaRiskIndex, pregnancyTimes, timesInRanges, type PregnancyTimes, type TimesInRanges } from './ranges';
import { riskIndices, type RiskIndices } from './risk';
import { judgeTargets, type JudgedTarget, type TargetGroup } from './targets';
import { wearOf, type Wear } from './wear';

/** Night is from midnight until 06:00 (Battelino 2023). */
const END_OF_NIGHT = 6 * MINUTES_PER_HOUR;
const NO_READINGS: Series = { times: new Float64Array(), values: new Float64Array() };

/** What is given for the whole day, and again for the night and the daytime. */
export interface Summary extends TimesInRanges {
  /** mg/dL. */
  readonly meanGlucose: number;
  /** The standard deviation, in mg/dL. */
  readonly sd: number | null;
  /** The coefficient of variation, in percent. */
  readonly cv: number | null;
}

/** Such as `nightTimeInRange`. All are null if that part of the day has no readings. */
type PartOfDay<Part extends string> = {
  readonly [Name in keyof Summary as `${Part}${Capitalize<Name>}`]: number | null;
};

/** One person's metrics. Glucose is in mg/dL, and a figure that cannot be computed is null. */
export interface SubjectMetrics
  extends Wear, Summary, PregnancyTimes, RiskIndices, Mage, PartOfDay<'night'>, PartOfDay<'day'>, EpisodeMetrics {
  readonly id: string;
  /** The first and the last reading, as `YYYY-MM-DDTHH:mm:ss`. */
  readonly first: string;
  readonly last: string;
  readonly readings: number;
  /** How many of them the sensor gave as Low or High. They count as the end of its range. */
  readonly outOfRangeReadings: number;
  /** How many of them lie in hours that others cover. Wear, and all that needs even steps of time, leave them out. */
  readonly overlappingReadings: number;
  readonly medianGlucose: number;
  /** The glucose management indicator, in percent. It is not an HbA1c. */
  readonly gmi: number;
  /** The glycemia risk index, from 0 to 100. */
  readonly gri: number;
  readonly modd: number | null;
  /** CONGA over 1, 2, 4 and 24 hours. */
  readonly conga1: number | null;
  readonly conga2: number | null;
  readonly conga4: number | null;
  readonly conga24: number | null;
  readonly targetsMet: number;
  readonly targets: readonly JudgedTarget[];
  /** The ambulatory glucose profile. */
  readonly agp: HourlyProfile;
}

export function subjectMetrics(period: Period, group: TargetGroup): SubjectMetrics {
  const { recording } = period;
  const { readings, overlapping } = recording;
  const { times } = readings;
  const all = allReadings(recording);
  const glucose = all.values.toSorted();
  const wear = wearOf(period);
  const trace = regularTrace(recording, wear);
  const summary = { ...summarise(glucose), ...pregnancyTimes(glucose) };
  const targets = judgeTargets(summary, group);
  const [night, day] = splitAtEndOfNight(all);
  const conga = (hours: number): number | null => continuousOverallNetGlycemicAction(trace, hours);
  return {
    id: recording.id,
    first: formatTime(times[0]),
    last: formatTime(times[times.length - 1]),
    readings: glucose.length,
    outOfRangeReadings: countOutOfRange(readings) + countOutOfRange(overlapping),
    overlappingReadings: glucose.length - times.length,
    ...wear,
    ...summary,
    medianGlucose: quantileOf(glucose, 0.5),
    // Bergenstal 2018.
    gmi: 3.31 + 0.02392 * summary.meanGlucose,
    gri: glycemiaRiskIndex(summary),
    ...riskIndices(glucose),
    ...meanAmplitudeOfExcursions(
      trace.stepMinutes === MAGE_STEP_MINUTES ? trace : regularTrace(recording, wear, MAGE_STEP_MINUTES),
    ),
    modd: meanOfDailyDifferences(trace),
    conga1: conga(1),
    conga2: conga(2),
    conga4: conga(4),
    conga24: conga(24),
    ...partOfDay('night', night),
    ...partOfDay('day', day),
    ...episodeMetrics(trace),
    targetsMet: targets.filter(({ isMet }) => isMet).length,
    targets,
    agp: hourlyProfile(trace),
  };
}

/** It is empty unless the readings are those of a sensor: a fingerstick must not pass for an hour of glucose. */
export function regularTrace(
  recording: Recording,
  { wear, intervalMinutes }: Wear,
  stepMinutes = stepFor(intervalMinutes ?? DEFAULT_STEP_MINUTES),
): RegularTrace {
  return interpolate(wear === null ? { readings: NO_READINGS, breaks: [] } : recording, stepMinutes);
}

/** With those of repeated hours, which `inspect` counts too. They are not in time order. */
export function allReadings({ readings, overlapping }: Recording): Series {
  if (!overlapping) return readings;
  return { times: joined([readings.times, overlapping.times]), values: joined([readings.values, overlapping.values]) };
}

function countOutOfRange(readings: Readings | undefined): number {
  return readings?.outOfRange?.reduce((count, side) => count + Math.abs(side), 0) ?? 0;
}

function splitAtEndOfNight({ times, values }: Series): [night: Float64Array, day: Float64Array] {
  const split = new Float64Array(values.length);
  let nightEnd = 0;
  let dayStart = values.length;
  for (let index = 0; index < times.length; index++) {
    split[minuteOfDay(times[index]) < END_OF_NIGHT ? nightEnd++ : --dayStart] = values[index];
  }
  return [split.subarray(0, nightEnd), split.subarray(nightEnd)];
}

function summarise(glucose: Float64Array): Summary {
  const meanGlucose = total(glucose) / glucose.length;
  const sd = standardDeviation(glucose);
  return { meanGlucose, sd, cv: sd === null ? null : (100 * sd) / meanGlucose, ...timesInRanges(glucose) };
}

function partOfDay<Part extends string>(part: Part, glucose: Float64Array): PartOfDay<Part> {
  const fields = Object.entries(summarise(glucose)).map(([name, value]: [string, unknown]) => [
    part + name[0].toUpperCase() + name.slice(1),
    glucose.length > 0 ? value : null,
  ]);
  return Object.fromEntries(fields) as PartOfDay<Part>;
}
