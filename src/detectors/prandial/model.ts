import * as v from 'valibot';
import { RecurrentEnsemble } from '../../learning/recurrent-ensemble';
import { allLayerShapes } from '../../learning/recurrent-network';
import { LEARNED_NUMBER, STORED_ENTRIES, checkModel } from '../../stored';
import type { Timing } from '../detector';
import { STALE_BOLUS_SLOTS } from './meal-bolus-tracker';
import { TARGETS, networkShape } from './targets';

const TIMINGS = { prandial: 'online', 'prandial-retro': 'retrospective' } as const satisfies Record<string, Timing>;

const POSITIVE = v.pipe(LEARNED_NUMBER, v.gtValue(0));
const NUMBERS = v.pipe(v.array(LEARNED_NUMBER), v.readonly());
const LINE = v.object({ intercept: LEARNED_NUMBER, slope: LEARNED_NUMBER });

const CALIBRATION = v.object({
  /** The evidence that a detection needs at the default sensitivity. */
  threshold: POSITIVE,
  /** From the log of the expected number of meals to the log odds of a match. */
  logOdds: LINE,
  /** From a candidate's size to the log of its grams. */
  logGrams: LINE,
  /** The ends of the range, as multiples of the estimate. */
  gramsFactors: v.pipe(v.array(POSITIVE), v.length(2)),
});

const SHARED = {
  ...STORED_ENTRIES,
  units: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(256)),
  /** An ensemble of networks, each as its layers. */
  networks: v.pipe(v.array(v.array(v.object({ weights: NUMBERS, biases: NUMBERS }))), v.nonEmpty()),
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
export type OnlineModel = v.InferOutput<typeof ONLINE_MODEL>;
export type RetrospectiveModel = v.InferOutput<typeof RETROSPECTIVE_MODEL>;
export type PrandialModel = OnlineModel | RetrospectiveModel;

export function checkOnlineModel(json: unknown): OnlineModel {
  return checkModel(json, 'prandial', withFittingLayers(ONLINE_MODEL));
}

export function checkRetrospectiveModel(json: unknown): RetrospectiveModel {
  return checkModel(json, 'prandial-retro', withFittingLayers(RETROSPECTIVE_MODEL));
}

/** They are loaded at the first call, so that a detector that is never run costs nothing. */
export function lazyNetworks(modelOf: () => PrandialModel): () => RecurrentEnsemble {
  let ensemble: RecurrentEnsemble | undefined;
  return () => (ensemble ??= loadNetworks(modelOf()));
}

function loadNetworks({ detector, units, networks }: PrandialModel): RecurrentEnsemble {
  const shape = networkShape(TIMINGS[detector], units);
  return new RecurrentEnsemble(networks.map((layers) => ({ shape, layers })));
}

function withFittingLayers<Model extends PrandialModel>(
  schema: v.GenericSchema<unknown, Model>,
): v.GenericSchema<unknown, Model> {
  return v.pipe(
    schema,
    v.check((model: Model) => layersFit(model), 'its layers do not fit together'),
  );
}

function layersFit({ detector, units, networks }: PrandialModel): boolean {
  const shapes = allLayerShapes(networkShape(TIMINGS[detector], units));
  const expected = shapes.map(({ inputs, outputs }) => [inputs * outputs, outputs]).join();
  return networks.every(
    (layers) => layers.map(({ weights, biases }) => [weights.length, biases.length]).join() === expected,
  );
}

export const TRAINING_DATA_CAVEAT =
  'The shipped prandial models were trained on people from the AZT1D and T1D-UOM data sets. A score on the people ' +
  'that a model was trained on is optimistic. For scores on other people, see docs/model-card.md.';
