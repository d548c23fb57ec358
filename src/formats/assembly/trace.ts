import { MINUTES_PER_HOUR, type Time } from '../../recording/time';
import { concatenate, groupBy, splitWhere } from '../collections';
import { byTime, type Entry } from '../entry';
import { TIDY } from '../tidy';
import { separateInterleaved, settleCollisions } from './interleaved';
import { overlay, type Sidelines } from './overlay';

export interface Trace {
  /** At strictly ascending times. */
  readonly readings: readonly Entry[];
  readonly overlapping: readonly Entry[];
  readonly breaks: readonly Time[];
}

/** No clock is moved further, even by a journey. A larger change is a transmitter that counts from zero again. */
const LARGEST_CLOCK_CHANGE = 26 * MINUTES_PER_HOUR;
const SMALLEST_CLOCK_CHANGE = 4;
/** More steps back than this are disorder, not clock changes. */
const DISORDER = { share: 0.05, least: 2, most: 200 };

const SET_BACK = 'repeats hours after the clock was set back, and is kept beside the trace';
const SECOND_DEVICE = 'covers the same hours as another device or file, and is kept beside the trace';

/** Makes one trace of a person's readings. Where two cover the same hours, one is followed and the other set aside. */
export function toTrace(entries: readonly Entry[]): Trace {
  const sidelines: Sidelines = { overlapping: entries.filter(({ detail }) => detail?.overlaps), breaks: [] };
  const own = sidelines.overlapping.length > 0 ? entries.filter(({ detail }) => !detail?.overlaps) : entries;
  const streams = toStreams(own).map((stream) => {
    const passes = toPasses(stream).map((pass) => {
      // What a tidy file holds stands. Judging its readings by later ones would let a detector see the future.
      const single = stream[0].source.format === TIDY ? pass : separateInterleaved(pass, sidelines);
      return settleCollisions(single, sidelines);
    });
    return overlay(passes, sidelines, { reason: SET_BACK, keepsCollisions: true });
  });
  streams.sort((a, b) => b.length - a.length);
  const readings = overlay(streams, sidelines, { reason: SECOND_DEVICE, keepsCollisions: false });

  const changes = readings.filter(
    (reading, index) => index + 1 < readings.length && isSetBack(reading, readings[index + 1]),
  );
  const breaks = [...sidelines.breaks, ...changes.map(({ time }) => time)];
  return { readings, overlapping: sidelines.overlapping.sort(byTime), breaks };
}

/** The readings of each device in each file, and of each run of its steady clock. */
function toStreams(entries: readonly Entry[]): Entry[][] {
  return [...groupBy(entries, ({ source }) => source).values()]
    .flatMap((ofSource) => {
      const devices = [...groupBy(ofSource, ({ device }) => device).values()];
      return devices.length > DISORDER.most ? [ofSource] : devices;
    })
    .flatMap((stream) => {
      if (!stream.every(({ steady }) => steady !== undefined)) return [stream];
      const bySkew = stream.toSorted((a, b) => skewOf(a) - skewOf(b));
      const runs = splitWhere(bySkew, (before, after) => skewOf(after) - skewOf(before) > LARGEST_CLOCK_CHANGE);
      if (runs.length > DISORDER.most) return [stream];
      return runs.map((run) => run.sort((a, b) => (a.steady ?? 0) - (b.steady ?? 0) || a.line - b.line));
    });
}

/** Cuts a stream, which is in the order of its steady clock or of its file, wherever its time steps back. */
function toPasses(stream: readonly Entry[]): Entry[][] {
  const cut = (readings: readonly Entry[]): Entry[][] =>
    splitWhere(readings, (before, after) => after.time < before.time);
  const forward = cut(stream);
  if (forward.length === 1) return forward;
  const backward = cut(stream.toReversed());
  const passes = backward.length < forward.length ? backward : forward;
  const allowed = Math.min(DISORDER.most, Math.max(DISORDER.least, DISORDER.share * stream.length));
  return passes.length <= allowed ? passes : [concatenate(passes).sort(byTime)];
}

/** A clock set back during a gap repeats no reading, but hides the gap. */
function isSetBack(before: Entry, after: Entry): boolean {
  const change = skewOf(before) - skewOf(after);
  return change > SMALLEST_CLOCK_CHANGE && change < LARGEST_CLOCK_CHANGE && before.device === after.device;
}

function skewOf({ time, steady = NaN }: Entry): number {
  return time - steady;
}
