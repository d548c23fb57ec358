import * as v from 'valibot';
import { DataError } from './errors';

/** How every file that users keep begins: a model, a preset. */
export interface Stored {
  /** Such as `prandial-model`. */
  readonly format: string;
  /** Raised whenever an older release could not read the file. Older versions must stay readable. */
  readonly version: number;
}

export const MODEL_HEADER = { format: 'prandial-model', version: 1 } as const;
/** Of any detector. */
export const NEWEST_MODEL_VERSION = 2;

const HEADER = v.object({ format: v.string(), version: v.number() });
const VERSION = v.pipe(v.number(), v.integer(), v.minValue(1));

/** Far beyond what any training gives. A larger number could overflow, and the detector would then just be silent. */
const LARGEST_LEARNED = 1e9;
export const LEARNED_NUMBER = v.pipe(v.number(), v.minValue(-LARGEST_LEARNED), v.maxValue(LARGEST_LEARNED));

/** The entries of any stored file's schema. */
export const STORED_ENTRIES = {
  format: v.string(),
  version: VERSION,
  /** The id of the one that it is for. */
  detector: v.string(),
  /** How it was made, for whoever finds the file. */
  note: v.optional(v.string()),
  /** The data that it was learned from, where their licence asks for that. */
  credit: v.optional(v.string()),
};

/** Checks parsed JSON against the newest known `format` and `version`, and then against `schema`. */
export function checkStored<T>(json: unknown, { format, version }: Stored, schema: v.GenericSchema<unknown, T>): T {
  const what = nounOf(format);
  if (!v.is(HEADER, json)) {
    throw new DataError(`This is not a Prandial ${what}: it lacks "format": "${format}" and a version.`);
  }
  if (json.format !== format) {
    throw new DataError(`This is not a Prandial ${what}: its format is "${json.format}". Give one of "${format}".`);
  }
  if (json.version > version) {
    throw new DataError(
      `This ${what} is of version ${json.version}, from a newer Prandial. Update Prandial to use it.`,
    );
  }
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw damaged(format, v.getDotPath(issue) ?? 'its top', issue.message);
}

/** Takes a parsed model file, or what `train` gives. Each detector's models have their own `newest` version. */
export function checkModel<T>(
  given: unknown,
  detectorId: string,
  schema: v.GenericSchema<unknown, T>,
  newest: Stored = MODEL_HEADER,
): T {
  const detector = detectorOfModel(given);
  if (detector !== detectorId) {
    throw new DataError(`This model is for ${detector}, not for ${detectorId}. Name the detector that it is for.`);
  }
  return checkStored(unwrapModel(given), newest, schema);
}

export function detectorOfModel(given: unknown): string {
  const newest = { ...MODEL_HEADER, version: NEWEST_MODEL_VERSION };
  return checkStored(unwrapModel(given), newest, v.object(STORED_ENTRIES)).detector;
}

function unwrapModel(given: unknown): unknown {
  return v.is(v.object({ kind: v.string(), model: v.looseObject({}) }), given) ? given.model : given;
}

export function damaged(format: string, where: string, problem: string): DataError {
  return new DataError(`This ${nounOf(format)} is damaged at ${where} (${problem}). Make it again.`);
}

function nounOf(format: string): string {
  return format.replace('prandial-', '');
}

/** Indented for people to read, unless it is too long for anyone to. */
export function toStoredText(stored: Stored): string {
  const compact = JSON.stringify(stored);
  return `${compact.length > 20_000 ? compact : JSON.stringify(stored, undefined, 2)}\n`;
}
