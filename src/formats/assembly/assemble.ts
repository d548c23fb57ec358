import type { CarbEntry, Readings, Recording, Series } from '../../recording/recording';
import { concatenate, groupBy } from '../collections';
import type { Entry, EntryKind } from '../entry';
import type { TableImport } from '../table-import';
import { enforceLimit } from '../limits';
import { howToSet } from '../options';
import type { FilledPart } from '../people/part';
import { FALLBACK_ENCODING } from '../tables/decode';
import { toBasalRates, withoutDoubles, type Rate } from './events';
import { moveToLocalTime } from './local-time';
import { withoutStrays } from './strays';
import { toTrace } from './trace';

/** Puts all that a person's files hold on one clock, in order, and each fact once. */
export function assemble(id: string, parts: readonly FilledPart[]): Recording {
  const sources = [...new Set(parts.map(({ source }) => source))];
  enforceLimit('files', sources.length, sources[0].given);
  const entries = parts.length === 1 ? parts[0].entries : concatenate(parts.map((part) => part.entries));
  moveToLocalTime(entries, sources);
  const kinds = groupBy(withoutStrays(entries), ({ kind }) => kind);
  const all = (kind: EntryKind): Entry[] => kinds.get(kind) ?? [];
  const { readings, overlapping, breaks } = toTrace(all('reading'));
  const meals = withoutDoubles([...all('carbs'), ...all('meal')].sort((a, b) => a.line - b.line));
  warnOfGaps(id, sources[0], readings, meals);
  warnOfGarbledId(id, sources[0]);

  return {
    id,
    files: sources.map(({ name }) => name),
    readings: toReadings(readings, sources),
    ...(overlapping.length > 0 && { overlapping: toReadings(overlapping, sources) }),
    carbs: meals.map(toCarbEntry),
    boluses: toSeries(withoutDoubles(all('bolus'))),
    basal: toSeries(toBasalRates(all('basal'))),
    calibrations: toSeries(withoutDoubles(all('calibration'))),
    breaks: [...new Set([...breaks, ...all('break').map(({ time }) => time)])].sort((a, b) => a - b),
  };
}

function warnOfGaps(id: string, source: TableImport, readings: readonly Entry[], meals: readonly Entry[]): void {
  if (readings.length === 0) {
    source.warn(
      `"${id}" has no glucose readings. Read this file with one that has, and if need be set ${howToSet('merge', ['all'])}.`,
    );
  } else if (meals.length > 1 && !overlap(meals, readings)) {
    meals[0].source.warn(`No meal of "${id}" falls within the time of the readings. Check the dates of both.`);
  }
}

/** Of two lists in time order. */
function overlap(a: readonly Entry[], b: readonly Entry[]): boolean {
  return a[0].time <= b[b.length - 1].time && b[0].time <= a[a.length - 1].time;
}

function warnOfGarbledId(id: string, source: TableImport): void {
  const isGuessed = source.encoding === FALLBACK_ENCODING && !source.options.encoding && /[^ -~]/.test(id);
  if (source.people.has(id) && (isGuessed || id.includes('\uFFFD'))) {
    source.warn(
      `The id "${id}" was read as ${source.encoding ?? 'text'}. If it looks wrong, set ${howToSet('encoding')}.`,
    );
  }
}

function toSeries(points: readonly Rate[]): Series {
  const [times, values] = [new Float64Array(points.length), new Float64Array(points.length)];
  points.forEach(({ time, value }, index) => {
    times[index] = time;
    values[index] = value;
  });
  return { times, values };
}

function toReadings(entries: readonly Entry[], sources: readonly TableImport[]): Readings {
  const { length } = entries;
  const [fileIndices, lines, outOfRange] = [new Uint16Array(length), new Uint32Array(length), new Int8Array(length)];
  entries.forEach(({ source, line, detail }, index) => {
    fileIndices[index] = sources.indexOf(source);
    lines[index] = line;
    outOfRange[index] = detail?.outOfRange ?? 0;
  });
  return { ...toSeries(entries), fileIndices, lines, ...(outOfRange.some(Boolean) && { outOfRange }) };
}

function toCarbEntry({ time, kind, value, detail }: Entry): CarbEntry {
  return { time, ...(kind === 'carbs' && { grams: value }), ...(detail?.treatsHypo && { treatsHypo: true }) };
}
