import { statSync, writeFileSync } from 'node:fs';
import { DataError, UsageError, messageOf } from '../errors';
import { hasDataExtension } from '../node/collect';
import type { Dataset } from '../formats/dataset';
import { throttled } from '../node/throttle';
import type { View } from '../views/format/view';
import { printable, toText } from '../views/text';

const CLEAR_LINE = '\r\x1b[K';

/** To standard error, which leaves standard output to the result alone. */
export function tell(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${printable(message)}\n`);
}

const warned = new Set<string>();

/** Each step's result repeats the warnings of the step before, so each is told only once. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) tell(`warning: ${warning}`);
    warned.add(warning);
  }
}

export const onProgress = throttled((text) => {
  if (process.stderr.isTTY) process.stderr.write(`${CLEAR_LINE}${printable(text)}`);
});

export function print(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, (_, item: unknown) => (item instanceof Float64Array ? [...item] : item), 2));
}

export function printViews(...views: readonly View[]): void {
  print(views.map(toText).join('\n\n'));
}

export interface SaveOptions {
  /** Files that were read, which nothing may replace. */
  readonly inputs?: Dataset;
  readonly force?: boolean;
}

/** Refuses to write over a file that was read, and without `force` over any that may hold data. */
export function checkTarget(path: string, { inputs, force }: SaveOptions): void {
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!existing) return;
  const isInput = inputs?.imports.some(({ file, container }) => {
    const input = statSync(container ?? file, { bigint: true, throwIfNoEntry: false });
    return input?.dev === existing.dev && input.ino === existing.ino;
  });
  if (isInput) throw new UsageError(`${path} is one of the files read, and is never changed. Choose another name.`);
  if (!force && existing.size > 0 && hasDataExtension(path)) {
    throw new UsageError(`${path} exists and may hold data. Choose another name, or replace it with --force.`);
  }
}

export function save(path: string, text: string, options: SaveOptions): void {
  checkTarget(path, options);
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new DataError(`This file cannot be written (${messageOf(error)}). Choose another place.`, { file: path });
  }
  tell(`Wrote ${path}`);
}

/** Saves to `out`, or prints if there is none. */
export function saveOrPrint(out: string | undefined, text: string, options: SaveOptions): void {
  if (out === undefined) print(text);
  else save(out, text, options);
}
