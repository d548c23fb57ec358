import type { PersonDetections } from '../detectors/detect';
import { estimatedStart } from '../detectors/estimated-start';
import { firstAfter, valueAt, type Time } from '../recording/time';
import { indexOfLargest } from '../signal/series';
import { between, excerptAround } from './excerpt';
import { WINDOW_MINUTES } from './measure';

/** From a detection's estimated start to the highest reading after it. */
export type RiseSpan = readonly [start: Time, peak: Time];

/** One for each detection after which glucose rose. The peak is sought as for a response, up to the next start. */
export function riseSpans({ recording, grid, detections }: PersonDetections): (RiseSpan | undefined)[] {
  const starts = detections.map((detection) => estimatedStart(grid, detection));
  const ascending = starts.toSorted((a, b) => a - b);
  return starts.map((start) => {
    const next = ascending.at(firstAfter(ascending, start)) ?? Infinity;
    const excerpt = excerptAround(recording, start, 0, WINDOW_MINUTES);
    const { times, values } = between(excerpt, 0, Math.min(WINDOW_MINUTES, next - start));
    const peak = indexOfLargest(values, 0, values.length);
    return values[peak] > valueAt(excerpt, 0) ? [start, start + times[peak]] : undefined;
  });
}
