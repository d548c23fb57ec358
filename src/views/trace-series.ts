import type { Recording, Series } from '../recording/recording';
import type { Time } from '../recording/time';
import { pack, type Packed } from './format/packed';
import type { Points } from './format/trace';

/** The slowest sensors read every 15 min, so readings further apart than this have a gap between them. */
const GAP_MINUTES = 20;
const SECONDS_PER_MINUTE = 60;

export function seconds(time: Time): number {
  return Math.round(time * SECONDS_PER_MINUTE);
}

/** The indices of the readings that follow a gap, or a break in the clock. */
export function gapsIn({ times }: Series, breaks: Recording['breaks']): number[] {
  const broken = new Set(breaks);
  const gaps: number[] = [];
  for (let index = 1; index < times.length; index++) {
    if (times[index] - times[index - 1] > GAP_MINUTES || broken.has(times[index - 1])) gaps.push(index);
  }
  return gaps;
}

/** The values are kept to `resolution` in the core's unit, and unpack to `factor` times that. */
export function packValues(values: Float64Array, resolution: number, factor: number, gaps: readonly number[]): Packed {
  return {
    ...pack(
      withGapMarkers(values, gaps, () => NaN),
      resolution,
    ),
    step: resolution * factor,
  };
}

export function packTimes(times: Float64Array, gaps: readonly number[]): Packed {
  return {
    ...pack(
      withGapMarkers(times, gaps, (index) => times[index - 1]),
      1 / SECONDS_PER_MINUTE,
    ),
    step: 1,
  };
}

export function packPoints(
  { times, values }: Series,
  resolution: number,
  factor = 1,
  gaps: readonly number[] = [],
): Points {
  return { times: packTimes(times, gaps), values: packValues(values, resolution, factor, gaps) };
}

/** One more value before each index in `gaps`, so that a line drawn through them all can break there. */
function withGapMarkers(
  values: Float64Array,
  gaps: readonly number[],
  marker: (index: number) => number,
): Float64Array {
  const result = new Float64Array(values.length + gaps.length);
  [0, ...gaps].forEach((start, count) => {
    if (count > 0) result[start + count - 1] = marker(start);
    result.set(values.subarray(start, gaps.at(count)), start + count);
  });
  return result;
}
