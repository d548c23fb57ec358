import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { inspect, read } from '../../src/node/index';

it('an import profile of version 1 reads a study as it did', () => {
  const profile = JSON.parse(readFileSync(path.join(import.meta.dirname, 'profile-version-1/profile.json'), 'utf8'));
  const content = 'When,A,B\n03/04/2024 08:00,5,\n03/04/2024 08:05,5.5,6\n03/04/2024 08:10,6,\n';
  const files = ['anna.csv', 'site2/p7.csv'].map((name) => ({ name, content }));
  expect(inspect(read(files, { profile })).subjects).toMatchObject([
    { first: '2024-03-04T08:00:00', meanGlucose: expect.closeTo(99.1, 1), carbGrams: 6, bolusUnits: 0 },
    { readings: 3, carbGrams: 0, bolusUnits: 6 },
  ]);
});
