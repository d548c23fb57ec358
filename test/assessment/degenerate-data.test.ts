import { describe, expect, it } from 'vitest';
import {
  DataError,
  audit,
  compare,
  detect,
  detectors,
  evaluate,
  protocols,
  riskiness,
  toMarkdown,
  toView,
  train,
  tune,
  writeDiaryCsv,
  writeSegmentsCsv,
  type Dataset,
  type Result,
} from '../../src/index';
import { bumps, daily, datasetOf, type Trace } from '../detectors/traces';

const DAYS = 4;
const mealTimes = daily(DAYS, [8, 13, 19]);
const diary = {
  id: 'odd',
  carbs: mealTimes.map((time) => ({ time, grams: 50 })),
  boluses: daily(DAYS, [13]).map((time) => [time, 5] as const),
};
const sound = bumps(DAYS, mealTimes);
const keeping = (isKept: (step: number) => boolean): Trace => ({
  ...diary,
  glucose: sound.map((glucose, step) => (isKept(step) ? glucose : NaN)),
});

const CONSTANT = { ...diary, glucose: sound.map(() => 120) };
const ONE_READING = keeping((step) => step === 96);
const ALL_GAPS = keeping((step) => step % 12 === 0);
const NO_READING = keeping(() => false);
const GOOD_PEOPLE = ['a', 'b', 'c'].map((id) => ({ ...diary, id, glucose: sound }));

const QUICK_TRAINING = {
  dtw: {},
  ensemble: { layers: '3', trees: 2, mostEpochs: 1, mostRows: 1000, heldOutDays: 1 },
  prandial: { batches: 10 },
  'prandial-retro': { batches: 10 },
};

/** Where a result holds NaN or an infinity. Inner signals are NaN by design until a filter has enough samples. */
function notFinite(value: unknown, path = '', seen = new Set<unknown>()): string[] {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [path];
  if (value instanceof Float64Array) return value.every(Number.isFinite) ? [] : [path];
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value)) return [];
  seen.add(value);
  return Object.entries(value).flatMap(([key, part]) =>
    key === 'signals' ? [] : notFinite(part, `${path}.${key}`, seen),
  );
}

function shown<R extends Result>(result: R): R {
  const view = toView(result);
  const isDocumented = (path: string) =>
    result.kind === 'audit' && /^\.result\.people\.\d+\.detections\.\d+\.carbs/.test(path);
  expect(notFinite({ result, view }).filter((path) => !isDocumented(path))).toEqual([]);
  expect(toMarkdown(view)).not.toMatch(/NaN|Infinity|undefined|null/);
  return result;
}

function expectRefusal(call: () => unknown, message: RegExp) {
  expect(call).toThrow(DataError);
  expect(call).toThrow(message);
}

describe.each([
  ['a constant trace', CONSTANT, /Glucose never changes.* Load/],
  ['one reading', ONE_READING, /Glucose never changes.* Load/],
  ['readings that are all an hour apart', ALL_GAPS, /(needs|never run).* Load/],
])('%s', (_, trace, refusal) => {
  const data = datasetOf(trace);

  it.each(Object.keys(detectors))('gives %s nothing to find but the time of day', (id) => {
    const found = shown(detect(data, id));
    if (id !== 'clock') expect(found.people[0].detections).toEqual([]);
    // With no alarms, the scores depend only on the timing, so one detector of each takes every protocol.
    for (const protocol of ['grid', 'heuristic', 'clock'].includes(id) ? Object.keys(protocols) : ['strict']) {
      const evaluation = shown(evaluate(found, { protocol }));
      const { falseAlarms } = shown(riskiness(evaluation));
      if (id === 'clock') continue;
      expect(evaluation.pooled).toMatchObject({ recall: 0, precision: null, fpPerDay: 0, medianDelay: null });
      expect(falseAlarms).toMatchObject({ count: 0, mealLikePercent: null });
    }
  });

  it('is compared, with no intervals or tests', () => {
    const { over, rows } = shown(compare(data));
    expect(over).toBeNull();
    expect(rows.map(({ againstBest }) => againstBest)).toEqual(Object.keys(detectors).map(() => null));
  });

  it.each([false, true])('is tuned back to its starting settings (per person: %s)', (perPerson) => {
    const { preset, before, warnings } = shown(tune(data, 'super-twisting', { perPerson }));
    expect(preset.settings).toEqual(before.settings);
    expect(warnings).toContainEqual(expect.stringContaining('Every combination got the same score'));
  });

  it('is audited with no day trusted, and no entry lost', () => {
    const audited = shown(audit(data));
    expect(audited.summary).toMatchObject({ grades: { trusted: 0 }, verdicts: { unlogged: 0, mistimed: 0 } });
    expect(writeDiaryCsv(audited).trim().split('\n')).toHaveLength(1 + mealTimes.length);
    expect(writeSegmentsCsv(audited)).not.toMatch(/NaN/);
  });

  it.each(Object.keys(QUICK_TRAINING))('is refused for training %s', (id) => {
    expectRefusal(() => train(data, id), refusal);
  });
});

describe('a person with events and no reading', () => {
  const calls = Object.entries<(data: Dataset) => Result & { warnings: readonly string[] }>({
    detect: (data) => detect(data),
    compare: (data) => compare(data, ['grid', 'heuristic']),
    tune: (data) => tune(data, 'grid'),
    audit: (data) => audit(data),
  });

  it.each([...calls, ['train', train] as const])('is refused alone by %s', (_, call) => {
    expectRefusal(() => call(datasetOf(NO_READING)), /no glucose readings.* Add the file/);
  });

  it.each(calls)('is left out of %s among others, with a warning', (_, call) => {
    const { warnings } = shown(call(datasetOf(NO_READING, ...GOOD_PEOPLE)));
    expect(warnings).toContain('odd: This person has no glucose readings, and is left out.');
  });
});

describe('all of these among good people', () => {
  const odd = [CONSTANT, ONE_READING, ALL_GAPS, NO_READING].map((trace, index) => ({ ...trace, id: `odd${index}` }));
  const data = datasetOf(...odd, ...GOOD_PEOPLE);

  it.each(Object.keys(detectors))("leave the others' scores under %s as they were", (id) => {
    const evaluation = shown(evaluate(detect(data, id)));
    shown(riskiness(evaluation));
    expect(evaluation.subjects.at(-1)).toEqual(evaluate(detect(datasetOf(GOOD_PEOPLE[2]), id)).subjects[0]);
  });

  it('are compared, tuned and audited', () => {
    expect(shown(compare(data, ['grid', 'chp', 'clock'])).rows[1].againstBest?.pairs).toBe(6);
    expect(shown(tune(data, 'grid', { search: ['pause'], perPerson: true })).subjects).toHaveLength(6);
    expect(shown(audit(data)).summary.grades.trusted).toBe(GOOD_PEOPLE.length * DAYS);
  });

  it.each(Object.entries(QUICK_TRAINING))('train a model of %s that can be saved and used', (id, options) => {
    const { model } = shown(train(data, id, options));
    const saved: unknown = JSON.parse(JSON.stringify(model));
    expect(detect(datasetOf(GOOD_PEOPLE[0]), id, { model: saved }).people).toHaveLength(1);
  });
});
