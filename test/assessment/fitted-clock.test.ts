import { describe, expect, it } from 'vitest';
import {
  compare,
  defineDetector,
  detect,
  evaluate,
  protocols,
  toMarkdown,
  toView,
  tune,
  type Dataset,
} from '../../src/index';
import { load } from '../../src/node/index';
import { Random } from '../../src/signal/random';
import { bumps, daily, datasetOf, type Trace } from '../detectors/traces';
import { describeShared, sharedPath } from '../shared';

const DETECTORS = { online: 'grid', retrospective: 'heuristic' } as const;
type Timing = keyof typeof DETECTORS;

const clockOf = (data: Dataset, protocol = 'strict', timing: Timing = 'online') =>
  evaluate(detect(data, DETECTORS[timing]), { protocol }).chance.fittedClock;
const eater = (days: number, times: number[], id = 'p'): Trace => ({
  id,
  glucose: bumps(days, times),
  carbs: times.map((time) => ({ time, grams: 50 })),
});
const minutesOf = (times: string) =>
  times.split(' ').map((time) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3)));

describe('the fitted clock, against a search of every clock', () => {
  // The sensor is on only from 21:00 to 03:00, so that there are few enough clocks to try them all.
  const [NIGHTS, FROM, LENGTH] = [9, 21 * 60, 360];
  const nights = Array.from({ length: NIGHTS }, (_, night) => 1440 * night + FROM);

  function nightEater(id: string, random: Random): Trace {
    const times = nights
      .flatMap((start) => [0, 1, 2].map(() => start - 60 + Math.floor(random.uniform() * (LENGTH + 60))))
      .filter(() => random.uniform() < 0.6)
      .sort((a, b) => a - b);
    return {
      id,
      glucose: Array.from({ length: 288 * (NIGHTS + 1) }, (_, step) =>
        nights.some((start) => 5 * step >= start && 5 * step < start + LENGTH) ? 100 : NaN,
      ),
      carbs: times.map((time) => ({ time, grams: [10, 25, 60, undefined][Math.floor(4 * random.uniform())] })),
      boluses: times.flatMap((time) => (random.uniform() < 0.3 ? [[time - 20, 4] as const] : [])),
      basal: [[0, 1]],
    };
  }
  const random = new Random(1);
  const data = datasetOf(nightEater('a', random), nightEater('b', random));

  /** As minutes from the start of the night, an hour or more apart. */
  function* everyClock(chosen: number[] = []): Generator<number[]> {
    for (let next = (chosen.at(-1) ?? -60) + 60; next < LENGTH; next += 15) {
      yield [...chosen, next];
      yield* everyClock([...chosen, next]);
    }
  }
  const asOffsets = (times: string) =>
    minutesOf(times)
      .map((minute) => (minute - FROM + 1440) % 1440)
      .sort((a, b) => a - b);

  /** The counts of the first, third and further odd days, and of the even days. */
  function countDays(offsets: number[], protocol: string, timing: Timing) {
    const alarms = nights.flatMap((start) => offsets.map((offset) => start + offset));
    const counts = [0, 1].map(() => ({ found: 0, missed: 0, false: 0 }));
    for (const { carbs, boluses } of data.recordings) {
      const matches = protocols[protocol].match(carbs, alarms, timing, boluses.times);
      for (const { time, outcome } of [...matches.meals, ...matches.alarms]) {
        if (outcome === 'found' || outcome === 'missed' || outcome === 'false')
          counts[Math.floor(time / 1440) % 2][outcome]++;
      }
    }
    return counts;
  }
  type Counts = ReturnType<typeof countDays>;
  const total = (counts: Counts, outcome: keyof Counts[0]) => counts.reduce((sum, own) => sum + own[outcome], 0);
  const f1Of = (counts: Counts) =>
    (200 * total(counts, 'found')) / (2 * total(counts, 'found') + total(counts, 'missed') + total(counts, 'false'));

  it.each(Object.keys(protocols).flatMap((id) => [[id, 'online'] as const, [id, 'retrospective'] as const]))(
    'has the best times of the other days, and their counts, under %s, %s',
    (protocol, timing) => {
      const clock = clockOf(data, protocol, timing)!;
      const tried = [...everyClock()].map((offsets) => countDays(offsets, protocol, timing));
      const [odd, even] = clock.foldTimes.map((times) => countDays(asOffsets(times), protocol, timing));

      expect(f1Of([odd[1]])).toBe(Math.max(...tried.map((counts) => f1Of([counts[1]]))));
      expect(f1Of([even[0]])).toBe(Math.max(...tried.map((counts) => f1Of([counts[0]]))));
      expect(f1Of(countDays(asOffsets(clock.times), protocol, timing))).toBe(Math.max(...tried.map(f1Of)));
      const scored = [odd[0], even[1]];
      expect(clock).toMatchObject({
        tp: total(scored, 'found'),
        fn: total(scored, 'missed'),
        fp: total(scored, 'false'),
      });
    },
  );
});

describe('the fitted clock', () => {
  it('finds regular meals at any hours, in the middle of their windows, and has the fields of the score', () => {
    const { pooled, chance } = evaluate(detect(datasetOf(eater(6, daily(6, [2, 11, 16]))), 'heuristic'));
    expect(chance.fittedClock).toMatchObject({ times: '02:00 11:00 16:00', tp: 18, f1: 100, days: pooled.days });
    expect(Object.keys(chance.fittedClock!)).toEqual(expect.arrayContaining(Object.keys(pooled)));
    expect(chance.clock.f1).toBe(0);
  });

  it('has six times at most', () => {
    const clock = clockOf(datasetOf(eater(6, daily(6, [1, 4, 7, 10, 13, 16, 19, 22]))));
    expect(clock).toMatchObject({ tp: 36, fn: 12, fp: 0 });
  });

  it('is never scored on the days that chose its times', () => {
    const times = [0, 1, 2, 3, 4, 5].map((day) => 1440 * day + (day % 2 === 0 ? 480 : 1080));
    const clock = clockOf(datasetOf(eater(6, times)), 'strict', 'retrospective');
    expect(clock).toMatchObject({ foldTimes: ['18:00', '08:00'], tp: 0, fn: 6, fp: 6 });
  });

  it('raises no alarm while the sensor is off', () => {
    const trace = eater(7, daily(7, [8]));
    const glucose = trace.glucose.map((value, step) => (Math.floor(step / 288) === 3 ? NaN : value));
    expect(clockOf(datasetOf({ ...trace, glucose }))).toMatchObject({ tp: 6, fn: 1, fp: 0, days: 6 });
  });

  it("does not change when one person's dates are moved by a day, as they are to hide who it is", () => {
    const times = [0, 1, 2, 3, 4, 5].map((day) => 1440 * day + (day % 2 === 0 ? 480 : 1080));
    const later = eater(
      7,
      times.map((time) => time + 1440),
      'b',
    );
    const moved = { ...later, glucose: later.glucose.map((value, step) => (step < 288 ? NaN : value)) };
    expect(clockOf(datasetOf(eater(6, times), moved))).toEqual(
      clockOf(datasetOf(eater(6, times), eater(6, times, 'b'))),
    );
  });

  it('is the same in evaluate, compare and tune, for any order of the people', () => {
    const people = [7, 8.5, 9].map((hour) => eater(5, daily(5, [hour, 2 * hour]), `p${hour}`));
    const data = datasetOf(...people);
    const [online, retrospective] = [clockOf(data), clockOf(data, 'strict', 'retrospective')];
    expect(online?.times).not.toBe(retrospective?.times);
    expect(clockOf(datasetOf(...people.toReversed()))).toEqual(online);
    const { rows } = compare(data, ['grid', 'chp', 'heuristic'], { sweep: false });
    expect(rows.map(({ evaluation }) => evaluation.chance.fittedClock)).toEqual([online, online, retrospective]);
    expect(tune(data, 'grid', { search: { pause: [60, 120] } }).heldOut?.chance.fittedClock).toEqual(online);
  });
});

describe('the views', () => {
  const viewsOf = (data: Dataset) =>
    [
      detect(data, 'grid'),
      compare(data, ['grid'], { sweep: false }),
      tune(data, 'grid', { search: { pause: [60, 120] } }),
    ].map((result) => toView(result));
  const scoresOf = (data: Dataset) => toMarkdown(toView(evaluate(detect(data, 'grid'))));
  const irregular = [0, 1, 2, 3, 4, 5].map((day) => 1440 * day + 120 + 200 * day);

  it('say so where a detector does not beat the fitted clock', () => {
    const data = datasetOf({ ...eater(6, daily(6, [5, 16])), glucose: bumps(6, daily(6, [5])) });
    for (const view of viewsOf(data)) {
      expect(view.findings).toMatch(/(does not beat|No online detector beats) the fitted clock\./);
      expect(toMarkdown(view)).not.toMatch(/fixed times/i);
    }
    expect(scoresOf(data)).toMatch(/\| Baseline: fitted clock \(05:30, 16:30\) \| 100 \| 100 \| 100\.0 \|/);
  });

  it('mark it in the charts of recall against false alarms and against precision', () => {
    // One meal is late, so the clock finds 11 of 12 and raises one false alarm in six days.
    const [, compared, tuned] = viewsOf(datasetOf(eater(6, daily(6, [5, 16]).with(-1, 5 * 1440 + 1260))));
    const seriesOf = ({ blocks }: typeof compared) =>
      blocks
        .flatMap((block) => (block.type === 'charts' ? block.charts : []))
        .flatMap((chart) => chart.series)
        .findLast(({ name }) => name === 'Baseline: fitted clock');
    const [share, perDay] = [expect.closeTo(1100 / 12, 1), expect.closeTo(1 / 6, 2)];
    expect(seriesOf(compared)).toMatchObject({ x: [perDay], y: [share] });
    expect(seriesOf(tuned)).toMatchObject({ x: [share], y: [share] });
  });

  it('do not say that it wins where a detector beats it, and a comparison names the losers', () => {
    for (const { findings } of viewsOf(datasetOf(eater(6, irregular)))) {
      expect(findings).toContain('fitted clock');
      expect(findings).not.toContain('beat');
    }
    const data = datasetOf(
      eater(
        6,
        [...irregular, ...daily(6, [22])].sort((a, b) => a - b),
      ),
    );
    const silent = defineDetector({ id: 'silent', start: () => () => false });
    expect(toView(compare(data, ['grid', silent], { sweep: false })).findings).toContain(
      'This does not beat the fitted clock: silent.',
    );
  });

  it.each([
    ['three days', eater(3, daily(3, [8, 13]))],
    [
      'meals on odd days only',
      eater(
        6,
        daily(6, [8, 13, 19]).filter((time) => time % 2880 < 1440),
      ),
    ],
  ])('say why there is none with %s, and show fixed times', (_, trace) => {
    const data = datasetOf(trace);
    expect(clockOf(data)).toBeNull();
    for (const { findings } of viewsOf(data)) expect(findings).toMatch(/fixed times.*too few days with meals to fit/);
    expect(scoresOf(data)).toMatch(/Baseline: fixed times.*needs at least 4 days of readings/s);
  });
});

describeShared('the fitted clock, on real data', () => {
  // The benchmark's own figures. Its clock is fitted in another way, and the smaller the data, the more that matters.
  it.each([
    ['cohort', 48.0, 1],
    ['wider/shanghai', 75.8, 1],
    ['wider/mss', 56.4, 1],
    ['wider/big-ideas', 48.3, 3],
  ])('scores %s near %f', async (folder, reference, tolerance) => {
    const clock = clockOf(await load(sharedPath('data', folder)));
    expect(Math.abs(clock!.f1! - reference)).toBeLessThan(tolerance);
  });
});
