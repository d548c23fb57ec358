import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { protocols } from '../../src/assessment/protocols/registry';
import { Jobs } from '../../src/extension/panel/jobs';
import { samplePath } from '../cli';
import { request } from './jobs';

it('scores again for another protocol, but not for another person or unit', async () => {
  const [strict, faccioli] = [protocols.strict, protocols.faccioli].map((protocol) => vi.spyOn(protocol, 'match'));
  onTestFinished(() => void vi.restoreAllMocks());
  const jobs = new Jobs(() => undefined, { threads: 1 });
  jobs.receive({ index: 0, chunk: { name: 'a.csv', content: readFileSync(samplePath('cohort.csv')), isFirst: true } });
  jobs.read({});
  const plot = async (choices: Record<string, string>) =>
    (await jobs.views(request('detectMeals', { detector: 'grid', ...choices })))[0].blocks.find(
      ({ type }) => type === 'trace',
    );

  expect(await plot({})).toMatchObject({ unit: 'mg/dL', traces: [{ id: 'sim01' }] });
  expect(strict).toHaveBeenCalled();
  strict.mockClear();
  expect(await plot({ person: 'sim02', unit: 'mmol/L' })).toMatchObject({ unit: 'mmol/L', traces: [{ id: 'sim02' }] });
  expect(strict).not.toHaveBeenCalled();
  await plot({ protocol: 'faccioli' });
  expect(faccioli).toHaveBeenCalled();
});
