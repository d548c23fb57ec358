import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { evaluate } from '../../src/assessment/evaluate';
import { Jobs } from '../../src/extension/panel/jobs';
import { samplePath } from '../cli';
import { request } from './jobs';

vi.mock('../../src/assessment/evaluate', { spy: true });

it('scores again for another protocol, but not for another person or unit', () => {
  const jobs = new Jobs(() => undefined);
  jobs.receive({ index: 0, parcel: { name: 'a.csv', content: readFileSync(samplePath('cohort.csv')), isFirst: true } });
  jobs.read({});
  const plot = (choices: Record<string, string>) =>
    jobs.views(request('detect', { detector: 'grid', ...choices }))[0].blocks.find(({ type }) => type === 'trace');

  expect(plot({})).toMatchObject({ unit: 'mg/dL', traces: [{ id: 'sim01' }] });
  expect(plot({ person: 'sim02', unit: 'mmol/L' })).toMatchObject({ unit: 'mmol/L', traces: [{ id: 'sim02' }] });
  expect(evaluate).toHaveBeenCalledTimes(1);
  plot({ protocol: 'faccioli' });
  expect(evaluate).toHaveBeenCalledTimes(2);
});
