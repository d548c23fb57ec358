import { occurrences } from '../collections';
import { LIMITS, limitError } from '../limits';

/**
 * Where the first stretch starts that has more than `most` characters and no separator, or -1.
 * It jumps to the last separator within reach, so it takes a few steps for each megabyte.
 */
export function findLongRun(text: string, separator: string, most: number, from = 0): number {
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
