import { describe, expect, it } from 'vitest';
import { Random } from '../../src/signal/random';
import { hovorkaBasalRate, type HovorkaParameters } from '../../src/simulation/patients/hovorka';
import { absorptionHalfTime, mealTest } from '../../src/simulation/patients/patient';
import { drawPatient } from '../../src/simulation/patients/population';
import { readSimglucosePatients } from '../../src/simulation/patients/simglucose-tables';
import { describeShared } from '../shared';
import { simglucosePatients, simglucoseTables } from './patients';

const MINUTES = [30, 60, 120, 240, 480];
const largestError = (glucose: Float64Array, expected: number[]) =>
  Math.max(...MINUTES.map((minute, index) => Math.abs(glucose[minute] - expected[index])));

describe('the Hovorka model', () => {
  // prettier-ignore
  const parameters: HovorkaParameters = {
    form: 'original', W: 75, EGP0: 0.0161, F01: 0.0097, k12: 0.066, ka1: 0.006, ka2: 0.06, ka3: 0.03, ST: 51.2e-4,
    SD: 8.2e-4, SE: 520e-4, ke: 0.138, VI: 0.12, VG: 0.16, tI: 55, tG: 40, tS: 12, AG: 0.8, renalRate: 0.003,
    renalThreshold: 9, fastingGlucose: 100,
  };
  const nominal = { model: 'hovorka', parameters, basalRate: hovorkaBasalRate(parameters) } as const;

  it('finds the basal rate that the closed form gives', () => {
    expect(nominal.basalRate).toBeCloseTo(0.42023, 5);
  });

  it.each([
    [0, [136.61, 199.89, 265.56, 254.8, 190.72]],
    [2, [132.1, 168.79, 158.47, 107.13, 94.23]],
    [4, [127.67, 140.47, 90.65, 42.23, 72.68]],
  ])('matches an independent coding after 50 g and %d U', (bolus, expected) => {
    expect(largestError(mealTest(nominal, { grams: 50, bolus, minutes: 480 }), expected)).toBeLessThan(0.01);
  });

  it('absorbs half of a meal at 1.678 tG, and half the time of eating it', () => {
    expect(Math.abs(absorptionHalfTime(nominal) - (1.678 * 40 + 6))).toBeLessThan(1);
  });
});

describe('a drawn patient', () => {
  const patients = Array.from({ length: 40 }, (_, seed) => drawPatient('p', new Random(seed)));

  it('is steady on the basal rate', () =>
    patients.forEach((patient) => {
      expect(mealTest(patient, { grams: 0, bolus: 0, minutes: 600 }).at(-1)).toBeCloseTo(117, 4);
    }));

  it('is on target four hours after a meal and its bolus, unless more insulin would risk a low', () =>
    patients.forEach((patient) => {
      const glucose = mealTest(patient, { grams: 60, bolus: 60 / patient.carbRatio, minutes: 480 });
      const [aboveTarget, aboveLowest] = [glucose[240] - 110, Math.min(...glucose) - 80];
      expect(Math.abs(Math.min(aboveTarget, aboveLowest))).toBeLessThan(2);
    }));

  it('receives in plasma the available share of every gram', () =>
    patients.forEach((patient) => {
      const rates = mealTest(patient, { grams: 50, bolus: 0, minutes: 1200 }, (b) => b.appearance() * b.glucoseVolume);
      expect(rates.reduce((sum, rate) => sum + rate) / 1000).toBeCloseTo(0.8 * 50, 2);
    }));
});

describeShared('the UVA/Padova model', () => {
  it.each([
    ['adolescent#001', 0, [151.57, 166.23, 186.92, 192.75, 155.54]],
    ['adolescent#001', 50 / 12, [150.67, 157.43, 145.75, 124.62, 124.18]],
    ['adult#001', 0, [150.45, 181.94, 195.85, 209.02, 169.13]],
    ['adult#001', 5, [150.09, 178.4, 176.81, 163.56, 121.05]],
    ['child#001', 0, [201.36, 298.23, 366.69, 381.19, 278.85]],
    ['child#001', 2, [192.67, 218.77, 111.86, 72.0, 93.39]],
  ])('matches simglucose for %s after 50 g and %d U', (id, bolus, expected) => {
    const [patient] = simglucosePatients().filter((candidate) => candidate.id === id);
    const glucose = mealTest(patient, { grams: 50, bolus, minutes: 480 }, (metabolism) =>
      metabolism.interstitialGlucose(),
    );
    expect(largestError(glucose, expected)).toBeLessThan(0.05);
  });

  it('joins the two tables by name', () => {
    const patients = simglucosePatients();
    expect(patients).toHaveLength(30);
    expect(patients[10]).toMatchObject({ id: 'adult#001', carbRatio: 10, dailyInsulin: 50.416652 });
  });

  it.each([
    ['parameters', 'kabs', 'other', 'vpatient_params.csv, line 1: There is no column kabs. Use a copy'],
    ['parameters', ',68.706,', ',heavy,', 'vpatient_params.csv, line 2: BW is "heavy". Give a number.'],
    ['parameters', ',68.706,', ',', 'vpatient_params.csv, line 2: This row does not fit the header.'],
    ['parameters', ',1.21697571391,', ',5,', 'line 2: The glucose of adolescent#001 does not hold steady'],
    ['parameters', /\n[^]*/, '', 'vpatient_params.csv: There are no patients.'],
    ['therapy', 'adolescent#002', 'nobody', 'line 3: adolescent#002 has no row in Quest.csv.'],
    ['therapy', '#001,12,', '#001,0,', 'Quest.csv, line 2: CR is 0. Give a number above 0.'],
  ] as const)('says what is wrong when the %s table has %s changed to "%s"', (table, from, to, message) => {
    const tables = simglucoseTables();
    tables[table].text = tables[table].text.replace(from, to);
    expect(() => readSimglucosePatients(tables)).toThrow(message);
  });
});
