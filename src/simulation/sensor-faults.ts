import type { SettingsOf } from '../detectors/parameters';
import { MINUTES_PER_HOUR } from '../recording/time';
import type { Random } from '../signal/random';
import { SENSOR_MODELS, WEAR_STEPS, type SensorErrors } from './sensor';
import { STEPS_PER_DAY, STEP_MINUTES, toSteps } from './steps';
import type { Streams } from './streams';

export const SENSOR_PARAMETERS = {
  sensor: {
    default: 'vettoretti',
    choices: ['vettoretti', 'breton', 'exact'],
    label: 'Sensor error model',
    meaning: 'The errors are those of a Dexcom G6 (vettoretti), of the UVA/Padova simulator (breton), or none (exact).',
  },
  dropouts: {
    default: 0,
    range: [0, 24],
    unit: 'per day',
    label: 'Sensor dropouts',
    meaning: 'The readings have this many gaps on average. A gap lasts from 5 minutes to 6 hours.',
  },
  calibrations: {
    default: 0,
    range: [0, 12],
    unit: 'per day',
    meaning: 'The sensor is calibrated this often on average. Its readings then jump to the fingerstick value.',
  },
  compressionLows: {
    default: 0,
    range: [0, 6],
    unit: 'per night',
    meaning: 'Pressure on the sensor during sleep causes false low readings this often on average.',
  },
} as const;

const DROPOUT = { medianMinutes: 30, logSpread: 1, longestMinutes: 360 } as const;
/** The standard deviation of a meter's relative error. */
const METER_ERROR = 0.06;
/** How much of the signal pressure takes away, for how long, and the time constant of its onset and release. */
const COMPRESSION = { depth: [0.2, 0.5], minutes: [20, 70], lagMinutes: 8 } as const;

export interface Sensor extends SensorErrors {
  /** By step, what the meter read as a share of true glucose. */
  readonly fingersticks: ReadonlyMap<number, number>;
}

export function drawSensor(days: number, settings: SettingsOf<typeof SENSOR_PARAMETERS>, streams: Streams): Sensor {
  const errors = SENSOR_MODELS[settings.sensor](days * STEPS_PER_DAY, streams('noise'));
  const fingersticks = calibrate(errors, settings.calibrations, streams('calibrations'));
  compress(errors, settings.compressionLows, streams('compressions'));
  dropOut(errors, settings.dropouts, streams('dropouts'));
  return { ...errors, fingersticks };
}

/** The steps of events that come at random between two hours of the day, `perDay` times on average. */
function eventSteps(steps: number, perDay: number, [from, to]: readonly [number, number], random: Random): number[] {
  const [first, end] = [from, to].map((hour) => toSteps(hour * MINUTES_PER_HOUR));
  const events: number[] = [];
  for (let step = 0; perDay > 0 && step < steps; step++) {
    const stepOfDay = step % STEPS_PER_DAY;
    if (stepOfDay >= first && stepOfDay < end && random.uniform() < perDay / (end - first)) events.push(step);
  }
  return events;
}

/** A calibration replaces the sensor's bias by the meter's. The sensor then drifts on until it is replaced. */
function calibrate({ gain, offset }: SensorErrors, perDay: number, random: Random): Map<number, number> {
  const fingersticks = new Map<number, number>();
  for (const step of eventSteps(gain.length, perDay, [7, 22], random)) {
    const meter = random.normal(1, METER_ERROR);
    const correction = meter / gain[step];
    const replaced = Math.min(gain.length, (Math.floor(step / WEAR_STEPS) + 1) * WEAR_STEPS);
    for (let later = step; later < replaced; later++) gain[later] *= correction;
    offset.fill(0, step, replaced);
    fingersticks.set(step, meter);
  }
  return fingersticks;
}

function compress({ gain }: SensorErrors, perNight: number, random: Random): void {
  const settled = (steps: number): number =>
    1 - Math.exp((-Math.max(0, steps) * STEP_MINUTES) / COMPRESSION.lagMinutes);
  for (const start of eventSteps(gain.length, perNight, [0, 5], random)) {
    const depth = random.uniform(...COMPRESSION.depth);
    const released = start + toSteps(random.uniform(...COMPRESSION.minutes));
    for (let step = start; step < Math.min(gain.length, released + toSteps(MINUTES_PER_HOUR)); step++) {
      gain[step] *= 1 - depth * (settled(step - start) - settled(step - released));
    }
  }
}

function dropOut({ noise }: SensorErrors, perDay: number, random: Random): void {
  for (const start of eventSteps(noise.length, perDay, [0, 24], random)) {
    const minutes = DROPOUT.medianMinutes * Math.exp(random.normal(0, DROPOUT.logSpread));
    // The first reading always comes, so that every therapy starts from one.
    noise.fill(NaN, start + 1, start + 1 + Math.max(1, toSteps(Math.min(minutes, DROPOUT.longestMinutes))));
  }
}
