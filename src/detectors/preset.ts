import * as v from 'valibot';
import { UsageError, choose } from '../errors';
import { STORED_ENTRIES, checkStored, damaged } from '../stored';
import type { Detector } from './detector';
import { resolveSettings, type Settings } from './parameters';

export const PRESET_HEADER = { format: 'prandial-preset', version: 1 } as const;

const SETTINGS = v.pipe(
  // A record alone would take a list too.
  v.custom((value) => !Array.isArray(value), 'the settings must be an object of names and values'),
  v.record(v.string(), v.union([v.number(), v.string(), v.boolean()])),
);

const PRESET = v.object({
  ...STORED_ENTRIES,
  /** Every parameter, so that a later change of a default does not change the preset. */
  settings: SETTINGS,
  /** Changes to `settings` for some people. */
  people: v.optional(v.array(v.object({ id: v.string(), settings: SETTINGS }))),
});

/** Tuned settings, as they are saved. */
export type SavedPreset = v.InferOutput<typeof PRESET>;

/** Takes a parsed preset file, or what `tune` gives. */
export function checkPreset(given: unknown): SavedPreset {
  return checkStored(unwrap(given), PRESET_HEADER, PRESET);
}

function unwrap(given: unknown): unknown {
  return v.is(v.object({ kind: v.literal('tuning'), preset: v.unknown() }), given) ? given.preset : given;
}

/** Checking all the entries for each person would take quadratic time. */
function narrowTo(personId: string, json: unknown): unknown {
  if (!v.is(v.object({ people: v.instance(Array) }), json)) return json;
  return { ...json, people: json.people.filter((entry) => (entry as { id?: unknown } | null)?.id === personId) };
}

/** What a named or a saved preset changes, for one person or for anyone. */
export function presetSettings(detector: Detector, preset: unknown, personId?: string): Partial<Settings> {
  if (typeof preset === 'string') return choose('preset', preset, detector.presets);
  const saved = checkPreset(personId === undefined ? preset : narrowTo(personId, unwrap(preset)));
  if (saved.detector !== detector.id) {
    throw new UsageError(
      `This preset was tuned for ${saved.detector}, not for ${detector.id}. Choose the detector that it was tuned for.`,
    );
  }
  const settings = { ...saved.settings, ...saved.people?.find(({ id }) => id === personId)?.settings };
  try {
    return resolveSettings(detector.parameters, settings);
  } catch (error) {
    throw error instanceof UsageError ? damaged(saved.format, 'its settings', error.message.replace(/\.$/, '')) : error;
  }
}
