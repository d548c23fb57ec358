import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { detectors } from '../../src/index';
import { CLI, prandialJson } from '../cli';
import { describeShared, sharedPath } from '../shared';

const COHORT = sharedPath('data/cohort');

function independentScore(id: string, source = COHORT) {
  const timing = detectors[id].timing === 'online' ? [] : ['--retro'];
  const command = [sharedPath('benchmark/score.mjs'), '--cli', CLI, '--detector', id, ...timing, source];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }));
}

describeShared('the independent scorer, on the cohort', () => {
  it.each([
    ['super-twisting', 47],
    ['grid', 45],
    ['chp', 43],
    ['heuristic', 40],
    ['dtw', 40],
    ['clock', 41],
  ])('gives %s a strict F1 of %i or more, and the counts that evaluate gives', (id, least) => {
    const { strict, faccioli, changedByTheFuture } = independentScore(id);
    const { tp, fn, fp } = strict;
    expect(strict.f1).toBeGreaterThanOrEqual(least);
    expect(changedByTheFuture).toBe(detectors[id].timing === 'online' ? 0 : undefined);
    expect(prandialJson('evaluate', COHORT, '--detector', id).pooled).toMatchObject({ tp, fn, fp });
    if (id !== 'super-twisting') return;

    expect(faccioli.recall).toBeGreaterThanOrEqual(65);
    expect(faccioli.fpPerDay).toBeLessThanOrEqual(1.4);
    const { overPeople, chance } = prandialJson('evaluate', COHORT, '--detector', id, '--protocol', 'faccioli');
    expect(overPeople.recall.median).toBeCloseTo(faccioli.recall, 1);
    expect(overPeople.precision.median).toBeCloseTo(faccioli.precision, 1);
    // The paper's headline is recall 70 % and precision 73 %.
    expect(chance.clock.overPeople.recall.median).toBeGreaterThan(70);
    expect(chance.clock.overPeople.precision.median).toBeGreaterThan(73);
  });

  it('finds that the future changes no alarm of the other online detectors', () => {
    for (const id of ['prandial', 'ensemble', 'super-twisting-2019']) {
      const { strict, changedByTheFuture } = independentScore(id, sharedPath('data/simulated/adults.csv'));
      expect(strict.tp).toBeGreaterThan(100);
      expect(changedByTheFuture).toBe(0);
    }
  });
});
