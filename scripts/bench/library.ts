import { parse } from 'csv-parse/sync';
import { detect, detectors, read, tune } from '../../dist/index.js';
import { cohortFiles, inOneFile } from './cohort';
import { medianSeconds, type Figure } from './figure';

const LEARNED = ['prandial', 'prandial-retro', 'ensemble'];
const MOST_YARDSTICKS = { classical: 1, learned: 5, tuning: 10 };

/** Times the built library on the loaded cohort, in yardsticks: bare csv-parse on the same file. */
export function measureLibrary(): Figure[] {
  const content = Buffer.from(inOneFile(cohortFiles()));
  const files = [{ name: 'cohort.csv', content }];
  const data = read(files);
  const tenSteps = (step: number): number[] => Array.from({ length: 10 }, (_, index) => step * (index + 1));
  const search = { residualThreshold: tenSteps(0.3), rateThreshold: tenSteps(0.2) };

  const tasks = [
    { name: 'Reading the file', work: () => read(files) },
    ...Object.keys(detectors).map((id) => ({
      name: `\`${id}\``,
      work: () => detect(data, id),
      target: LEARNED.includes(id) ? MOST_YARDSTICKS.learned : MOST_YARDSTICKS.classical,
    })),
    {
      name: 'Tuning `super-twisting` over 100 points',
      work: () => tune(data, 'super-twisting', { search }),
      target: MOST_YARDSTICKS.tuning,
    },
  ];
  const [yardstick, ...times] = medianSeconds([() => parse(content), ...tasks.map(({ work }) => work)]);
  return [
    { name: 'The yardstick', value: yardstick, unit: 's' },
    ...tasks.map((task, index) => ({ ...task, value: times[index] / yardstick, unit: 'yardsticks' })),
  ];
}
