/** Episodes of low and high glucose, by the consensus for trials (Battelino 2023). */
import { MINUTES_PER_DAY, type Time } from '../recording/time';
import { stretchesOf, type RegularTrace } from './interpolate';
import { isBeyond, type Limit, type Side } from './limits';

/** An episode ends where this long an unbroken recovery begins. */
const RECOVERY_MINUTES = 15;

interface EpisodeRule {
  readonly side: Side;
  readonly limit: Limit;
  /** The unbroken time beyond the limit that starts an episode. */
  readonly leastMinutes: number;
}

/** Level 1 includes level 2. Extended hypoglycaemia takes more than 2 h, and extended hyperglycaemia is as in iglu. */
export const EPISODE_RULES = {
  hypoLevel1: { side: 'below', limit: 70, leastMinutes: 15 },
  hypoLevel2: { side: 'below', limit: 54, leastMinutes: 15 },
  hypoExtended: { side: 'below', limit: 70, leastMinutes: 121 },
  hyperLevel1: { side: 'above', limit: 180, leastMinutes: 15 },
  hyperLevel2: { side: 'above', limit: 250, leastMinutes: 15 },
  hyperExtended: { side: 'above', limit: 250, leastMinutes: 120 },
} as const satisfies Record<string, EpisodeRule>;

/** `Only` is for the episodes of level 1 that never reach level 2. */
export type EpisodeKind = keyof typeof EPISODE_RULES | 'hypoLevel1Only' | 'hyperLevel1Only';

/** For each kind: how many there are, how many in a day of sensor data, and how long they last. */
export type EpisodeMetrics = Readonly<Record<`${EpisodeKind}${'Episodes' | 'PerDay' | 'MeanMinutes'}`, number | null>>;

interface Episode {
  readonly from: Time;
  readonly to: Time;
}

/** A shorter recovery stays inside the episode. A gap ends it. */
export function findEpisodes(trace: RegularTrace, kind: keyof typeof EPISODE_RULES): Episode[] {
  const { times, values, readings, stepMinutes } = trace;
  const { side, limit, leastMinutes } = EPISODE_RULES[kind];
  const episodes: Episode[] = [];
  for (const [first, stop] of stretchesOf(trace)) {
    let from: Time | undefined;
    for (let start = first, end; start < stop; start = end) {
      const isOutside = isBeyond(values[start], side, limit, readings[start]);
      end = endOfRun(trace, start, stop, side, limit);
      const minutes = (end - start) * stepMinutes;
      if (isOutside && minutes >= leastMinutes) {
        from ??= times[start];
      } else if (!isOutside && minutes >= RECOVERY_MINUTES && from !== undefined) {
        episodes.push({ from, to: times[start] });
        from = undefined;
      }
    }
    if (from !== undefined) episodes.push({ from, to: times[stop - 1] + stepMinutes });
  }
  return episodes;
}

/** The first point after `start` at which glucose has crossed the limit, or else `end`. */
function endOfRun({ values, readings }: RegularTrace, start: number, end: number, side: Side, limit: Limit): number {
  const isOutside = isBeyond(values[start], side, limit, readings[start]);
  let point = start + 1;
  while (point < end && isBeyond(values[point], side, limit, readings[point]) === isOutside) point++;
  return point;
}

export function episodeMetrics(trace: RegularTrace): EpisodeMetrics {
  const [hypoLevel1, hypoLevel2] = [findEpisodes(trace, 'hypoLevel1'), findEpisodes(trace, 'hypoLevel2')];
  const [hyperLevel1, hyperLevel2] = [findEpisodes(trace, 'hyperLevel1'), findEpisodes(trace, 'hyperLevel2')];
  const byKind: Record<EpisodeKind, Episode[]> = {
    hypoLevel1,
    hypoLevel1Only: apartFrom(hypoLevel1, hypoLevel2),
    hypoLevel2,
    hypoExtended: findEpisodes(trace, 'hypoExtended'),
    hyperLevel1,
    hyperLevel1Only: apartFrom(hyperLevel1, hyperLevel2),
    hyperLevel2,
    hyperExtended: findEpisodes(trace, 'hyperExtended'),
  };
  const sensorMinutes = trace.times.length * trace.stepMinutes;
  // In less time than an episode takes, a count of 0 would say nothing.
  const canCount = sensorMinutes >= EPISODE_RULES.hypoLevel1.leastMinutes;
  const fields = Object.entries(byKind).flatMap(([kind, episodes]) => {
    const minutes = episodes.reduce((sum, { from, to }) => sum + to - from, 0);
    return [
      [`${kind}Episodes`, canCount ? episodes.length : null],
      [`${kind}PerDay`, canCount ? (episodes.length * MINUTES_PER_DAY) / sensorMinutes : null],
      [`${kind}MeanMinutes`, episodes.length > 0 ? minutes / episodes.length : null],
    ];
  });
  return Object.fromEntries(fields) as EpisodeMetrics;
}

function apartFrom(episodes: readonly Episode[], others: readonly Episode[]): Episode[] {
  return episodes.filter(({ from, to }) => !others.some((other) => other.from < to && other.to > from));
}
