import { describe, expect, it } from 'vitest';
import { pairedT } from '../../src/assessment/paired-tests';
import { salaMira } from '../../src/assessment/protocols/sala-mira';
import type { Trajectory } from '../../src/simulation/trajectory';
import type { Meal } from '../../src/simulation/scenario';
import { timeOfStep } from '../../src/simulation/steps';
import { BandBuilder } from '../../src/simulation/trials/band';
import { onPairs, tabulate } from '../../src/simulation/trials/table';
import { detectionOutcomes, matchAlarms } from '../../src/simulation/trials/detection-outcomes';
import { glucoseOutcomes } from '../../src/simulation/trials/glucose-outcomes';
import { unpairedTest } from '../../src/simulation/trials/unpaired-test';

/** From pairs of a glucose level and how many steps it lasts, on 1 U/h. */
function trajectoryOf(...stretches: [glucose: number, steps: number][]): Trajectory {
  const readings = Float64Array.from(stretches.flatMap(([glucose, steps]) => Array<number>(steps).fill(glucose)));
  const zeros = readings.map(() => 0);
  const others = { plasmaGlucose: readings, appearance: zeros, insulinOnBoard: zeros, rescueGrams: zeros };
  return { ...others, readings, basal: readings.map(() => 1), bolus: zeros.with(0, 5) };
}

const mealAt = (step: number, grams: number) => ({ step, grams, unannounced: false }) as Meal;

describe('glucose outcomes', () => {
  it('share out the readings that came, with 70 and 180 in range', () => {
    const trajectory = trajectoryOf([50, 2], [60, 3], [70, 35], [NaN, 188], [180, 30], [200, 20], [260, 6], [310, 4]);
    expect(glucoseOutcomes(trajectory, [mealAt(0, 30), mealAt(250, 80)])).toMatchObject({
      timeBelow54: 2,
      timeBelow70: 5,
      timeInRange: 65,
      timeAbove180: 30,
      timeAbove250: 10,
      timeAbove300: 4,
      medianGlucose: 180,
      glycemiaRiskIndex: expect.closeTo(3 * 2 + 2.4 * 3 + 1.6 * 10 + 0.8 * 20),
      gramsBeforeVeryHigh: 80,
      mealPeak: 190,
      insulinPerDay: 29,
    });
  });

  it('count a low of 15 minutes as an event, and a short recovery as none', () => {
    const trajectory = trajectoryOf([60, 2], [100, 5], [60, 3], [75, 2], [50, 3], [100, 3], [65, 4]);
    expect(glucoseOutcomes(trajectory, [])).toMatchObject({ level1Events: 2, level2Events: 1 });
  });

  it('count events in the readings that came, so that a dropout neither splits one nor makes one', () => {
    const across = trajectoryOf([100, 3], [60, 3], [NaN, 20], [60, 3], [100, 3]);
    const filled = trajectoryOf([100, 3], [60, 1], [NaN, 4], [60, 1], [100, 3]);
    expect([across, filled].map((one) => glucoseOutcomes(one, []).level1Events)).toEqual([1, 0]);
  });
});

describe('detection outcomes', () => {
  it('look 90 minutes past each false alarm and missed meal', () => {
    const trajectory = trajectoryOf([100, 28], [65, 1], [45, 1], [100, 188], [190, 1], [300, 69]);
    const matches = matchAlarms(salaMira, [mealAt(100, 60), mealAt(200, 40)], [10, 106].map(timeOfStep));
    expect(detectionOutcomes(matches, trajectory)).toMatchObject({
      recall: 50,
      fpPerDay: 1,
      meanDelay: 30,
      meanGramsMissed: 40,
      lowestAfterFalseAlarm: 65,
      highestAfterMiss: 190,
      lowsAfterFalseAlarms: 1,
      highsAfterMisses: 1,
    });
  });
});

describe('statistics over runs', () => {
  it('summarise what is there, and test the pairs that are whole', () => {
    const column = (name: string, values: (number | null)[]) => ({ name, runs: values.map((x) => ({ x })) });
    const columns = [column('a', [1, 2, null, 4, 8]), column('b', [2, 4, 5, 7, null])];
    const table = tabulate({ id: 't', title: 'T' }, { x: { label: 'X', unit: '' } }, columns, {
      reference: 'b',
      test: onPairs(pairedT),
    });
    const [a, b] = table.rows[0].cells;
    expect(a.summary).toEqual({ mean: 3.75, standardDeviation: expect.closeTo(3.0957, 4), q1: 1.75, median: 3, q3: 5 });
    // t = 2 √3 on two degrees of freedom, whose tail is 1 - t / √(t² + 2).
    expect(a.significance).toEqual({
      test: 'paired t',
      p: expect.closeTo(1 - Math.sqrt(12 / 14), 6),
      isSignificant: false,
    });
    expect(b.significance).toBeNull();
  });

  it("give SciPy's p for unpaired samples", () => {
    expect(unpairedTest([4.1, 5.2, 6.3, 5.5, 4.8, 5.9, 5.1], [6.0, 7.4, 5.6, 8.1, 6.9, 7.2])).toEqual({
      test: "Welch's t",
      p: expect.closeTo(0.00705834, 6),
    });
    expect(unpairedTest([1, 1, 2, 2, 2, 3, 3, 40, null], [2, 3, 4, 4, 5, 6, 6])).toEqual({
      test: 'Wilcoxon rank-sum',
      p: expect.closeTo(0.05248131, 6),
    });
  });

  it('draw a band through the gaps of single runs', () => {
    const band = new BandBuilder('arm', 3);
    for (const first of [1, 3, 5]) band.add(Float64Array.of(first, first === 3 ? 7 : NaN, NaN));
    expect(band.build()).toMatchObject({
      mean: Float64Array.of(3, 7, NaN),
      standardDeviation: Float64Array.of(2, 0, NaN),
    });
  });
});
