import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { it } from 'vitest';
import { detectors } from '../../src/index';
import { CLI } from '../cli';
import { describeShared, sharedPath } from '../shared';

const COHORT = sharedPath('data/cohort');

async function runForJson(...command: string[]) {
  return JSON.parse((await promisify(execFile)(process.execPath, command)).stdout);
}

const evaluate = (...flags: string[]) => runForJson(CLI, 'evaluate', COHORT, '--json', ...flags);

function independentScore(id: string, source = COHORT) {
  const timing = detectors[id].timing === 'online' ? [] : ['--retro'];
  return runForJson(sharedPath('benchmark/score.mjs'), '--cli', CLI, '--detector', id, ...timing, source);
}

describeShared('the independent scorer, on the cohort', () => {
  it.concurrent.for<[string, number]>([
    ['super-twisting', 47],
    ['grid', 45],
    ['chp', 43],
    ['heuristic', 40],
    ['dtw', 40],
    ['clock', 41],
  ])('gives %s a strict F1 of %i or more, and the counts that evaluate gives', async ([id, least], { expect }) => {
    const { strict, faccioli, changedByTheFuture } = await independentScore(id);
    const { tp, fn, fp } = strict;
    expect(strict.f1).toBeGreaterThanOrEqual(least);
    expect(changedByTheFuture).toBe(detectors[id].timing === 'online' ? 0 : undefined);
    expect((await evaluate('--detector', id)).pooled).toMatchObject({ tp, fn, fp });
    if (id !== 'super-twisting') return;

    expect(faccioli.recall).toBeGreaterThanOrEqual(65);
    expect(faccioli.fpPerDay).toBeLessThanOrEqual(1.4);
    const { overPeople, chance } = await evaluate('--detector', id, '--protocol', 'faccioli');
    expect(overPeople.recall.median).toBeCloseTo(faccioli.recall, 1);
    expect(overPeople.precision.median).toBeCloseTo(faccioli.precision, 1);
    // The paper's headline is recall 70 % and precision 73 %.
    expect(chance.clock.overPeople.recall.median).toBeGreaterThan(70);
    expect(chance.clock.overPeople.precision.median).toBeGreaterThan(73);
  });

  it.concurrent('finds that the future changes no alarm of the other online detectors', async ({ expect }) => {
    for (const id of ['prandial', 'ensemble', 'super-twisting-2019']) {
      const { strict, changedByTheFuture } = await independentScore(id, sharedPath('data/simulated/adults.csv'));
      expect(strict.tp).toBeGreaterThan(100);
      expect(changedByTheFuture).toBe(0);
    }
  });
});
