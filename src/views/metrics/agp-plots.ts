import type { RegularTrace } from '../../metrics/interpolate';
import { MEALTIME_REACH_MINUTES, countDays, mealtimesOf, usualMealtimes } from '../../metrics/mealtimes';
import { LEAST_PROFILE_DAYS, profileAt, type HourlyProfile, type Percentiles } from '../../metrics/profile';
import { regularTrace, type SubjectMetrics } from '../../metrics/subject';
import type { Recording } from '../../recording/recording';
import { MILLISECONDS_PER_MINUTE, MINUTES_PER_DAY } from '../../recording/time';
import { firstAtOrAfter, formatTime, minuteOfDay, startOfDay, type Time } from '../../recording/time';
import { roundedOrNull } from '../chart-series';
import type { ViewOptions } from '../display';
import type { AgpBlock, Days, Mealtimes } from '../format/agp';
import { scaleOf } from '../scale';
import { packValues } from '../trace-series';
import { count } from '../words';

const CURVE_STEP_MINUTES = 10;
const MEAL_BIN_MINUTES = 30;
const MOST_DAYS = 14;
/** The standard top of the axis, and the steps by which it grows to hold the curves. */
const AXIS = { 'mg/dL': { top: 350, step: 50 }, 'mmol/L': { top: 21, step: 3 } } as const;

/** The profile, the mealtimes under it and the last days. Only a sensor's readings have them. */
export function agpPlots(
  subject: SubjectMetrics,
  recording: Recording,
  options: ViewOptions,
): Pick<AgpBlock, 'profile' | 'mealtimes' | 'daily'> {
  const trace = regularTrace(recording, subject);
  const profile = profileOf(subject.agp, options);
  return {
    profile,
    mealtimes: typeof profile === 'string' ? undefined : mealtimes(recording),
    daily: trace.times.length > 0 ? lastDays(trace, options) : undefined,
  };
}

function profileOf(hours: HourlyProfile, options: ViewOptions): AgpBlock['profile'] {
  if (hours.every((hour) => hour === null)) {
    return `There is no profile, because it needs sensor readings at the same time of day on at least ${LEAST_PROFILE_DAYS} days.`;
  }
  const { factor } = scaleOf('mg/dL', options);
  const points = Array.from({ length: MINUTES_PER_DAY / CURVE_STEP_MINUTES + 1 }, (_, step) =>
    profileAt(hours, step * CURVE_STEP_MINUTES),
  );
  const curve = (name: keyof Percentiles): (number | null)[] =>
    points.map((point) => point && roundedOrNull(point[name] * factor));
  const top = axisTop(factor * Math.max(...points.map((point) => point?.p95 ?? 0)), options);
  return {
    top: { value: top, label: String(top) },
    p5: curve('p5'),
    p25: curve('p25'),
    p50: curve('p50'),
    p75: curve('p75'),
    p95: curve('p95'),
  };
}

function axisTop(highest: number, { unit = 'mg/dL' }: ViewOptions): number {
  const { top, step } = AXIS[unit];
  return Math.max(top, step * Math.ceil(highest / step));
}

function mealtimes(recording: Recording): Mealtimes {
  const { times, detector } = mealtimesOf(recording);
  const counts = new Array<number>(MINUTES_PER_DAY / MEAL_BIN_MINUTES).fill(0);
  for (const time of times) counts[Math.floor(minuteOfDay(time) / MEAL_BIN_MINUTES)]++;
  const usual = usualMealtimes(times).map(({ minute, days }) => ({
    minute,
    label: formatTime(minute).slice(11, 16),
    detail: count(days, 'day'),
  }));
  const source = detector === undefined ? 'logged' : 'detected';
  const sentences = [
    times.length > 0
      ? `The bars count ${count(times.length, `${source} meal`)} on ${count(countDays(times), 'day')}, by half hour.`
      : 'No meal was detected.',
    usual.length > 0 &&
      `Each usual time has the number of days with a meal within ${MEALTIME_REACH_MINUTES} min of it.`,
    usual.length === 0 && times.length > 0 && 'No time of day is usual.',
    detector !== undefined &&
      times.length > 0 &&
      `They are estimates by ${detector}, because few or no meals were logged.`,
  ];
  return { caption: `Usual mealtimes (${source})`, counts, usual, note: sentences.filter(Boolean).join(' ') };
}

function lastDays(trace: RegularTrace, options: ViewOptions): Days {
  const { factor } = scaleOf('mg/dL', options);
  const [first, last] = [trace.times[0], trace.times[trace.times.length - 1]].map(startOfDay);
  const allDays = (last - first) / MINUTES_PER_DAY + 1;
  const length = Math.min(allDays, MOST_DAYS);
  const midnights = Array.from({ length }, (_, day) => last - (length - 1 - day) * MINUTES_PER_DAY);
  const shown = trace.values.subarray(firstAtOrAfter(trace.times, midnights[0]));
  return {
    caption: allDays > length ? `Daily profiles of the last ${length} days` : 'Daily profiles',
    top: axisTop(factor * shown.reduce((a, b) => Math.max(a, b)), options),
    days: midnights.map((midnight) => ({
      label: dayLabel(midnight),
      glucose: packValues(dayOf(trace, midnight), 1, factor, []),
    })),
  };
}

/** Such as `Tue 2 Jan`, in every locale. */
function dayLabel(midnight: Time): string {
  const [weekday, day, month] = new Date(midnight * MILLISECONDS_PER_MINUTE).toUTCString().split(/,? /);
  return `${weekday} ${Number(day)} ${month}`;
}

/** From midnight to midnight, with NaN in the gaps. */
function dayOf({ times, values, stepMinutes }: RegularTrace, midnight: Time): Float64Array {
  const glucose = new Float64Array(MINUTES_PER_DAY / stepMinutes + 1).fill(NaN);
  for (let point = firstAtOrAfter(times, midnight); times[point] <= midnight + MINUTES_PER_DAY; point++) {
    glucose[(times[point] - midnight) / stepMinutes] = values[point];
  }
  return glucose;
}
