import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { audit, detect, detectors, evaluate, load, protocols, trial, writeDetectionsCsv } from '../src/node/index';
import { samplePath } from './cli';

// A change that is not meant to change any result must leave this snapshot as it is.
it('detections, scores and trials on the samples are as recorded', async () => {
  const data = await load(samplePath('cohort.csv'));
  const rounded = (values: object) =>
    Object.entries(values).flatMap(([name, value]) =>
      typeof value === 'number' ? `${name} ${+value.toFixed(4)}` : [],
    );

  const lines = Object.keys(detectors).flatMap((id) => {
    const found = detect(data, id);
    const scores = Object.keys(protocols).map((protocol) => {
      const { pooled, chance } = evaluate(found, { protocol });
      const { tp, fn, fp, late, excused, medianDelay } = pooled;
      const figures = { tp, fn, fp, late, excused, medianDelay, shifted: chance.shifted?.f1, clock: chance.clock.f1 };
      return `${id}, ${protocol}: ${rounded(figures).join(', ')}`;
    });
    return [`${id}: ${createHash('sha256').update(writeDetectionsCsv(found)).digest('hex')}`, ...scores];
  });
  for (const id of ['grid', 'heuristic']) {
    const found = detect(data, id);
    for (const protocol of Object.keys(protocols)) {
      const { tp, fn, fp, times } = evaluate(found, { protocol }).chance.fittedClock!;
      lines.push(
        `fitted clock, ${found.detector.timing}, ${protocol}: ${rounded({ tp, fn, fp }).join(', ')}, ${times}`,
      );
    }
  }
  lines.push(`audit: ${JSON.stringify(audit(data).summary.verdicts)}`);
  for (const name of ['sala-mira', 'ibrahim']) {
    const { arms } = trial(name, { runs: 2, days: 3 });
    lines.push(...arms.map((arm) => `${name}, ${arm.name}: ${rounded(arm).join(', ')}`));
  }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('samples.txt');
});
