import { UsageError, choose } from '../errors';
import { isAlarms, type Alarms } from '../formats/alarms/alarms';
import { chp } from './chp/chp';
import { clock } from './clock';
import { dassau } from './comparators/dassau';
import { loop } from './comparators/loop';
import { oref0 } from './comparators/oref0';
import { samadi } from './comparators/samadi';
import type { Detector } from './detector';
import { dtw } from './dtw/dtw';
import { ensemble } from './ensemble/ensemble';
import { grid } from './grid';
import { heuristic } from './heuristic';
import { detectorOfAlarms } from './listed-alarms';
import { prandial, prandialRetro } from './prandial/shipped';
import { superTwisting } from './super-twisting';
import { superTwisting2019 } from './super-twisting-2019';

export const DEFAULT_DETECTOR = prandial.id;

const BUILT_IN = [
  prandial,
  prandialRetro,
  superTwisting,
  superTwisting2019,
  chp,
  heuristic,
  dtw,
  grid,
  ensemble,
  dassau,
  samadi,
  loop,
  oref0,
  clock,
];

/** The built-in detectors, by id. */
export const detectors: Readonly<Record<string, Detector>> = Object.fromEntries(
  BUILT_IN.map((detector) => [detector.id, detector]),
);

/** A detector, the id of a built-in one, or alarms from a file. */
export type DetectorSource = Detector | string | Alarms;

export function findDetector(detectorOrId: DetectorSource, model?: unknown): Detector {
  if (isAlarms(detectorOrId)) return findDetector(detectorOfAlarms(detectorOrId), model);
  const detector = typeof detectorOrId === 'string' ? choose('detector', detectorOrId, detectors) : detectorOrId;
  if (!(detector as Partial<Detector> | null)?.timing) {
    throw new UsageError("Name a detector, such as 'grid', or give one that defineDetector() made.");
  }
  if (model === undefined) return detector;
  if (!detector.withModel)
    throw new UsageError(`${detector.id} takes no model. Choose the detector that the model is for.`);
  return detector.withModel(model);
}
