import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { sum } from 'simple-statistics';
import { expect, test } from 'vitest';
import { inspect, type SubjectSummary } from '../../src/formats/inspect';
import { load } from '../../src/node';
import { describeShared, hasShared, sharedPath } from '../shared';

const CASES = hasShared
  ? parse<Record<string, string>>(readFileSync(sharedPath('data/faults/expected.tsv')), {
      delimiter: '\t',
      columns: true,
      quote: false,
      relax_column_count: true,
    })
  : [];

describeShared('files that are easy to misread', () => {
  test.each(CASES)('$file', async (expected) => {
    const dataset = await load(sharedPath(`data/faults/${expected.file}`));
    const { subjects, warnings } = inspect(dataset);
    const total = (value: (subject: SubjectSummary) => number) => sum(subjects.map(value));

    expect(subjects).toHaveLength(Number(expected.people));
    expect(total(({ readings }) => readings)).toBe(Number(expected.readings));
    expect(subjects[0].first ?? '').toBe(expected.first);
    expect(subjects[0].meanGlucose ?? 0).toBeCloseTo(Number(expected.mean_mgdl), 0);
    expect(total(({ carbGrams }) => carbGrams)).toBeCloseTo(Number(expected.carb_grams), 0);
    expect(total(({ bolusUnits }) => bolusUnits)).toBeCloseTo(Number(expected.bolus_units), 1);
    if (expected.unsized_meals)
      expect(total(({ mealsOfUnknownSize }) => mealsOfUnknownSize)).toBe(Number(expected.unsized_meals));
    if (expected.must_warn) expect(warnings.join()).toContain(expected.must_warn);
    if (expected.basal) {
      const rates = Array.from(dataset.recordings[0].basal.values, (rate) => Number(rate.toFixed(3)));
      expect(rates.join(' ') || 'none').toBe(expected.basal);
    }
  });
});
