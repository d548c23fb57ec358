import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  audit,
  compare,
  detect,
  evaluate,
  riskiness,
  simulate,
  toMarkdown,
  toView,
  train,
  trial,
  tune,
  type Result,
} from '../../src/index';
import { boxOf } from '../../src/views/box';
import { pack, unpack } from '../../src/views/format/packed';
import type { TraceBlock } from '../../src/views/format/trace';
import { parseView, type View } from '../../src/views/format/view';
import { toHtml } from '../../src/views/report';
import { toText } from '../../src/views/text';
import { datasetOf } from '../detectors/traces';

const traceOf = (view: View) => view.blocks.find((block) => block.type === 'trace') as TraceBlock;
const saved = (view: View) => parseView(JSON.parse(JSON.stringify(view)));

describe('every result', () => {
  const data = simulate({ people: 3, days: 5 });
  const score = () => evaluate(detect(data, 'chp'), { protocol: 'mejia-gamarra' });

  it.each<[string, () => Result, RegExp]>([
    ['data', () => data, /readings and \d+ carb entries of 3 people/],
    ['detections', () => detect(data, 'dtw'), /found \d+ of \d+ logged meals of 3 people/],
    ['score', score, /\| dinner \|[^]*MAPE/],
    ['riskiness', () => riskiness(score()), /Risk of a low after false alarms: LBGI/],
    [
      'comparison',
      () => compare(data, ['grid', 'heuristic', 'clock']),
      /best online detector is .* best retrospective/,
    ],
    ['tuning', () => tune(data, 'grid', { search: { pause: [60, 120] } }), /On held-out people, F1 is/],
    ['audit', () => audit(data), /of 15 days can be trusted/],
    ['templates', () => train(simulate({ days: 20 }), 'dtw'), /learned from \d+ breakfasts/],
    ['trial', () => trial('sala-mira', { runs: 3, days: 2, observationDays: 2 }), /Time in range: .* automatic/],
    ['trial', () => trial('ibrahim', { runs: 1, days: 3 }), /with-detector/],
  ])('of the kind %s has a view that survives saving, and reads as Markdown', (kind, make, expected) => {
    const view = saved(toView(make(), { unit: 'mmol/L' }));
    expect(view.kind).toBe(kind);
    expect(toMarkdown(view)).toMatch(expected);
    // Only a file's own unit, which stands alone in its cell, is not converted.
    expect(toMarkdown(view)).not.toMatch(/NaN|undefined|(?<!\| )mg\/dL/);
  });

  it.each([[[120]], [Array(600).fill(120)], [[120, ...Array(500).fill(NaN), 130]]])(
    'has views of a degenerate trace (%#)',
    (glucose) => {
      const found = detect(datasetOf({ glucose, carbs: [{ time: 0 }] }));
      const views = [found, evaluate(found), riskiness(evaluate(found))].map((result) =>
        toMarkdown(saved(toView(result))),
      );
      expect(views[0]).toMatch(/found [01] of 1 logged meal/);
      expect(views.join()).not.toMatch(/NaN|undefined|Infinity/);
    },
  );
});

describe('the glucose plot', () => {
  it('converts glucose, signals and thresholds to mmol/L, and leaves gaps as gaps', () => {
    const found = detect(datasetOf({ glucose: [180.16, 90.08, ...Array(8).fill(NaN), 360.32] }), 'super-twisting');
    const {
      targetRange,
      people: [{ glucose, rows }],
    } = traceOf(toView(found, { unit: 'mmol/L' }));
    expect([...unpack(glucose.values)].map((value) => +value.toFixed(2))).toEqual([10, 5, NaN, 20]);
    expect(targetRange[1]).toBeCloseTo(9.99, 2);
    expect(rows[1]).toMatchObject({ unit: 'mmol/L/min', thresholds: [expect.closeTo(0.0777, 4)] });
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
    const { people, note } = traceOf(toView(found, { mostReadings: 600 }));
    expect(people.map(({ id }) => id)).toEqual(['sim01', 'sim02']);
    expect(note).toContain("{ person: 'sim03' }");
    expect(traceOf(toView(found, { person: 'sim03' })).people).toMatchObject([{ id: 'sim03' }]);
  });

  it('packs any series to within half a step', () => {
    const values = fc.array(fc.oneof(fc.double({ min: -1e9, max: 1e9 }), fc.constant(NaN)));
    const property = fc.property(values, fc.constantFrom(1, 0.1, 0.001), (series, step) => {
      const back = unpack(pack(series, step));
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

describe("a user's text", () => {
  const id = '</script><img src=x> [a](http://b) *c* | \x1b[2J';
  const view = toView(datasetOf({ id, glucose: [100] }));

  it('stays text in Markdown, a terminal and a report', () => {
    expect(toMarkdown(view)).toContain('&lt;/script&gt;&lt;img src=x&gt; \\[a\\](http\\://b) \\*c\\* \\|');
    expect(toText(view)).not.toContain('\x1b');
    const html = toHtml({ title: id, views: [view] }, ['"</script>"']);
    expect(html.match(/<\/script/g)).toHaveLength(2);
    expect(JSON.parse(/id="report">(.*)<\/script>/.exec(html)![1]).title).toBe(id);
  });
});
