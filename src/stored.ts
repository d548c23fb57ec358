import * as v from 'valibot';
import { DataError } from './errors';

/** How every file that users keep begins: a model, a preset. */
export interface Stored {
  /** Such as `prandial-model`. */
  readonly format: string;
  /** Raised whenever an older release could not read the file. Older versions must stay readable. */
  readonly version: number;
}

const HEADER = v.object({ format: v.string(), version: v.number() });

/** Checks parsed JSON against the newest known `format` and `version`, and then against `schema`. */
export function checkStored<T>(json: unknown, { format, version }: Stored, schema: v.GenericSchema<unknown, T>): T {
  const what = format.replace('prandial-', '');
  if (!v.is(HEADER, json) || json.format !== format) {
    throw new DataError(`This is not a Prandial ${what}: it lacks "format": "${format}" and a version.`);
  }
  if (json.version > version) {
    throw new DataError(
      `This ${what} is of version ${json.version}, from a newer Prandial. Update Prandial to use it.`,
    );
  }
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new DataError(
    `This ${what} is damaged at ${v.getDotPath(issue) ?? 'its top'} (${issue.message}). Make it again.`,
  );
}

/** Indented for people to read, unless it is too long for anyone to. */
export function toStoredText(stored: Stored): string {
  const compact = JSON.stringify(stored);
  return `${compact.length > 20_000 ? compact : JSON.stringify(stored, undefined, 2)}\n`;
}
