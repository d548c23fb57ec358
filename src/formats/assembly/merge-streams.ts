import { DEFAULT_STEP_MINUTES } from '../../recording/grid';
import type { Time } from '../../recording/time';
import { concatenate, medianStep } from '../collections';
import { byTime, type ImportedEntry } from './imported-entry';

/** The readings that are excluded from the trace, and the breaks that this leaves in it. */
export interface Overlaps {
  readonly overlapping: ImportedEntry[];
  readonly breaks: Time[];
}

interface MergePolicy {
  readonly reason: string;
  /** Whether a reading is worth keeping even though the trace has one of the very same time. */
  readonly keepsEqualTimes: boolean;
}

export const DUPLICATE = 'a duplicate of another reading';
export const SAME_TIME = 'another reading has the same time';

/** A conflicting stream fills no gap shorter than this, since that would only add a spike. */
const SHORTEST_GAP_MINUTES = 35;
/** A copy of a reading can differ by the rounding of mmol/L. */
const ROUNDING_MG_PER_DL = 1;
/** The times that two uploaders give one reading differ by up to this. */
const COPY_MINUTES = 2.5;
/** mg/dL a minute. Readings that differ by no more than this lie on one curve. */
const USUAL_RATE = 1;

/** Merges ascending streams, in order of priority. Each adds only the times that those before it leave open. */
export function mergeStreams(
  streams: readonly ImportedEntry[][],
  overlaps: Overlaps,
  policy: MergePolicy,
): ImportedEntry[] {
  if (streams.length === 1) return streams[0];
  const trace: ImportedEntry[] = [];
  for (const stream of streams) {
    // Only the tail that the stream can touch is worked on, so files that follow each other cost little.
    const tail = trace.splice(trace.findLastIndex(({ time }) => time < stream[0].time - SHORTEST_GAP_MINUTES) + 1);
    for (const reading of tail.length > 0 ? mergePair(tail, stream, overlaps, policy) : stream) trace.push(reading);
  }
  return trace;
}

function mergePair(
  base: readonly ImportedEntry[],
  stream: readonly ImportedEntry[],
  overlaps: Overlaps,
  policy: MergePolicy,
): ImportedEntry[] {
  const step = medianStep(base.map(({ time }) => time)) || DEFAULT_STEP_MINUTES;
  const maxDistance = Math.min(step, 15) / 2;
  let next = 0;
  const placed = stream.map((reading) => {
    while (next < base.length && base[next].time < reading.time) next++;
    const [before, after] = [next > 0 ? base[next - 1] : undefined, base.at(next)];
    const [since, until] = [reading.time - (before?.time ?? -Infinity), (after?.time ?? Infinity) - reading.time];
    const distance = Math.min(since, until);
    const neighbour = distance > maxDistance ? undefined : since < until ? before : after;
    const excess = Math.abs((neighbour?.value ?? NaN) - reading.value) - ROUNDING_MG_PER_DL;
    const [isCopy, agrees] = [excess <= 0 && distance <= COPY_MINUTES, excess <= USUAL_RATE * distance];
    return { reading, neighbour, isCopy, agrees, inShortGap: since + until < SHORTEST_GAP_MINUTES };
  });

  // A stream is judged as a whole, since two conflicting streams agree by chance now and then.
  const compared = placed.filter(({ neighbour }) => neighbour);
  const disagreements = compared.filter(({ agrees }) => !agrees).length;
  const isConflicting = disagreements > 1 && disagreements > 0.2 * compared.length;

  const added = new Set<ImportedEntry>();
  for (const { reading, neighbour, isCopy, inShortGap } of placed) {
    const { source, line, time } = reading;
    const hasSameTime = neighbour?.time === time;
    if (isCopy && !isConflicting) source.count('skipped', DUPLICATE, line);
    else if (hasSameTime && !(isConflicting && policy.keepsEqualTimes)) source.count('skipped', SAME_TIME, line);
    else if (isConflicting && (neighbour ?? inShortGap)) excludeAsOverlapping(reading, overlaps, policy.reason);
    else added.add(reading);
  }

  const combined = concatenate([base, [...added]]).sort(byTime);
  for (let index = 1; isConflicting && index < combined.length; index++) {
    if (added.has(combined[index - 1]) !== added.has(combined[index])) overlaps.breaks.push(combined[index - 1].time);
  }
  return combined;
}

export function excludeAsOverlapping(reading: ImportedEntry, { overlapping }: Overlaps, reason: string): void {
  reading.source.count('flagged', reason, reading.line);
  overlapping.push(reading);
}
