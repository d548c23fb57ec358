import { DEFAULT_STEP_MINUTES } from '../../recording/grid';
import type { Time } from '../../recording/time';
import { concatenate, usualStep } from '../collections';
import { byTime, type Entry } from '../entry';

/** What is gathered beside the trace. */
export interface Sidelines {
  readonly overlapping: Entry[];
  readonly breaks: Time[];
}

interface Policy {
  readonly reason: string;
  /** Whether a reading is worth keeping even though the trace has one of the very same time. */
  readonly keepsCollisions: boolean;
}

export const DUPLICATE = 'a duplicate of another reading';
export const COLLISION = 'another reading has the same time';

/** A rival stream fills no gap shorter than this, which would only draw a tooth. */
const SHORTEST_GAP_MINUTES = 35;
/** A copy of a reading can differ by the rounding of mmol/L. */
const ROUNDING_MG_PER_DL = 1;
/** Two uploaders stamp one reading up to this far apart. */
const COPY_MINUTES = 2.5;
/** mg/dL a minute. Readings that differ by no more than this lie on one curve. */
const USUAL_RATE = 1;

/** Lays ascending streams over one another. Each adds only the times that those before it leave open. */
export function overlay(streams: readonly Entry[][], sidelines: Sidelines, policy: Policy): Entry[] {
  if (streams.length === 1) return streams[0];
  const trace: Entry[] = [];
  for (const stream of streams) {
    // Only the tail that the stream can touch is worked on, so files that follow each other cost little.
    const tail = trace.splice(trace.findLastIndex(({ time }) => time < stream[0].time - SHORTEST_GAP_MINUTES) + 1);
    for (const reading of tail.length > 0 ? combine(tail, stream, sidelines, policy) : stream) trace.push(reading);
  }
  return trace;
}

function combine(base: readonly Entry[], stream: readonly Entry[], sidelines: Sidelines, policy: Policy): Entry[] {
  const step = usualStep(base.map(({ time }) => time)) || DEFAULT_STEP_MINUTES;
  const reach = Math.min(step, 15) / 2;
  let next = 0;
  const placed = stream.map((reading) => {
    while (next < base.length && base[next].time < reading.time) next++;
    const [before, after] = [next > 0 ? base[next - 1] : undefined, base.at(next)];
    const [since, until] = [reading.time - (before?.time ?? -Infinity), (after?.time ?? Infinity) - reading.time];
    const distance = Math.min(since, until);
    const neighbour = distance > reach ? undefined : since < until ? before : after;
    const excess = Math.abs((neighbour?.value ?? NaN) - reading.value) - ROUNDING_MG_PER_DL;
    const [isCopy, agrees] = [excess <= 0 && distance <= COPY_MINUTES, excess <= USUAL_RATE * distance];
    return { reading, neighbour, isCopy, agrees, inShortGap: since + until < SHORTEST_GAP_MINUTES };
  });

  // A stream is judged as a whole, since two rivals agree by chance now and then.
  const met = placed.filter(({ neighbour }) => neighbour);
  const disagreements = met.filter(({ agrees }) => !agrees).length;
  const isRival = disagreements > 1 && disagreements > 0.2 * met.length;

  const added = new Set<Entry>();
  for (const { reading, neighbour, isCopy, inShortGap } of placed) {
    const { source, line, time } = reading;
    const collides = neighbour?.time === time;
    if (isCopy && !isRival) source.count('skipped', DUPLICATE, line);
    else if (collides && !(isRival && policy.keepsCollisions)) source.count('skipped', COLLISION, line);
    else if (isRival && (neighbour ?? inShortGap)) setAside(reading, sidelines, policy.reason);
    else added.add(reading);
  }

  const combined = concatenate([base, [...added]]).sort(byTime);
  for (let index = 1; isRival && index < combined.length; index++) {
    if (added.has(combined[index - 1]) !== added.has(combined[index])) sidelines.breaks.push(combined[index - 1].time);
  }
  return combined;
}

export function setAside(reading: Entry, { overlapping }: Sidelines, reason: string): void {
  reading.source.count('flagged', reason, reading.line);
  overlapping.push(reading);
}
