import fc from 'fast-check';
import { mean, median, sampleStandardDeviation } from 'simple-statistics';
import { describe, expect, it } from 'vitest';
import { metrics, toMarkdown, toView, type SubjectMetrics } from '../../src/index';
import { findEpisodes } from '../../src/metrics/episodes';
import { interpolate } from '../../src/metrics/interpolate';
import { usualMealtimes } from '../../src/metrics/mealtimes';
import { profileAt } from '../../src/metrics/profile';
import { highBloodGlucoseIndex, lowBloodGlucoseIndex } from '../../src/signal/risk-index';
import { daily, datasetOf, recordingOf, type Trace } from '../detectors/traces';

const RUNS = { seed: 16, numRuns: 60 };

const level = fc.integer({ min: 40, max: 400 });
/** Stretches of one level and gaps, from one reading up to some days. */
const traces: fc.Arbitrary<Trace> = fc.record({
  stepMinutes: fc.constantFrom(1, 5, 7, 15, 60),
  glucose: fc
    .tuple(
      level,
      fc.array(fc.tuple(fc.option(level, { nil: NaN }), fc.integer({ min: 1, max: 30 })), {
        maxLength: 60,
        size: 'max',
      }),
    )
    .map(([first, stretches]) => [first, ...stretches.flatMap(([value, length]) => Array<number>(length).fill(value))]),
});

const subjectOf = (trace: Trace) => metrics(datasetOf(trace)).subjects[0];
const always = (check: (trace: Trace) => void) => fc.assert(fc.property(traces, check), RUNS);
const isAscending = (values: readonly number[]) =>
  values.every((value, at) => at === 0 || value >= values[at - 1] - 1e-9);
const near = (value: number | null) => (value === null ? null : expect.closeTo(value, 6));

describe('for any trace', () => {
  it('every figure is finite or null, and is shown as such', () =>
    always((trace) => {
      const report = metrics(datasetOf(trace));
      const numbers = Object.values(report.subjects[0]).filter((value) => typeof value === 'number');
      expect(numbers.filter((value) => !(Number.isFinite(value) && value >= 0))).toEqual([]);
      expect(report.subjects[0].wear ?? 0).toBeLessThanOrEqual(100);
      expect(toMarkdown(toView(report, { textOnly: true }))).not.toMatch(/NaN|Infinity|undefined|null/);
    }));

  it('the summary is that of plain code', () =>
    always((trace) => {
      const values = trace.glucose.filter((value) => !Number.isNaN(value));
      const share = (low: number, high: number) => 100 * mean(values.map((value) => +(value >= low && value <= high)));
      expect(subjectOf(trace)).toMatchObject({
        meanGlucose: near(mean(values)),
        medianGlucose: median(values),
        sd: near(values.length > 1 ? sampleStandardDeviation(values) : null),
        timeBelow54: near(share(0, 53)),
        timeInRange: near(share(70, 180)),
        timeInTightRange: near(share(70, 140)),
        timeAbove250: near(share(251, 400)),
        lbgi: near(lowBloodGlucoseIndex(values)),
        hbgi: near(highBloodGlucoseIndex(values)),
      });
    }));

  it('no figure depends on the date', () =>
    always(({ glucose }) => {
      const figures = (subject: SubjectMetrics) => ({ ...subject, first: '', last: '' });
      const later = [...Array<number>(3 * 288).fill(NaN), ...glucose];
      expect(figures(subjectOf({ glucose: later }))).toEqual(figures(subjectOf({ glucose })));
    }));

  it('the measures of variability double with glucose', () =>
    always((trace) => {
      const [once, twice] = [trace, { ...trace, glucose: trace.glucose.map((value) => 2 * value) }].map(subjectOf);
      for (const name of ['sd', 'mage', 'modd', 'conga1', 'conga24'] as const) {
        expect(twice[name], name).toEqual(near(once[name] && 2 * once[name]));
      }
    }));

  it('the percentiles of the profile are in order', () =>
    always((trace) => {
      const hours = subjectOf(trace).agp.filter((hour) => hour !== null);
      expect(hours.filter((hour) => !isAscending(Object.values(hour)))).toEqual([]);
    }));

  it('the episodes are those that a regular expression finds', () =>
    always(({ glucose }) => {
      const trace = interpolate(recordingOf({ glucose }), 5);
      const letters = Array<string>(glucose.length).fill(' ');
      trace.times.forEach((time, point) => (letters[time / 5] = trace.values[point] > 180 ? 'H' : 'n'));
      const matches = letters.join('').matchAll(/HHH(?:n{0,2}H)*(?:n{1,2}(?= |$))?/g);
      const expected = Array.from(matches, ({ index, 0: text }) => ({
        from: 5 * index,
        to: 5 * (index + text.length),
      }));
      expect(findEpisodes(trace, 'hyperLevel1')).toEqual(expected);
    }));
});

describe('a sine wave that repeats every day', () => {
  const wave = (amplitude: number, cycles: number, minute: number) =>
    200 + amplitude * Math.sin((2 * Math.PI * cycles * minute) / 1440);
  const weekOf = (amplitude: number, cycles: number) =>
    subjectOf({ glucose: Array.from({ length: 7 * 288 }, (_, step) => wave(amplitude, cycles, 5 * step)) });
  const amplitudes = fc.integer({ min: 10, max: 150 });

  it('has the MAGE, MODD and CONGA that follow from its formula', () => {
    const property = fc.property(amplitudes, fc.constantFrom(2, 3, 4), (amplitude, cycles) => {
      const { mageFalls, modd, conga1 } = weekOf(amplitude, cycles);
      expect(mageFalls).toBeCloseTo(2 * amplitude, 6);
      expect(modd).toBeCloseTo(0, 6);
      expect(conga1 / (Math.SQRT2 * amplitude * Math.sin((Math.PI * cycles) / 24))).toBeCloseTo(1, 2);
    });
    fc.assert(property, { ...RUNS, numRuns: 15 });
  });

  it('is the median of its profile, which joins up at midnight', () => {
    const { agp } = weekOf(100, 1);
    for (let minute = 0; minute <= 1440; minute += 20) {
      expect(Math.abs(profileAt(agp, minute).p50 - wave(100, 1, minute))).toBeLessThan(2.5);
    }
    expect(profileAt(agp, 1440)).toEqual(profileAt(agp, 0));
  });
});

it('usual mealtimes are found at any time of day, midnight too, and a rare meal makes none', () => {
  const property = fc.property(fc.integer({ min: 0, max: 287 }), (step) => {
    const hours = [0, 5, 11].map((hour) => step / 12 + hour);
    const scattered = daily(15, hours).map((time, meal) => Math.round(time) + 10 * ((Math.floor(meal / 3) % 5) - 2));
    const minutes = hours.map((hour) => Math.round(60 * hour) % 1440).sort((a, b) => a - b);
    const rare = daily(2, [step / 12 + 17]);
    expect(usualMealtimes([...scattered, ...rare])).toEqual(minutes.map((minute) => ({ minute, days: 15 })));
  });
  fc.assert(property, RUNS);
});
