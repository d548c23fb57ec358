import { UsageError, choose } from '../errors';
import { clock } from './clock';
import type { Detector } from './detector';
import { superTwisting } from './super-twisting';

export const DEFAULT_DETECTOR = superTwisting.id;

/** The built-in detectors, by id. */
export const detectors: Readonly<Record<string, Detector>> = Object.fromEntries(
  [superTwisting, clock].map((detector) => [detector.id, detector]),
);

export function findDetector(detectorOrId: Detector | string, model?: unknown): Detector {
  const detector = typeof detectorOrId === 'string' ? choose('detector', detectorOrId, detectors) : detectorOrId;
  if (model === undefined) return detector;
  if (!detector.withModel)
    throw new UsageError(`${detector.id} takes no model. Name the detector that it was made for.`);
  return detector.withModel(model);
}
