import type { CarbEntry, Recording, Series } from '../recording/recording';
import type { Trajectory } from './trajectory';
import type { Scenario } from './scenario';
import { SENSOR_RANGE } from './sensor';
import { timeOfStep } from './steps';

/** What a recording that was never on disk calls its file. */
export const SIMULATED_FILE = 'simulation';

/** What the sensor and the pump would have exported, with a diary that misses no meal and no gram. */
export function toRecording(id: string, { meals, sensor }: Scenario, trajectory: Trajectory): Recording {
  const readings = seriesOf(trajectory.readings, (value) => !Number.isNaN(value));
  const rescues = seriesOf(trajectory.rescueGrams, (grams) => grams > 0);
  const carbs: CarbEntry[] = [
    ...meals.map(({ step, grams }) => ({ time: timeOfStep(step), grams })),
    ...Array.from(rescues.times, (time, index) => ({ time, grams: rescues.values[index], treatsHypo: true })),
  ];
  const metered = trajectory.plasmaGlucose.map((glucose, step) =>
    Math.round(glucose * (sensor.fingersticks.get(step) ?? 0)),
  );
  return {
    id,
    files: [SIMULATED_FILE],
    readings: {
      ...readings,
      fileIndices: new Uint16Array(readings.times.length),
      lines: new Uint32Array(readings.times.length).map((_, index) => index + 1),
      outOfRange: new Int8Array(readings.times.length).map((_, index) => sideOfRange(readings.values[index])),
    },
    carbs: carbs.sort((a, b) => a.time - b.time),
    boluses: seriesOf(trajectory.bolus, (units) => units > 0),
    basal: seriesOf(trajectory.basal, (rate, step) => step === 0 || rate !== trajectory.basal[step - 1]),
    calibrations: seriesOf(metered, (glucose) => glucose > 0),
    breaks: [],
  };
}

function sideOfRange(reading: number): number {
  return Number(reading === SENSOR_RANGE.high) - Number(reading === SENSOR_RANGE.low);
}

function seriesOf(values: Float64Array, isKept: (value: number, step: number) => boolean): Series {
  const steps = values.map((_, step) => step).filter((step) => isKept(values[step], step));
  return { times: steps.map(timeOfStep), values: steps.map((step) => values[step]) };
}
