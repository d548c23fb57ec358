import { mean, sampleCorrelation, standardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { Random } from '../../src/signal/random';
import { SENSOR_MODELS, WEAR_STEPS, readSensor } from '../../src/simulation/sensor';
import { drawSensor } from '../../src/simulation/sensor-faults';
import { STEPS_PER_DAY } from '../../src/simulation/steps';
import { streamsOf } from '../../src/simulation/streams';

const FAULTLESS = { sensor: 'exact', dropouts: 0, calibrations: 0, compressionLows: 0 } as const;

describe('sensor error', () => {
  it("has the mean and spread of simglucose's at the 15-minute points", () => {
    const { noise } = SENSOR_MODELS.breton(150_000, new Random(1));
    const knots = [...noise.filter((_, step) => step % 3 === 0)];
    expect(Math.abs(mean(knots) - 0.7)).toBeLessThan(0.4);
    expect(Math.abs(standardDeviation(knots) - 11.8)).toBeLessThan(0.3);
  });

  it("has the G6's bias, noise and memory over many sensors", () => {
    const { gain, noise } = SENSOR_MODELS.vettoretti(100 * WEAR_STEPS, new Random(1));
    expect(mean([...gain.filter((_, step) => step % WEAR_STEPS === 0)])).toBeCloseTo(0.942, 1);
    // The mean sensor has 8.1 mg/dL and p1 / (1 - p2) = 0.899. Redrawing the noisiest lowers the first.
    const errors = Array.from(noise);
    expect(Math.abs(standardDeviation(errors) - 7.5)).toBeLessThan(0.7);
    expect(sampleCorrelation(errors.slice(1), errors.slice(0, -1))).toBeCloseTo(0.899, 1);
  });

  it('reads whole mg/dL within its range', () => {
    const exact = SENSOR_MODELS.exact(1);
    expect([12, 100.4, 612].map((glucose) => readSensor(exact, 0, glucose))).toEqual([40, 100, 400]);
  });
});

describe('sensor faults', () => {
  it('drops out as often as asked, but never at the first reading', () => {
    const { noise } = drawSensor(200, { ...FAULTLESS, dropouts: 1 }, streamsOf(1, 0));
    const gaps = noise.filter((value, step) => Number.isNaN(value) && !Number.isNaN(noise[step - 1]));
    expect(Math.abs(gaps.length - 200)).toBeLessThan(40);
    expect(drawSensor(1, { ...FAULTLESS, dropouts: 24 }, streamsOf(1, 0)).noise[0]).toBe(0);
  });

  it("takes on the meter's error at a calibration", () => {
    const settings = { ...FAULTLESS, sensor: 'vettoretti', calibrations: 2 } as const;
    const { gain, offset, fingersticks } = drawSensor(20, settings, streamsOf(1, 0));
    expect(fingersticks.size).toBeGreaterThan(25);
    for (const [step, meter] of fingersticks) expect(gain[step] * 100 + offset[step]).toBeCloseTo(100 * meter, 9);
  });

  it('reads low under pressure, at night only', () => {
    const { gain } = drawSensor(30, { ...FAULTLESS, compressionLows: 1 }, streamsOf(1, 0));
    expect(Math.min(...gain)).toBeLessThan(0.7);
    expect(new Set(gain.filter((_, step) => step % STEPS_PER_DAY > 7.5 * 12))).toEqual(new Set([1]));
  });
});
