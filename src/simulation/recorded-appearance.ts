import { mean, quantile } from 'simple-statistics';
import type { Grid } from '../recording/grid';
import type { Recording } from '../recording/recording';
import { MINUTES_PER_HOUR, minuteOfDay, type Time } from '../recording/time';
import { interpolateGaps } from '../signal/over-grid';
import { AVERAGE_ADULT, activeInsulin } from './sala-mira/design-model';
import { slidingModeObserver } from './sala-mira/observers';
import { STEPS_PER_HOUR, STEP_MINUTES, toSteps } from './steps';

export const APPEARANCE_SIGNAL = { label: 'Glucose appearance', unit: 'mg/dL/min' } as const;

/** The paper's own. */
const ADULT = AVERAGE_ADULT['uva-padova'];
/** The hours in which a person is taken to fast. */
const NIGHT = { from: 2 * MINUTES_PER_HOUR, to: 6 * MINUTES_PER_HOUR } as const;
/** Insulin given this long before the first reading still acts. */
const LEAD_MINUTES = 8 * MINUTES_PER_HOUR;

/**
 * The rate at which glucose from meals appears, by the sliding-mode observer of Sala-Mira 2019: one value per sample, in
 * mg/dL/min. Undefined for a recording with no insulin. It is for display, and it looks ahead: sensitivity comes from
 * the whole recording, and short gaps are interpolated.
 */
export function estimateAppearance(recording: Recording, grid: Grid): Float64Array | undefined {
  const { times, runs, stepMinutes } = grid;
  if (times.length === 0) return undefined;
  const active = activeInsulinAt(recording, times);
  // The held samples of a 15-minute sensor would otherwise cause a spike at every reading.
  const glucose = interpolateGaps(grid);
  const sensitivity = fastingSensitivity(
    times,
    glucose.map((value, index) => value * active[index]),
  );
  if (sensitivity === undefined) return undefined;

  const appearance = new Float64Array(times.length).fill(NaN);
  for (const { start, end } of runs) {
    const observer = slidingModeObserver({ ...ADULT, SI: sensitivity }, stepMinutes);
    observer(glucose[start], active[start]);
    for (let index = start + 1; index < end; index++) {
      appearance[index] = observer(glucose[index], active[index]);
    }
  }
  return appearance;
}

/** Where no basal rate is recorded, as on injections, it is taken to deliver as much as the boluses do. */
function activeInsulinAt({ boluses, basal: rates }: Recording, times: Float64Array): Float64Array {
  const start = times[0] - LEAD_MINUTES;
  const stepOf = (time: Time): number => toSteps(time - start);
  const bolus = new Float64Array(stepOf(times[times.length - 1]) + 1);
  boluses.times.forEach((time, index) => {
    if (stepOf(time) >= 0 && stepOf(time) < bolus.length) bolus[stepOf(time)] += boluses.values[index];
  });

  const basal = new Float64Array(bolus.length);
  if (rates.times.length === 0) basal.fill(meanRate(bolus, new Set(times.map(stepOf))));
  rates.times.forEach((time, index) => {
    const firstStepFrom = (from: Time): number => Math.max(0, Math.ceil((from - start) / STEP_MINUTES));
    basal.fill(
      rates.values[index],
      index === 0 ? 0 : firstStepFrom(time),
      firstStepFrom(rates.times.at(index + 1) ?? Infinity),
    );
  });
  const active = activeInsulin({ basal, bolus }, basal[0]);
  return times.map((time) => active[stepOf(time)]);
}

/** In U/h, over the steps that the sensor covers. */
function meanRate(bolus: Float64Array, coveredSteps: ReadonlySet<number>): number {
  const units = bolus.reduce((total, dose, step) => total + (coveredSteps.has(step) ? dose : 0), 0);
  return (STEPS_PER_HOUR * units) / coveredSteps.size;
}

/**
 * The S_I at which uptake balances production through the night, so that nothing seems to appear then. With no night,
 * the first quartile of the uptake is used.
 */
function fastingSensitivity(times: Float64Array, uptakes: Float64Array): number | undefined {
  const isNight = (time: Time): boolean => minuteOfDay(time) >= NIGHT.from && minuteOfDay(time) < NIGHT.to;
  const atNight = uptakes.filter((_, index) => isNight(times[index]));
  const fasting = atNight.length > 0 ? mean([...atNight]) : quantile([...uptakes], 0.25);
  return fasting > 0 ? ADULT.EGP / fasting : undefined;
}
