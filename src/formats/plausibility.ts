/** Each row of a table can be plausible while the whole is not. That is how a column with the wrong role shows. */
import { sum } from 'simple-statistics';
import { MINUTES_PER_DAY, MINUTES_PER_HOUR, startOfDay } from '../recording/time';
import { AmbiguityError } from './ambiguity';
import { groupBy, maxBy, upperMedian } from './collections';
import type { EntryColumns } from './entries';
import type { TableImport } from './table-import';

/** With fewer rows or readings than this, a share of them says little. */
const FEWEST_ROWS = 10;
/** Readings in a row at so many places stand for all of a person's, so that a large table takes no longer. */
const SAMPLE = { places: 3, readings: 60 } as const;
/** Of each kind. The first days show a wrong unit as well as all would. */
const MOST_EVENTS = 1000;
/** Readings up to `minutes` apart differ by this much only at a calibration or a new sensor. */
const JUMP = { minutes: 20, mgPerDl: 40, mgPerDlPerMinute: 6, largestShare: 0.5 } as const;
/** Two sensors or two uploaders give two values at one time. More come from a lost clock time, or from several people. */
const MOST_VALUES_AT_ONE_TIME = 3;
const LONGEST_USUAL_INTERVAL_MINUTES = 12 * MINUTES_PER_HOUR;
/** Severe insulin resistance starts at 200 U a day. */
const MOST_A_DAY = { insulinUnits: 300, carbGrams: 1500 } as const;

/** What was read from a table is implausible as a whole. */
export class ImplausibleError extends AmbiguityError {}

interface Finding {
  readonly sentence: string;
  readonly line: number;
}

interface Sampled {
  readonly device: string;
  readonly value: number;
  readonly time: number;
  readonly line: number;
}

/** Asks before an implausible table is used. With the checks off, it warns. */
export function checkPlausibility(tableImport: TableImport): void {
  const { name: file, sourceFileName, options } = tableImport;
  const finding = findMostRowsSkipped(tableImport) ?? findInEntries(tableImport);
  if (!finding) return;
  if (options.plausibilityChecks === 'off') return tableImport.warn(finding.sentence);
  const question = `${finding.sentence} Check the role and the unit of each column. If they are right, the table can be read without this check.`;
  const choices = [{ value: 'off', label: 'Read it without this check' }];
  throw new ImplausibleError({ option: 'plausibilityChecks', question, choices }, sourceFileName, {
    file,
    line: finding.line,
  });
}

function findMostRowsSkipped(tableImport: TableImport): Finding | undefined {
  const problems = tableImport.toLog().problems.filter(({ outcome }) => outcome === 'skipped');
  if (problems.length === 0) return undefined;
  const skipped = sum(problems.map(({ count }) => count));
  const entries = sum([...tableImport.entriesBySubject.values()].map(({ length }) => length));
  if (skipped + entries < FEWEST_ROWS || skipped <= entries) return undefined;
  const { reason, lines } = maxBy(problems, ({ count }) => count);
  return {
    sentence: `Most rows could not be read: ${skipped} were skipped and only ${entries} values were kept. The most common reason is: ${reason}.`,
    line: lines[0],
  };
}

function findInEntries({ entriesBySubject, hasKnownLayout }: TableImport): Finding | undefined {
  for (const entries of entriesBySubject.values()) {
    const stretches = sampleReadings(entries);
    const traces = stretches.flatMap((stretch) => [...groupBy(stretch, ({ device }) => device).values()]);
    for (const trace of traces) trace.sort((a, b) => a.time - b.time);
    const steps = traces.flatMap((trace) => trace.slice(1).map((reading, index) => [trace[index], reading] as const));
    // A diary app's export rightly holds a few meter values, and the columns of a known layout have known roles.
    const inTrace = hasKnownLayout
      ? undefined
      : (findSharedTimes(traces) ?? findSparseReadings(steps) ?? findJumps(steps));
    const finding = inTrace ?? findDailyExcess(entries);
    if (finding) return finding;
  }
  return undefined;
}

function sampleReadings(entries: EntryColumns): Sampled[][] {
  const { places, readings } = SAMPLE;
  const first = entries.indicesOf('reading', 0, places * readings + 1);
  if (first.length <= places * readings) return [entriesAt(entries, first)];
  return Array.from({ length: places }, (_, place) => {
    const start = first[0] + Math.floor((place * (entries.length - first[0])) / places);
    return entriesAt(entries, entries.indicesOf('reading', start, readings));
  });
}

function entriesAt(entries: EntryColumns, indices: readonly number[]): Sampled[] {
  // A percentage of the scheduled basal rate is not in U/h.
  return entries.map(
    ({ device, detail }, value, time, _, line) => ({
      device,
      value: detail?.basal === 'percent' ? 0 : value,
      time,
      line,
    }),
    indices,
  );
}

type Step = readonly [earlier: Sampled, later: Sampled];

function findSharedTimes(traces: readonly (readonly Sampled[])[]): Finding | undefined {
  const atOneTime = traces.flatMap((trace) => [...groupBy(trace, ({ time }) => time).values()]);
  const crowded = atOneTime.filter(
    (readings) => new Set(readings.map(({ value }) => value)).size >= MOST_VALUES_AT_ONE_TIME,
  );
  if (crowded.flat().length < Math.max(FEWEST_ROWS, atOneTime.flat().length / 2)) return undefined;
  return {
    sentence:
      'Many different readings have the same time, so only one of them would be kept. ' +
      'The time of day may be in another column, or the table may hold several people.',
    line: crowded[0][0].line,
  };
}

function findSparseReadings(steps: readonly Step[]): Finding | undefined {
  const intervals = steps.map(([earlier, later]) => later.time - earlier.time).filter((minutes) => minutes > 0);
  if (intervals.length < FEWEST_ROWS || upperMedian(intervals) < LONGEST_USUAL_INTERVAL_MINUTES) return undefined;
  const sentence =
    'There is only about one reading a day or fewer, so this is not a sensor trace. The times may have been misread.';
  return { sentence, line: steps[0][0].line };
}

function findJumps(steps: readonly Step[]): Finding | undefined {
  const near = steps.filter(
    ([earlier, later]) => later.time > earlier.time && later.time - earlier.time <= JUMP.minutes,
  );
  const jumps = near.filter(
    ([earlier, later]) =>
      Math.abs(later.value - earlier.value) >
      Math.max(JUMP.mgPerDl, JUMP.mgPerDlPerMinute * (later.time - earlier.time)),
  );
  if (near.length < FEWEST_ROWS || jumps.length <= JUMP.largestShare * near.length) return undefined;
  const [[from, to]] = jumps;
  const example = `from ${Math.round(from.value)} to ${Math.round(to.value)} mg/dL in ${Math.ceil(to.time - from.time)} min`;
  return { sentence: `The glucose values jump more than those of any sensor, for example ${example}.`, line: to.line };
}

function findDailyExcess(entries: EntryColumns): Finding | undefined {
  const usualTotal = (events: readonly Sampled[]): number => {
    const distinct = events.filter(
      ({ time, value }, index) => index === 0 || time !== events[index - 1].time || value !== events[index - 1].value,
    );
    const days = [...groupBy(distinct, ({ time }) => startOfDay(time)).values()];
    return days.length > 0 ? upperMedian(days.map((day) => sum(day.map(({ value }) => value)))) : 0;
  };
  const [boluses, basal, carbs] = (['bolus', 'basal', 'carbs'] as const).map((kind) =>
    entriesAt(entries, entries.indicesOf(kind, 0, MOST_EVENTS)),
  );
  const usualRate = basal.length > 0 ? upperMedian(basal.map(({ value }) => value)) : 0;
  const units = usualTotal(boluses) + (usualRate * MINUTES_PER_DAY) / MINUTES_PER_HOUR;
  if (units > MOST_A_DAY.insulinUnits) {
    return {
      sentence: `The insulin adds up to about ${Math.round(units)} U a day, which is too much for one person.`,
      line: [...boluses, ...basal][0].line,
    };
  }
  const grams = usualTotal(carbs);
  if (grams <= MOST_A_DAY.carbGrams) return undefined;
  return {
    sentence: `The carbs add up to about ${Math.round(grams)} g a day, which is too much for one person.`,
    line: carbs[0].line,
  };
}
