import { occurrences } from '../collections';
import { LIMITS, limitError } from '../limits';

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
const MOST_BYTES_PER_CHARACTER = 4;

/** A string or bytes. */
interface Searchable<Item> {
  readonly length: number;
  lastIndexOf(item: Item, from: number): number;
}

/**
 * Where the first stretch starts that has more than `most` characters and no separator, or -1.
 * It jumps to the last separator within reach, so it takes a few steps for each megabyte.
 */
export function findLongRun<Item>(text: Searchable<Item>, separator: Item, most: number, from = 0): number {
  for (let start = from; start + most < text.length;) {
    const last = text.lastIndexOf(separator, start + most);
    if (last < start) return start;
    start = last + 1;
  }
  return -1;
}

/** The line of an index, counted from 1. */
export function lineAt(text: string, index: number): number {
  return occurrences(text.slice(0, index), '\n') + 1;
}

export function enforceLineLength(text: string, file: string): void {
  const start = findLongRun(text, '\n', LIMITS.lineLength.most);
  if (start >= 0) throw limitError('lineLength', file, lineAt(text, start));
}

/** The bytes up to where a line has passed the limit in any encoding, if one does. */
export function upToLongLine(bytes: Uint8Array): Uint8Array | undefined {
  const most = MOST_BYTES_PER_CHARACTER * LIMITS.lineLength.most;
  const lineEnd = bytes.subarray(0, most).includes(LINE_FEED) ? LINE_FEED : CARRIAGE_RETURN;
  const start = findLongRun(bytes, lineEnd, most);
  return start < 0 ? undefined : bytes.subarray(0, start + most);
}
