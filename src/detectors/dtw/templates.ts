import * as v from 'valibot';
import { MODEL_HEADER, STORED_ENTRIES, checkModel } from '../../stored';
import { FINGERPRINTS } from '../fingerprints';
import shipped from './templates.json';

export const TEMPLATE_HEADER = { ...MODEL_HEADER, detector: 'dtw', stepMinutes: 5 } as const;

const TEMPLATE = v.object({
  /** How many meals were averaged. */
  meals: v.pipe(v.number(), v.integer(), v.minValue(1)),
  /** Glucose scaled from 0 to 1, one value per step from the start of the rise. */
  shape: v.pipe(v.array(v.pipe(v.number(), v.minValue(0), v.maxValue(1))), v.minLength(2), v.maxLength(288)),
});

const MODEL = v.object({
  ...STORED_ENTRIES,
  trainedOn: v.optional(FINGERPRINTS),
  detector: v.literal(TEMPLATE_HEADER.detector),
  stepMinutes: v.literal(TEMPLATE_HEADER.stepMinutes),
  templates: v.object({ breakfast: TEMPLATE, lunch: TEMPLATE, dinner: TEMPLATE }),
});

export type Template = v.InferOutput<typeof TEMPLATE>;

/** What `dtw` has learned, as it is saved. */
export type TemplateModel = v.InferOutput<typeof MODEL>;

export function checkTemplates(given: unknown): TemplateModel {
  return checkModel(given, TEMPLATE_HEADER.detector, MODEL);
}

/** Made by scripts/learn-templates.ts. A test checks them, so start-up does not have to. */
export const SHIPPED_TEMPLATES = shipped as TemplateModel;
