import type { Recording } from '../../recording/recording';
import type { Random } from '../../signal/random';
import { enrol, type Participant } from '../../simulation/enrol';
import { drawMeals, withRandomVariation, type Routine, type Scenario } from '../../simulation/scenario';
import { selfCare } from '../../simulation/self-care';
import { readSensor } from '../../simulation/sensor';
import { drawSensor, type Sensor } from '../../simulation/sensor-faults';
import { simulate } from '../../simulation/simulate';
import { STEPS_PER_DAY, STEP_MINUTES } from '../../simulation/steps';
import { toRecording } from '../../simulation/to-recording';
import { simulateTrajectory } from '../../simulation/trajectory';

const ON_INSULIN = { people: 10, days: 8, missedBoluses: 30, compressionLows: 0.5 } as const;

/** Each of these people draws one value from every range. */
const SELF_REGULATING = {
  people: 90,
  days: 3,
  /** They take these in turn. */
  mealsPerDay: [0, 0, 1, 2, 3, 4],
  grams: [30, 90],
  fastingGlucose: [80, 150],
  /** The standard deviation of the log of fasting glucose, over hours. */
  drift: [0, 0.05],
  clearanceMinutes: [10, 60],
  /** mg/dL, after the largest meal. */
  highestRise: [40, 170],
  /** As a multiple of the modelled sensor's. Many sensors smooth their readings. */
  noise: [0.15, 1],
  /** mg/dL. */
  whiteNoise: [0, 3],
  compressionLows: [0, 0.5],
} as const;
const DRIFT_HOURS = 3;

/** They take seconds to simulate, and one training often follows another. */
let latest: { readonly seed: number; readonly recordings: readonly Recording[] } | undefined;

/**
 * They are added to every training set. Their labels are exact, unlike a diary's, and they have days that no study has:
 * fasts, a single meal, and hours of nothing but sensor noise.
 */
export function virtualPatients(seed: number): readonly Recording[] {
  if (latest?.seed !== seed) latest = { seed, recordings: simulateAll(seed) };
  return latest.recordings;
}

function simulateAll(seed: number): Recording[] {
  const participantOf = enrol({ seed, group: 'adults' }, undefined);
  const { people, mealsPerDay } = SELF_REGULATING;
  const selfRegulating = Array.from({ length: people }, (_, person) =>
    selfRegulatingPerson(participantOf(ON_INSULIN.people + person), mealsPerDay[person % mealsPerDay.length]),
  );
  return [...simulate({ ...ON_INSULIN, seed }).recordings, ...selfRegulating];
}

/** A person with the gut of a virtual patient, whose glucose returns to its fasting level by itself. */
function selfRegulatingPerson({ patient, streams }: Participant, mealsPerDay: number): Recording {
  const { days, fastingGlucose, drift, clearanceMinutes, highestRise, compressionLows } = SELF_REGULATING;
  const random = streams('habits');
  const steady = new Float64Array(days * STEPS_PER_DAY).fill(1);
  const faults = { dropouts: 0, calibrations: 0, compressionLows: random.uniform(...compressionLows) };
  const scenario: Scenario = {
    meals: drawMeals(drawRoutine(mealsPerDay, random), days, random),
    sensitivity: steady,
    sensor: withOwnNoise(drawSensor(days, { sensor: 'vettoretti', ...faults }, streams), random),
  };
  const therapy = selfCare(patient, { bolusDelay: 0, correctHighs: false, treatLows: false }, random);
  const trajectory = simulateTrajectory(patient, scenario, therapy);

  const rises = clearInOneCompartment(trajectory.appearance, random.uniform(...clearanceMinutes));
  const gain = mealsPerDay === 0 ? 0 : random.uniform(...highestRise) / Math.max(...rises);
  const level = random.uniform(...fastingGlucose);
  const readings = withRandomVariation(steady, random.uniform(...drift), DRIFT_HOURS, random).map((factor, step) =>
    readSensor(scenario.sensor, step, level * factor + gain * rises[step]),
  );
  return toRecording(patient.id, scenario, { ...trajectory, readings, bolus: new Float64Array() });
}

/** The networks have no clock, so only the time between meals matters. */
function drawRoutine(mealsPerDay: number, random: Random): Routine {
  const hoursApart = random.uniform(3.5, 5.5);
  const schedule = Array.from({ length: mealsPerDay }, (_, meal) => ({
    name: 'meal',
    hour: 6 + meal * hoursApart,
    grams: SELF_REGULATING.grams,
  }));
  return { schedule, timeSpread: 30, sizeSpread: 0.1 };
}

function withOwnNoise(sensor: Sensor, random: Random): Sensor {
  const [scale, white] = [random.uniform(...SELF_REGULATING.noise), random.uniform(...SELF_REGULATING.whiteNoise)];
  return { ...sensor, noise: sensor.noise.map((error) => random.normal(scale * error, white)) };
}

function clearInOneCompartment(appearance: Float64Array, clearanceMinutes: number): Float64Array {
  const kept = Math.exp(-STEP_MINUTES / clearanceMinutes);
  let rise = 0;
  return appearance.map((rate) => (rise = kept * rise + rate));
}
