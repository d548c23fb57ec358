import { maxBy, upperMedian, splitWhere, sampleEvenly, medianStep } from '../collections';
import type { ImportedEntry } from './imported-entry';
import { SAME_TIME, DUPLICATE, excludeAsOverlapping, type Overlaps } from './merge-streams';

const INTERLEAVED =
  'readings that alternate with others of the same hours, as after a clock change, are not used to detect meals';
/** Fewer extra readings in a row than this are isolated errors, not a repeated period. */
const MIN_SEGMENT_READINGS = 3;
/** The cost, in mg/dL, of each minute from the expected time, when the next reading of a segment is chosen. */
const TIMING_PENALTY = 10;

/**
 * Sorting by local time interleaves the two segments of a repeated hour. With no other clock in the file, they show
 * as a stretch with twice the usual readings that zigzags. The segment that continues the hour before is kept.
 */
export function separateInterleaved(readings: ImportedEntry[], overlaps: Overlaps): ImportedEntry[] {
  const step = sensorStep(readings);
  const isDense = (index: number): boolean =>
    index + 2 < readings.length && readings[index + 2].time - readings[index].time <= 1.2 * step;
  const removed = new Set<ImportedEntry>();
  for (let start = 0; start < readings.length; start++) {
    let end = start;
    while (isDense(end)) end++;
    if (end - start < MIN_SEGMENT_READINGS) continue;

    const stretch = readings.slice(start, end + 2);
    const followed = followSegment(stretch, step);
    const others = stretch.filter((reading) => !followed.has(reading));
    const zigzags = totalVariation(stretch) > 2 * totalVariation([...followed].slice(0, -1)) + 20;
    if (zigzags && others.length >= MIN_SEGMENT_READINGS && isRegular(others, step)) {
      for (const reading of others) {
        removed.add(reading);
        excludeAsOverlapping(reading, overlaps, INTERLEAVED);
      }
      const lastDoubled = others[others.length - 1].time + step / 2;
      overlaps.breaks.push(([...followed].findLast(({ time }) => time <= lastDoubled) ?? stretch[0]).time);
    }
    start = end + 1;
  }
  return removed.size > 0 ? readings.filter((reading) => !removed.has(reading)) : readings;
}

/** No sensor reads every 2.5 or 7.5 minutes: that is two of them all through the file. */
function sensorStep(readings: readonly ImportedEntry[]): number {
  const doubleStep = upperMedian(sampleEvenly(readings.slice(2).map(({ time }, index) => time - readings[index].time)));
  return [5, 15].find((step) => Math.abs(doubleStep / step - 1) < 0.1) ?? medianStep(readings.map(({ time }) => time));
}

function followSegment(stretch: readonly ImportedEntry[], step: number): Set<ImportedEntry> {
  const followed = new Set([stretch[0]]);
  let [last, slope, next] = [stretch[0], 0, 1];
  for (;;) {
    while (next < stretch.length && stretch[next].time <= last.time + step / 2) next++;
    if (next === stretch.length) return followed;
    const [due, expected] = [last.time + step, last.value + slope];
    const candidates = stretch.slice(next, next + 4).filter(({ time }, index) => index === 0 || time < due + step / 2);
    const chosen = maxBy(
      candidates,
      ({ time, value }) => -Math.abs(value - expected) - TIMING_PENALTY * Math.abs(time - due),
    );
    [last, slope] = [chosen, (chosen.value - last.value) / 2];
    followed.add(chosen);
  }
}

/** A second segment is sampled as regularly as the first. Scans between readings do not. */
function isRegular(readings: readonly ImportedEntry[], step: number): boolean {
  const regular = readings
    .slice(1)
    .filter(({ time }, index) => Math.abs(time - readings[index].time - step) <= Math.max(1, step / 10));
  return regular.length >= 0.75 * (readings.length - 1);
}

function totalVariation(readings: readonly ImportedEntry[]): number {
  return readings.slice(1).reduce((total, { value }, index) => total + Math.abs(value - readings[index].value), 0);
}

/** Of readings that share a time, keeps the one that best continues the reading before. It looks at no later one. */
export function resolveEqualTimes(readings: ImportedEntry[], overlaps: Overlaps): ImportedEntry[] {
  if (readings.every(({ time }, index) => index === 0 || time > readings[index - 1].time)) return readings;
  const kept: ImportedEntry[] = [];
  let alternatives: ImportedEntry[][] = [];
  const endRun = (): void => {
    const isSegment = alternatives.length >= MIN_SEGMENT_READINGS;
    for (const reading of alternatives.flat()) {
      if (isSegment) excludeAsOverlapping(reading, overlaps, INTERLEAVED);
      else reading.source.count('skipped', SAME_TIME, reading.line);
    }
    if (isSegment) overlaps.breaks.push(kept[kept.length - 1].time);
    alternatives = [];
  };

  for (const together of splitWhere(readings, (before, after) => after.time > before.time)) {
    if (together.length === 1) endRun();
    const previous = kept.at(-1) ?? together[0];
    const expected = previous.value + (previous.value - (kept.at(-2) ?? previous).value) / 2;
    const chosen = maxBy(together, ({ value }) => -Math.abs(value - expected));
    kept.push(chosen);

    const values = new Set([chosen.value]);
    const others = together.filter((reading) => {
      const isCopy = values.has(reading.value);
      if (isCopy && reading !== chosen) reading.source.count('skipped', DUPLICATE, reading.line);
      values.add(reading.value);
      return !isCopy;
    });
    if (others.length > 0) alternatives.push(others);
  }
  endRun();
  return kept;
}
