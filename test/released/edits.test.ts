import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { read } from '../../src/node/index';

const minutes = (clock: string) => Date.parse(`2024-03-04T${clock}Z`) / 60_000;

it('edits of version 1 give the meals that they did', () => {
  const files = ['fresh-export.csv', 'anna.csv.prandial-edits'].map((name) => ({
    name,
    content: readFileSync(path.join(import.meta.dirname, 'edits-version-1', name)),
  }));
  const [{ carbs, decisions }] = read(files).recordings;
  expect(carbs).toEqual([
    { time: minutes('07:50'), grams: 45, food: 'Müsli', origin: 'edited' },
    { time: minutes('08:40'), origin: 'accepted:grid' },
    { time: minutes('09:00'), grams: 12.5, origin: 'added' },
    { time: minutes('09:15'), grams: 60, origin: 'retimed:prandial-retro' },
    { time: minutes('09:45'), grams: 10 },
  ]);
  expect(decisions).toEqual([
    { edit: 'reject', finding: 'detection', time: minutes('09:05') },
    { edit: 'confirm', finding: 'no-bolus', time: minutes('09:45') },
  ]);
});
