import type { Recording } from '../../recording/recording';
import { Random } from '../../signal/random';
import { SENSOR_MODELS, readSensor } from '../../simulation/sensor';
import { simulate } from '../../simulation/simulate';

const EATING = { people: 14, days: 10, missedBoluses: 30, compressionLows: 0.3 } as const;
const FASTING = { people: 6, days: 4 } as const;
const FASTING_GLUCOSE = [80, 180] as const;

/**
 * They are added to every training set, because their labels are exact, unlike a diary's. Some of them fast, because a
 * network that was trained on no day without meals detects lunch in sensor noise.
 */
export function virtualPatients(seed: number): Recording[] {
  const random = new Random(seed);
  return [
    ...simulate({ ...EATING, seed }).recordings,
    ...simulate({ ...FASTING, seed }).recordings.map((recording) => fasting(recording, random)),
  ];
}

/** The same days, with nothing in them but a sensor's errors. */
function fasting(recording: Recording, random: Random): Recording {
  const { readings } = recording;
  const sensor = SENSOR_MODELS.vettoretti(readings.times.length, random);
  const glucose = random.uniform(...FASTING_GLUCOSE);
  return {
    ...recording,
    readings: { ...readings, values: readings.values.map((_, step) => readSensor(sensor, step, glucose)) },
    carbs: [],
    boluses: { times: new Float64Array(), values: new Float64Array() },
  };
}
