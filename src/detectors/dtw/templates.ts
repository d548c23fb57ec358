import * as v from 'valibot';
import { DataError } from '../../errors';
import { checkStored } from '../../stored';
import shipped from './templates.json';

export const TEMPLATE_HEADER = { format: 'prandial-model', version: 1, detector: 'dtw', stepMinutes: 5 } as const;

const TEMPLATE = v.object({
  /** How many meals were averaged. */
  meals: v.pipe(v.number(), v.integer(), v.minValue(1)),
  /** Glucose scaled from 0 to 1, one value a step from the foot of the rise. */
  shape: v.pipe(v.array(v.pipe(v.number(), v.minValue(0), v.maxValue(1))), v.minLength(2), v.maxLength(288)),
});

const MODEL = v.object({
  format: v.literal(TEMPLATE_HEADER.format),
  version: v.number(),
  detector: v.literal(TEMPLATE_HEADER.detector),
  stepMinutes: v.literal(TEMPLATE_HEADER.stepMinutes),
  credit: v.optional(v.string()),
  templates: v.object({ breakfast: TEMPLATE, lunch: TEMPLATE, dinner: TEMPLATE }),
});

export type Template = v.InferOutput<typeof TEMPLATE>;

/** What `dtw` has learned, as it is saved. */
export type TemplateModel = v.InferOutput<typeof MODEL>;

/** Takes a parsed model file, or what `learnTemplates` gives. */
export function checkTemplates(given: unknown): TemplateModel {
  const json = v.is(v.object({ kind: v.literal('templates'), model: v.unknown() }), given) ? given.model : given;
  const { detector } = checkStored(json, { ...TEMPLATE_HEADER, version: Infinity }, v.object({ detector: v.string() }));
  if (detector !== TEMPLATE_HEADER.detector) throw new DataError(`This model is for ${detector}, not for dtw.`);
  return checkStored(json, TEMPLATE_HEADER, MODEL);
}

/** Made by scripts/learn-templates.ts. */
export const SHIPPED_TEMPLATES = checkTemplates(shipped);
