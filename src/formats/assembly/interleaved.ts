import { best, middle, splitWhere, spread, usualStep } from '../collections';
import type { Entry } from '../entry';
import { COLLISION, DUPLICATE, setAside, type Sidelines } from './overlay';

const INTERLEAVED =
  'interleaved with other readings of the same hours, as after a clock change, and kept beside the trace';
/** Fewer doubled readings in a row than this are a slip, not a second pass. */
const SHORTEST_PASS = 3;
/** What a minute off the sensor's beat counts for, in mg/dL, when the next reading of a pass is chosen. */
const OFF_BEAT_COST = 10;

/**
 * Sorting by local time shuffles the two passes of a repeated hour together. With no other clock to go by, they show
 * as a stretch with twice the usual readings that zigzags. The pass that follows on from the hour before is kept.
 */
export function separateInterleaved(readings: Entry[], sidelines: Sidelines): Entry[] {
  const step = sensorStep(readings);
  const isDense = (index: number): boolean =>
    index + 2 < readings.length && readings[index + 2].time - readings[index].time <= 1.2 * step;
  const removed = new Set<Entry>();
  for (let start = 0; start < readings.length; start++) {
    let end = start;
    while (isDense(end)) end++;
    if (end - start < SHORTEST_PASS) continue;

    const stretch = readings.slice(start, end + 2);
    const followed = followPass(stretch, step);
    const others = stretch.filter((reading) => !followed.has(reading));
    const zigzags = variation(stretch) > 2 * variation([...followed].slice(0, -1)) + 20;
    if (zigzags && others.length >= SHORTEST_PASS && keepsBeat(others, step)) {
      for (const reading of others) {
        removed.add(reading);
        setAside(reading, sidelines, INTERLEAVED);
      }
      const lastDoubled = others[others.length - 1].time + step / 2;
      sidelines.breaks.push(([...followed].findLast(({ time }) => time <= lastDoubled) ?? stretch[0]).time);
    }
    start = end + 1;
  }
  return removed.size > 0 ? readings.filter((reading) => !removed.has(reading)) : readings;
}

/** No sensor reads every 2.5 or 7.5 minutes: that is two of them all through the file. */
function sensorStep(readings: readonly Entry[]): number {
  const doubleStep = middle(spread(readings.slice(2).map(({ time }, index) => time - readings[index].time)));
  return [5, 15].find((step) => Math.abs(doubleStep / step - 1) < 0.1) ?? usualStep(readings.map(({ time }) => time));
}

function followPass(stretch: readonly Entry[], step: number): Set<Entry> {
  const followed = new Set([stretch[0]]);
  let [last, slope, next] = [stretch[0], 0, 1];
  for (;;) {
    while (next < stretch.length && stretch[next].time <= last.time + step / 2) next++;
    if (next === stretch.length) return followed;
    const [due, expected] = [last.time + step, last.value + slope];
    const candidates = stretch.slice(next, next + 4).filter(({ time }, index) => index === 0 || time < due + step / 2);
    const chosen = best(
      candidates,
      ({ time, value }) => -Math.abs(value - expected) - OFF_BEAT_COST * Math.abs(time - due),
    );
    [last, slope] = [chosen, (chosen.value - last.value) / 2];
    followed.add(chosen);
  }
}

/** A second pass comes as regularly as the first. Scans between readings do not. */
function keepsBeat(readings: readonly Entry[], step: number): boolean {
  const onBeat = readings
    .slice(1)
    .filter(({ time }, index) => Math.abs(time - readings[index].time - step) <= Math.max(1, step / 10));
  return onBeat.length >= 0.75 * (readings.length - 1);
}

function variation(readings: readonly Entry[]): number {
  return readings.slice(1).reduce((total, { value }, index) => total + Math.abs(value - readings[index].value), 0);
}

/** Of readings that share a time, keeps the one that follows on from the reading before. It looks at no later one. */
export function settleCollisions(readings: Entry[], sidelines: Sidelines): Entry[] {
  if (readings.every(({ time }, index) => index === 0 || time > readings[index - 1].time)) return readings;
  const kept: Entry[] = [];
  let rivals: Entry[][] = [];
  const endRun = (): void => {
    const isPass = rivals.length >= SHORTEST_PASS;
    for (const reading of rivals.flat()) {
      if (isPass) setAside(reading, sidelines, INTERLEAVED);
      else reading.source.count('skipped', COLLISION, reading.line);
    }
    if (isPass) sidelines.breaks.push(kept[kept.length - 1].time);
    rivals = [];
  };

  for (const together of splitWhere(readings, (before, after) => after.time > before.time)) {
    if (together.length === 1) endRun();
    const previous = kept.at(-1) ?? together[0];
    const expected = previous.value + (previous.value - (kept.at(-2) ?? previous).value) / 2;
    const chosen = best(together, ({ value }) => -Math.abs(value - expected));
    kept.push(chosen);

    const values = new Set([chosen.value]);
    const others = together.filter((reading) => {
      const isCopy = values.has(reading.value);
      if (isCopy && reading !== chosen) reading.source.count('skipped', DUPLICATE, reading.line);
      values.add(reading.value);
      return !isCopy;
    });
    if (others.length > 0) rivals.push(others);
  }
  endRun();
  return kept;
}
