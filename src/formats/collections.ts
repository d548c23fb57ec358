export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  // Neighbours mostly share their key, so the list is taken a run at a time.
  for (let start = 0, end = 1; start < items.length; start = end++) {
    const key = keyOf(items[start]);
    while (end < items.length && keyOf(items[end]) === key) end++;
    const group = groups.get(key);
    if (!group) groups.set(key, items.slice(start, end));
    else for (let index = start; index < end; index++) group.push(items[index]);
  }
  return groups;
}

/** Cuts a list between each two neighbours for which `isCut` holds. */
export function splitWhere<Item>(items: readonly Item[], isCut: (before: Item, after: Item) => boolean): Item[][] {
  const pieces: Item[][] = [];
  let start = 0;
  for (let end = 1; end <= items.length; end++) {
    if (end < items.length && !isCut(items[end - 1], items[end])) continue;
    pieces.push(items.slice(start, end));
    start = end;
  }
  return pieces;
}

/** The first of the items with the highest score. There must be at least one item. */
export function maxBy<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((top, value, index) => (value > scores[top] ? index : top), 0)];
}

/** Up to `size` evenly spaced items, which are enough to classify a column. */
export function sampleEvenly<Item>(items: Pick<readonly Item[], 'length' | 'at'>, size = 500): readonly Item[] {
  const length = Math.min(size, items.length);
  return Array.from({ length }, (_, index) => items.at(Math.floor((index * items.length) / length)) as Item);
}

/** The upper median, which is always one of the values, or NaN if there are none. */
export function upperMedian(values: readonly number[]): number {
  return (
    Float64Array.from(values)
      .sort()
      .at(values.length >> 1) ?? NaN
  );
}

/** The median distance between neighbours that differ, or NaN if none do. */
export function medianStep(values: readonly number[]): number {
  const steps = values.slice(1).map((value, index) => Math.abs(value - values[index]));
  return upperMedian(sampleEvenly(steps.filter((step) => step > 0)));
}

/** `flat` for long lists, on which it is many times slower than this. */
export function concatenate<Item>(lists: readonly (readonly Item[])[]): Item[] {
  if (lists.length === 1) return lists[0].slice();
  const all = new Array<Item>(lists.reduce((count, list) => count + list.length, 0));
  let next = 0;
  for (const list of lists) list.forEach((item) => (all[next++] = item));
  return all;
}

export function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
