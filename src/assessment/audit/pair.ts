/** Pairs one to one, nearest first, and only up to `limit` apart. */
export function pairNearest<A, B>(
  first: readonly A[],
  second: readonly B[],
  distance: (a: A, b: B) => number,
  limit: number,
): Map<A, B> {
  const candidates = first
    .flatMap((a) => second.filter((b) => distance(a, b) <= limit).map((b) => ({ a, b, apart: distance(a, b) })))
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
