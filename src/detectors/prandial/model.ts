import * as v from 'valibot';
import { allLayerShapes, type NetworkShape } from '../../learning/recurrent-network';
import { LEARNED_NUMBER, MODEL_HEADER, STORED_ENTRIES, checkModel } from '../../stored';
import type { Timing } from '../detector';
import { FINGERPRINTS } from '../fingerprints';
import { BINS } from './eating-patterns';
import { INPUTS } from './inputs';
import { STALE_BOLUS_SLOTS } from './meal-bolus-tracker';
import { RHYTHM_FEATURES } from './rhythm-prior';
import { TARGETS, networkShape } from './targets';
import { INPUTS as CLOCKED_INPUTS } from './version-1/inputs';

/** The networks of version 1 read the clock. Those of version 2 do not, and come with a time-of-day prior. */
export const PRANDIAL_HEADER = { ...MODEL_HEADER, version: 2 } as const;

const TIMINGS = { prandial: 'online', 'prandial-retro': 'retrospective' } as const satisfies Record<string, Timing>;

const POSITIVE = v.pipe(LEARNED_NUMBER, v.gtValue(0));
const NUMBERS = v.pipe(v.array(LEARNED_NUMBER), v.readonly());
const LINE = v.object({ intercept: LEARNED_NUMBER, slope: LEARNED_NUMBER });

const CALIBRATION = v.object({
  /** The evidence that a detection needs at the default sensitivity. */
  threshold: POSITIVE,
  /** From the log of the expected number of meals to the log odds of a match. */
  logOdds: LINE,
  /** What the person's variability adds to them: where glucose swings widely, more rises have other causes. */
  variabilitySlope: v.optional(LEARNED_NUMBER),
  /** The mean absolute errors on held-out people, of the estimated grams and of a constant guess. */
  gramsErrors: v.optional(v.object({ estimate: LEARNED_NUMBER, constant: LEARNED_NUMBER })),
  /** From a candidate's size to the log of its grams. Absent where that did no better than a constant. */
  logGrams: v.optional(LINE),
  /** The ends of the range, as multiples of the estimate. */
  gramsFactors: v.optional(v.pipe(v.array(POSITIVE), v.length(2))),
});

const RATES = v.pipe(v.array(POSITIVE), v.length(BINS.count), v.readonly());

const PRIOR = v.object({
  patterns: v.pipe(v.array(v.object({ share: POSITIVE, logged: RATES, predicted: RATES })), v.nonEmpty()),
  intercept: LEARNED_NUMBER,
  weights: v.pipe(v.array(LEARNED_NUMBER), v.length(RHYTHM_FEATURES), v.readonly()),
});

const SHARED = {
  ...STORED_ENTRIES,
  trainedOn: v.optional(FINGERPRINTS),
  units: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(256)),
  /** An ensemble of networks, each as its layers. */
  networks: v.pipe(v.array(v.array(v.object({ weights: NUMBERS, biases: NUMBERS }))), v.nonEmpty()),
  /** In every model of version 2, and in none of version 1. */
  prior: v.optional(PRIOR),
  calibration: CALIBRATION,
};

const ONLINE_MODEL = v.object({
  ...SHARED,
  detector: v.literal('prandial'),
  diary: v.object({ calibration: CALIBRATION }),
  /** Absent if nobody in training had boluses that were recorded apart from their meals. */
  insulin: v.optional(
    v.object({
      calibration: CALIBRATION,
      factors: v.pipe(
        v.array(v.pipe(v.array(POSITIVE), v.length(TARGETS.online.slots.length))),
        v.length(STALE_BOLUS_SLOTS + 1),
      ),
    }),
  ),
});

const RETROSPECTIVE_MODEL = v.object({ ...SHARED, detector: v.literal('prandial-retro') });

export type Line = v.InferOutput<typeof LINE>;
export type Calibration = v.InferOutput<typeof CALIBRATION>;
export type PriorModel = v.InferOutput<typeof PRIOR>;
export type OnlineModel = v.InferOutput<typeof ONLINE_MODEL>;
export type RetrospectiveModel = v.InferOutput<typeof RETROSPECTIVE_MODEL>;
export type PrandialModel = OnlineModel | RetrospectiveModel;

export function checkOnlineModel(json: unknown): OnlineModel {
  return checkModel(json, 'prandial', withFittingParts(ONLINE_MODEL), PRANDIAL_HEADER);
}

export function checkRetrospectiveModel(json: unknown): RetrospectiveModel {
  return checkModel(json, 'prandial-retro', withFittingParts(RETROSPECTIVE_MODEL), PRANDIAL_HEADER);
}

export function shapeOf({ detector, version, units }: PrandialModel): NetworkShape {
  const timing = TIMINGS[detector];
  return networkShape(timing, version === 1 ? CLOCKED_INPUTS : INPUTS[timing], units);
}

function withFittingParts<Model extends PrandialModel>(
  schema: v.GenericSchema<unknown, Model>,
): v.GenericSchema<unknown, Model> {
  return v.pipe(
    schema,
    v.check(({ version, prior }: Model) => (version === 1) === !prior, 'its prior does not fit its version'),
    v.check((model: Model) => layersFit(model), 'its layers do not fit together'),
  );
}

function layersFit(model: PrandialModel): boolean {
  const shapes = allLayerShapes(shapeOf(model));
  const expected = shapes.map(({ inputs, outputs }) => [inputs * outputs, outputs]).join();
  return model.networks.every(
    (layers) => layers.map(({ weights, biases }) => [weights.length, biases.length]).join() === expected,
  );
}
