import { MINUTES_PER_HOUR, type Time } from '../../recording/time';
import { concatenate, groupBy, splitWhere } from '../collections';
import { withoutCopiedReadings } from './copies';
import { byTime, type ImportedEntry } from './imported-entry';
import { TIDY } from '../tidy';
import { separateInterleaved, resolveEqualTimes } from './interleaved';
import { mergeStreams, type Overlaps } from './merge-streams';

export interface Trace {
  /** At strictly ascending times. */
  readonly readings: readonly ImportedEntry[];
  readonly overlapping: readonly ImportedEntry[];
  readonly breaks: readonly Time[];
}

/** No clock is moved further, even by a journey. A larger change is a transmitter that counts from zero again. */
const LARGEST_CLOCK_CHANGE = 26 * MINUTES_PER_HOUR;
const SMALLEST_CLOCK_CHANGE = 4;
/** More steps back than this mean unsorted rows, not clock changes. */
const CLOCK_CHANGE_LIMITS = { share: 0.05, least: 2, most: 200 };

const SET_BACK = 'readings that repeat hours after the clock was set back are not used to detect meals';
const SECOND_DEVICE = 'readings that cover the same hours as another device or file are not used to detect meals';

/** Makes one trace of a person's readings. Where two cover the same hours, one is used and the other excluded. */
export function toTrace(entries: readonly ImportedEntry[]): Trace {
  const overlaps: Overlaps = { overlapping: entries.filter(({ detail }) => detail?.overlaps), breaks: [] };
  const own = overlaps.overlapping.length > 0 ? entries.filter(({ detail }) => !detail?.overlaps) : entries;
  const streams = toStreams(own).map((stream) => {
    const segments = toSegments(stream).map((segment) => {
      const { format, keepsCloseReadings } = stream[0].source;
      // Judging a tidy file's readings by later ones would let a detector see the future.
      const single = resolveEqualTimes(format === TIDY ? segment : separateInterleaved(segment, overlaps), overlaps);
      return keepsCloseReadings ? single : withoutCopiedReadings(single);
    });
    return mergeStreams(segments, overlaps, { reason: SET_BACK, keepsEqualTimes: true });
  });
  streams.sort((a, b) => b.length - a.length);
  const readings = mergeStreams(streams, overlaps, { reason: SECOND_DEVICE, keepsEqualTimes: false });

  const changes = readings.filter(
    (reading, index) => index + 1 < readings.length && isSetBack(reading, readings[index + 1]),
  );
  const breaks = [...overlaps.breaks, ...changes.map(({ time }) => time)];
  return { readings, overlapping: overlaps.overlapping.sort(byTime), breaks };
}

/** The readings of each device in each file, and of each run of its monotonic clock. */
function toStreams(entries: readonly ImportedEntry[]): ImportedEntry[][] {
  return [...groupBy(entries, ({ source }) => source).values()]
    .flatMap((ofSource) => {
      const devices = [...groupBy(ofSource, ({ device }) => device).values()];
      return devices.length > CLOCK_CHANGE_LIMITS.most ? [ofSource] : devices;
    })
    .flatMap((stream) => {
      if (!stream.every(({ monotonicTime }) => monotonicTime !== undefined)) return [stream];
      const bySkew = stream.toSorted((a, b) => skewOf(a) - skewOf(b));
      const runs = splitWhere(bySkew, (before, after) => skewOf(after) - skewOf(before) > LARGEST_CLOCK_CHANGE);
      if (runs.length > CLOCK_CHANGE_LIMITS.most) return [stream];
      return runs.map((run) => run.sort((a, b) => (a.monotonicTime ?? 0) - (b.monotonicTime ?? 0) || a.line - b.line));
    });
}

/** Cuts a stream, which is in the order of its monotonic clock or of its file, wherever its time steps back. */
function toSegments(stream: readonly ImportedEntry[]): ImportedEntry[][] {
  const cut = (readings: readonly ImportedEntry[]): ImportedEntry[][] =>
    splitWhere(readings, (before, after) => after.time < before.time);
  const forward = cut(stream);
  if (forward.length === 1) return forward;
  const backward = cut(stream.toReversed());
  const segments = backward.length < forward.length ? backward : forward;
  const allowed = Math.min(
    CLOCK_CHANGE_LIMITS.most,
    Math.max(CLOCK_CHANGE_LIMITS.least, CLOCK_CHANGE_LIMITS.share * stream.length),
  );
  return segments.length <= allowed ? segments : [concatenate(segments).sort(byTime)];
}

/** A clock set back during a gap repeats no reading, but hides the gap. */
function isSetBack(before: ImportedEntry, after: ImportedEntry): boolean {
  const change = skewOf(before) - skewOf(after);
  return change > SMALLEST_CLOCK_CHANGE && change < LARGEST_CLOCK_CHANGE && before.device === after.device;
}

function skewOf({ time, monotonicTime = NaN }: ImportedEntry): number {
  return time - monotonicTime;
}
