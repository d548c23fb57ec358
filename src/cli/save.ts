import { existsSync, statSync, writeFileSync, type BigIntStats } from 'node:fs';
import path from 'node:path';
import { DataError, UsageError, messageOf } from '../errors';
import { isEditsFile } from '../formats/edits/file-name';
import { hasDataExtension } from '../node/collect';
import type { Flags } from './flags';
import { tell } from './output';

export interface SaveOptions {
  /** Files that were read, which nothing may replace. */
  readonly inputs?: readonly string[];
  readonly force?: boolean;
}

/** A file of alarms is an input too. */
export function savingOf({ alarms = [], force }: Flags, dataFiles: readonly string[] = []): SaveOptions {
  return { inputs: [...dataFiles, ...alarms], force };
}

/**
 * Refuses to write over a file that was read, and without `force` over any that may hold data. A long command calls it
 * first, so that a slip in a path does not cost the whole run.
 */
export function checkTargets(targets: readonly (string | undefined)[], { inputs, force }: SaveOptions): void {
  const files = targets.filter((target) => target !== undefined);
  if (new Set(files.map((file) => path.resolve(file))).size < files.length) {
    throw new UsageError('Two outputs have the same name. Give each its own.');
  }
  for (const file of files) {
    if (!statOf(path.dirname(file))?.isDirectory()) {
      throw new DataError('This file cannot be written: its folder does not exist.', { file });
    }
    if (isEditsFile(file)) throw new UsageError(`${file} is the name of an edits file. Choose another name.`);
    const existing = statOf(file);
    if (!existing) continue;
    const isInput = inputs?.some((name) => {
      const input = statOf(name);
      return input?.dev === existing.dev && input.ino === existing.ino;
    });
    if (isInput)
      throw new UsageError(`${file} is one of the input files, which Prandial never changes. Choose another name.`);
    if (!force && existing.size > 0 && hasDataExtension(file)) {
      throw new UsageError(
        `${file} already exists and may contain data. Choose another name, or replace it with --force.`,
      );
    }
  }
}

function statOf(file: string): BigIntStats | undefined {
  return existsSync(file) ? statSync(file, { bigint: true }) : undefined;
}

export function save(file: string, text: string, options: SaveOptions): void {
  checkTargets([file], options);
  try {
    writeFileSync(file, text);
  } catch (error) {
    throw new DataError(`This file cannot be written (${messageOf(error)}). Choose another place.`, { file });
  }
  tell(`Wrote ${file}`);
}
