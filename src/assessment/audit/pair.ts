import { firstAfter, firstAtOrAfter, type Time } from '../../recording/time';

interface Timed {
  readonly time: Time;
}

interface Nearness<A, B> {
  /** In minutes. */
  readonly distance: (a: A, b: B) => number;
  readonly limit: number;
  /** The most by which a distance can fall short of the minutes between the two times. */
  readonly slack?: number;
}

/** Pairs one to one, nearest first, and only up to `limit` apart. `second` is in time order. */
export function pairNearest<A extends Timed, B extends Timed>(
  first: readonly A[],
  second: readonly B[],
  { distance, limit, slack = 0 }: Nearness<A, B>,
): Map<A, B> {
  const times = second.map(({ time }) => time);
  const around = ({ time }: A): B[] =>
    second.slice(firstAtOrAfter(times, time - limit - slack), firstAfter(times, time + limit + slack));
  const candidates = first
    .flatMap((a) => around(a).map((b) => ({ a, b, apart: distance(a, b) })))
    .filter(({ apart }) => apart <= limit)
    .sort((one, other) => one.apart - other.apart);
  const pairs = new Map<A, B>();
  const taken = new Set<B>();
  for (const { a, b } of candidates) {
    if (pairs.has(a) || taken.has(b)) continue;
    pairs.set(a, b);
    taken.add(b);
  }
  return pairs;
}

export function without<T>(items: readonly T[], used: Iterable<T>): T[] {
  const gone = new Set(used);
  return items.filter((item) => !gone.has(item));
}
