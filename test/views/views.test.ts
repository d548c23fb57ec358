import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  audit,
  compare,
  detect,
  evaluate,
  inspect,
  read,
  riskiness,
  simulate,
  toMarkdown,
  toView,
  train,
  trial,
  tune,
  type Result,
} from '../../src/index';
import { boxOf } from '../../src/views/chart-series';
import { pack, unpack } from '../../src/views/format/packed';
import type { Trace, TraceBlock } from '../../src/views/format/trace';
import { parseView, type View } from '../../src/views/format/view';
import { datasetOf } from '../detectors/traces';

const traceOf = (view: View) => view.blocks.find((block) => block.type === 'trace') as TraceBlock;
const saved = (view: View) => parseView(JSON.parse(JSON.stringify(view)));

describe('every result', () => {
  const data = simulate({ people: 3, days: 5 });
  const score = () => evaluate(detect(data, 'chp'), { protocol: 'mejia-gamarra' });

  it.each<[string, () => Result, RegExp]>([
    ['data', () => data, /readings and \d+ carb entries of 3 people/],
    ['detections', () => detect(data, 'dtw'), /found \d+ of \d+ logged meals in 3 people/],
    ['score', score, /\| dinner \|[^]*MAPE/],
    ['riskiness', () => riskiness(score()), /below 3\.9\smmol\/L in \d+\s% of cases[^]*false alarms: LBGI/],
    [
      'comparison',
      () => compare(data, ['grid', 'heuristic', 'clock']),
      /best online detector is .* best retrospective/,
    ],
    ['tuning', () => tune(data, 'grid', { search: { pause: [60, 120] } }), /On held-out people, F1 is/],
    ['audit', () => audit(data), /of 15 days can be trusted/],
    ['training', () => train(simulate({ days: 20 }), 'dtw'), /learned from \d+ breakfasts/],
    [
      'trial',
      () => trial('sala-mira', { runs: 3, days: 2, observationDays: 2 }),
      /Mean time in range is .* \(automatic\)/,
    ],
    ['trial', () => trial('ibrahim', { runs: 1, days: 3 }), /with-detector/],
  ])('of the kind %s has a view that survives saving, and reads as Markdown', (kind, make, expected) => {
    const view = saved(toView(make(), { unit: 'mmol/L' }));
    expect(view.kind).toBe(kind);
    expect(toMarkdown(view)).toMatch(expected);
    // A view is shown in every interface, so its advice names neither a flag nor a path of the repository.
    expect(toMarkdown(view)).not.toMatch(/--[a-z]|docs\//);
    // Only a file's own unit, which stands alone in its cell, is not converted.
    expect(toMarkdown(view)).not.toMatch(/NaN|undefined|(?<!\| )mg\/dL/);
  });

  it.each([
    [[120], 'has 1 reading, which is too few'],
    [Array(600).fill(120), 'is the same, so no meal can be detected'],
    [[120, ...Array(500).fill(NaN), 130], 'of readings without a gap'],
  ])('has views of a degenerate trace, which say why it shows no meal (%#)', (glucose, reason) => {
    const found = detect(datasetOf({ glucose, carbs: [{ time: 0 }] }));
    const views = [found, evaluate(found), riskiness(evaluate(found))].map((result) =>
      toMarkdown(saved(toView(result))),
    );
    expect(views[0]).toMatch(/found [01] of 1 logged meal/);
    expect(views[0]).toContain(reason);
    expect(views.join()).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('as text only has no glucose plot', () => {
    for (const result of [detect(data, 'grid'), audit(data, { detector: 'grid' })]) {
      expect(traceOf(toView(result))).toBeDefined();
      expect(traceOf(toView(result, { textOnly: true }))).toBeUndefined();
    }
  });
});

describe('a trial', () => {
  // A detector that never fires misses every meal that is not announced.
  const withSilentDetector = () =>
    trial('ibrahim', { runs: 2, days: 3, mealClass: 'high-rapid', detector: 'grid', settings: { lowestGlucose: 400 } });

  it("marks the example patient's missed meals, in the arm that has the detector", () => {
    const [withDetector, ...others] = traceOf(toView(withSilentDetector())).traces;
    const timesOf = ({ meals }: Trace, wanted: string) =>
      meals.filter(({ outcome }) => outcome === wanted).map(({ time }) => time);
    expect(withDetector.id).toBe('with-detector');
    expect(timesOf(withDetector, 'missed')).not.toEqual([]);
    expect(timesOf(withDetector, 'missed')).toEqual(timesOf(others[1], 'unannounced'));
  });

  it("says that the false alarms depend on the detector's pause, if it has one", () => {
    const textWith = (settings = {}) =>
      toMarkdown(toView(trial('sala-mira', { runs: 1, days: 1, validation: '3', settings })));
    expect(textWith()).toMatch(/pauses for 200\smin after each alarm/);
    expect(textWith({ pause: 0 })).not.toContain('pauses');
  });

  it('says what each arm is, and what * means directly under the first tables', () => {
    for (const result of [withSilentDetector(), trial('sala-mira', { runs: 2, days: 1, validation: '3' })]) {
      const view = toView(result);
      for (const { name } of result.arms) expect(toMarkdown(view)).toContain(`In “${name}”, `);
      const afterTables = view.blocks.slice(view.blocks.findIndex(({ type }) => type === 'table'));
      expect(afterTables.find(({ type }) => type !== 'table')).toMatchObject({
        text: expect.stringContaining('with *'),
      });
    }
  });

  it('as text only has its main tables open, as means and as medians', () => {
    const open = toView(withSilentDetector(), { textOnly: true }).blocks.flatMap((block) =>
      block.type === 'table' && !block.folded ? block.caption : [],
    );
    expect(open).toEqual([
      'Glucose and insulin, mean (SD), with p values for the difference from “with-detector”',
      'Glucose and insulin, median [IQR]',
      'Detection of unannounced meals, mean (SD)',
      'Detection of unannounced meals, median [IQR]',
    ]);
  });
});

describe('the glucose plot', () => {
  it('converts glucose, signals and thresholds to mmol/L, and leaves gaps as gaps', () => {
    const found = detect(datasetOf({ glucose: [180.16, 90.08, ...Array(8).fill(NaN), 360.32] }), 'super-twisting');
    const {
      targetRange,
      traces: [{ glucose, signals }],
    } = traceOf(toView(found, { unit: 'mmol/L' }));
    expect([...unpack(glucose.values)].map((value) => +value.toFixed(2))).toEqual([10, 5, NaN, 20]);
    expect(targetRange[1]).toBeCloseTo(9.99, 2);
    expect(signals?.rows[1]).toMatchObject({ unit: 'mmol/L/min', thresholds: [expect.closeTo(0.0777, 4)] });
  });

  it('of a year adds under 2 MB to a notebook, with the other two views', () => {
    const data = simulate({ days: 365 });
    for (const id of ['super-twisting', undefined]) {
      const found = detect(data, id);
      const score = evaluate(found);
      const outputs = [found, score, riskiness(score)]
        .map((result) => toView(result))
        .map((view) => ({ data: { view, markdown: toMarkdown(view) } }));
      // As .ipynb nests and indents it.
      expect(JSON.stringify({ cells: [{ outputs }] }, undefined, 1).length).toBeLessThan(2e6);
    }
  });

  it('of many people holds those that fit, and says how to see the rest', () => {
    const found = detect(simulate({ people: 3, days: 1 }), 'grid');
    const { traces, note } = traceOf(toView(found, { mostReadings: 600 }));
    expect(traces.map(({ id }) => id)).toEqual(['sim01', 'sim02']);
    expect(note).toContain('such as sim03, set the option `person`');
    expect(traceOf(toView(found, { person: 'sim03' })).traces).toMatchObject([{ id: 'sim03' }]);
  });

  it('unpacks the bytes that saved notebooks hold', () => {
    // One stored block of the codes 401 (in two bytes), 0, 6 and 1.
    const data = Buffer.from([1, 5, 0, 250, 255, 145, 3, 0, 6, 1]).toString('base64');
    expect([...unpack({ step: 0.5, data })]).toEqual([100, NaN, 98.5, 98.5]);
  });

  it('clips a spike that is too large to pack, and keeps what follows it', () => {
    expect([...unpack(pack(Float64Array.of(1e300, -1e300, 7), 1))]).toEqual([2 ** 50, -(2 ** 50), 7]);
  });

  it('packs any series to within half a step', () => {
    const values = fc.array(fc.oneof(fc.double({ min: -1e9, max: 1e9 }), fc.constant(NaN)));
    const property = fc.property(values, fc.constantFrom(1, 0.1, 0.001), (series, step) => {
      const back = unpack(pack(Float64Array.from(series), step));
      expect([...back].map(Number.isNaN)).toEqual(series.map(Number.isNaN));
      expect(series.some((value, index) => Math.abs(value - back[index]) > 0.501 * step)).toBe(false);
    });
    fc.assert(property, { seed: 4 });
  });
});

it('draws whiskers to the last value within 1.5 IQR, and the rest as outliers', () => {
  expect(boxOf('a', [1, 2, 3, 4, 5, 6, 7, 8, 30])).toEqual([
    { label: 'a', count: 9, low: 1, q1: 3, median: 5, q3: 7, high: 8, outliers: [30] },
  ]);
});

it.each([
  { column: 'food', entry: 'soup', total: '–' },
  { column: 'carbs', entry: '45', total: '45' },
  { column: 'carbs', entry: '', total: '0' },
])('the data summary has $total g in all for a diary with "$entry"', ({ column, entry, total }) => {
  const content = `time,glucose,${column}\n2024-03-04 08:00,100,${entry}\n2024-03-04 08:05,104,\n`;
  const { blocks } = toView(inspect(read([{ name: 'one.csv', content }])));
  const { columns, rows } = blocks.find((block) => block.type === 'table')!;
  expect(rows[0][columns.indexOf('Total carbs, g')]).toBe(total);
});
