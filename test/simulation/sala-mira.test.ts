import fc from 'fast-check';
import { mean } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import type { Random } from '../../src/signal/random';
import { drawPatient } from '../../src/simulation/patients/population';
import { BolusSeries, type Observation } from '../../src/simulation/sala-mira/bolusing';
import { Controller, onBoardLimit } from '../../src/simulation/sala-mira/controller';
import {
  AVERAGE_ADULT,
  InsulinModel,
  activeInsulin,
  fastingSlope,
  linearise,
  steadyInsulin,
  type DesignModel,
} from '../../src/simulation/sala-mira/design-model';
import {
  fitDesignModel,
  fitSensitivity,
  identificationTrajectory,
} from '../../src/simulation/sala-mira/fit-design-model';
import {
  LARGEST_INJECTION,
  extendedStateObserver,
  slidingModeObserver,
} from '../../src/simulation/sala-mira/observers';
import { describeShared } from '../shared';
import { simglucosePatients } from './patients';

const ADULT = AVERAGE_ADULT['uva-padova'];
const PATIENT = { model: 'uva-padova', basalRate: 1, carbRatio: 10, correctionFactor: 40, dailyInsulin: 50 } as const;

/** Glucose of the design model itself, from 120 mg/dL. */
function modelGlucose(model: DesignModel, appearance: ArrayLike<number>, activeAt: (step: number) => number) {
  let glucose = 120;
  return Float64Array.from(appearance, (rate, step) => {
    const before = glucose;
    glucose += 5 * (fastingSlope(model, glucose, activeAt(step)) + rate);
    return before;
  });
}

describe('the design model', () => {
  it('holds τ1 minutes of the basal rate on board, and all of a bolus', () => {
    const model = new InsulinModel(1.2);
    expect(model.onBoard).toBeCloseTo((1.2 * 82.82) / 60, 9);
    model.step(1.2, 3);
    expect(model.onBoard).toBeCloseTo((1.2 * 82.82) / 60 + 3, 9);
  });

  it('has the production that fits the median Hovorka adult best', () => {
    const medians = { normal: () => 0, uniform: (low: number, high: number) => (low + high) / 2 };
    const patient = drawPatient('median', medians as unknown as Random);
    const trajectory = identificationTrajectory(patient);
    const { EGP, VG } = AVERAGE_ADULT.hovorka;
    const errorAt = (change: number) => fitSensitivity({ EGP: EGP + change, VG }, trajectory, patient.basalRate).error;
    expect(errorAt(0)).toBeLessThan(Math.min(errorAt(-0.1), errorAt(0.1)));
  });

  it('loses only the product of the two deviations when it is linearised', () => {
    const model = { ...ADULT, SI: ADULT.EGP / 120 / steadyInsulin(1) };
    fc.assert(
      fc.property(fc.integer({ min: 40, max: 400 }), fc.integer({ min: 0, max: 100 }), (glucose, active) => {
        const lost = fastingSlope(linearise(model, 1), glucose, active) - fastingSlope(model, glucose, active);
        expect(lost).toBeCloseTo(model.SI * (glucose - 120) * (active - steadyInsulin(1)), 4);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  it('recovers the sensitivity that made a trace', () => {
    const basal = new Float64Array(300).fill(1);
    const bolus = basal.map((_, step) => (step === 50 ? 5 : 0));
    const appearance = basal.map((_, step) => (step >= 50 && step < 80 ? 2 : 0));
    const active = activeInsulin({ basal, bolus }, 1);
    fc.assert(
      fc.property(fc.double({ min: 1e-4, max: 3e-3, noNaN: true }), (sensitivity) => {
        const plasmaGlucose = modelGlucose({ ...ADULT, SI: sensitivity }, appearance, (step) => active[step]);
        expect(
          fitSensitivity(ADULT, { plasmaGlucose, appearance, basal, bolus }, 1).model.SI / sensitivity,
        ).toBeCloseTo(1, 3);
      }),
      { seed: 1, numRuns: 20 },
    );
  });
});

describeShared('the fitted sensitivity', () => {
  it("is within a standard deviation of the paper's, for the ten adults", () => {
    const adults = simglucosePatients().filter(({ id }) => id.startsWith('adult'));
    expect(Math.abs(mean(adults.map((adult) => fitDesignModel(adult).SI)) - 6.923e-4)).toBeLessThan(2.414e-4);
  });
});

describe('the observers of appearance', () => {
  const active = steadyInsulin(1);
  const model = { ...ADULT, SI: ADULT.EGP / 120 / active };
  const settle = (observer: ReturnType<typeof slidingModeObserver>, rate: number) =>
    modelGlucose(model, Array(200).fill(rate), () => active).map((glucose) => observer(glucose, active))[199];

  it('both find any steady rate', () => {
    fc.assert(
      fc.property(fc.double({ min: -1, max: 6, noNaN: true }), (rate) => {
        expect(settle(slidingModeObserver(model, 5), rate)).toBeCloseTo(rate, 6);
        expect(settle(extendedStateObserver(linearise(model, 1), 5, 5), rate)).toBeCloseTo(rate, 3);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('follows a step through the 5-minute filter alone, with no chatter', () => {
    const observer = slidingModeObserver(model, 5);
    const estimates = modelGlucose(model, [3, 3, 3, 3], () => active).map((glucose) => observer(glucose, active));
    estimates.forEach((estimate, step) => expect(estimate).toBeCloseTo(3 * (1 - Math.exp(-step)), 9));
  });

  it('injects no more than κ', () => {
    expect(settle(slidingModeObserver(model, 5), 20)).toBeCloseTo(LARGEST_INJECTION, 6);
  });

  it('takes no jump across a gap for a meal', () => {
    for (const observer of [slidingModeObserver(model, 5), extendedStateObserver(linearise(model, 1), 5, 5)]) {
      expect([120, 120, NaN, 250].map((glucose) => observer(glucose, active))[3]).toBeCloseTo(0, 4);
    }
  });
});

describe('the controller', () => {
  const hold = (glucose: number, steps: number, isRaised = false) => {
    const controller = new Controller(PATIENT);
    return Array.from({ length: steps }, () => ({
      rate: controller.step({ glucose, rate: 0 }, 0, isRaised),
      onBoard: controller.insulin.onBoard,
    }));
  };

  it('gives the basal rate at the set-point, and eq. 2 away from it', () => {
    expect(hold(100, 50)[49].rate).toBeCloseTo(1, 9);
    expect(new Controller(PATIENT).step({ glucose: 130, rate: 0.5 }, 0, false)).toBeCloseTo(1 + (30 + 30) / 30, 9);
  });

  it('settles where insulin feedback balances a small error', () => {
    expect(hold(106, 400)[399].rate).toBeCloseTo(1 + 6 / 30 / (1 + 420 / 1116.125), 6);
  });

  it('keeps insulin on board near its limit through a long high', () => {
    const onBoard = hold(220, 300).map((step) => step.onBoard / onBoardLimit(PATIENT));
    expect(Math.max(...onBoard.slice(20))).toBeLessThan(1.2);
    expect(mean(onBoard.slice(20))).toBeGreaterThan(0.9);
  });

  it('shuts the pump off after a bolus, and sooner with the raised W+', () => {
    const stepsToStop = (isRaised: boolean) => {
      const controller = new Controller(PATIENT);
      const rates = [6, 0, 0, 0, 0, 0].map((bolus) => controller.step({ glucose: 220, rate: 2 }, bolus, isRaised));
      return rates.indexOf(0);
    };
    expect([stepsToStop(false), stepsToStop(true)]).toEqual([2, 1]);
  });

  it('gives the basal rate when there is no reading', () => {
    expect(new Controller(PATIENT).step(undefined, 0, false)).toBeCloseTo(1, 9);
  });
});

describe('the bolusing algorithm', () => {
  const at = (time: number, glucose: number, rate = 1, appearance = 4): Observation => ({
    time,
    glucose,
    rate,
    appearance,
  });
  const from = (glucose: number) =>
    new BolusSeries(at(0, glucose), PATIENT, { bolusGrams: 8, bolusDecay: 50, stopSlope: 0.1 });

  it('starts with 8 g, less a correction under the set-point only', () => {
    expect(from(200).firstBolus).toBe(0.8);
    expect(from(84).firstBolus).toBeCloseTo(0.4, 9);
    expect(from(50).firstBolus).toBe(0);
  });

  it('gives the next bolus once the last one is absorbed, by eq. 29-30', () => {
    const series = from(130);
    // 4 mg/dL/min in 158 dL is 3.16 g in five minutes.
    expect([series.step(at(5, 140)), series.step(at(10, 150)), series.raisesOffset]).toEqual([0, 0, false]);
    expect(series.step(at(15, 160, 2))).toBeCloseTo(0.8 + 60 / 40 + 2 * 0.5, 9);
    expect(series.raisesOffset).toBe(true);
    // Those 3.3 U cover 33 g, which take 52 minutes.
    expect(series.step(at(65, 230))).toBe(0);
    expect(series.step(at(70, 220, -1))).toBeCloseTo(0.8 + (Math.exp(-55 / 50) * 120) / 40 - 50 / 85, 9);
  });

  it.each([
    ['back in range', at(60, 179)],
    ['meal absorbed', at(60, 220, 1, 0.5)],
    ['out of time', at(155, 260)],
    ['not rising', at(140, 183)],
  ])('stops for good when %s', (reason, observation) => {
    const series = from(170);
    expect(series.step(at(15, 200))).toBeGreaterThan(0);
    expect(series.step(observation)).toBe(0);
    expect(series.step(at(observation.time + 5, 300, 3, 100))).toBe(0);
    expect([series.stoppedBy, series.raisesOffset]).toEqual([reason, false]);
  });
});
