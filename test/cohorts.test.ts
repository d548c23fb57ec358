import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { SOURCES } from '../scripts/cohorts/sources';
import { load } from '../src/node/index';
import type { Series } from '../src/recording/recording';
import { startOfDay } from '../src/recording/time';
import { ROOT, scratchFolder } from './cli';
import { describeShared, sharedPath } from './shared';

const folder = scratchFolder();
const makeCohorts = () =>
  spawnSync(process.execPath, ['--import', 'tsx', 'scripts/cohorts/main.ts'], {
    cwd: ROOT,
    env: { ...process.env, PRANDIAL_DATA: folder },
    encoding: 'utf8',
  });

it('says where it looked when nothing is downloaded', () => {
  expect(makeCohorts()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds none of the folders azt1d'),
  });
});

describeShared('the cohorts that are made from the downloads', () => {
  let stderr: string;
  beforeAll(() => {
    const download = (from: string, to: string) => {
      mkdirSync(path.dirname(path.join(folder, 'research', to)), { recursive: true });
      writeFileSync(path.join(folder, 'research', to), readFileSync(sharedPath('data', from)));
    };
    for (const set of readdirSync(sharedPath('data/research'))) {
      for (const name of readdirSync(sharedPath('data/research', set)))
        download(`research/${set}/${name}`, `${set}/unpacked (1)/${name}`);
    }
    mkdirSync(path.join(folder, 'cohort'));
    writeFileSync(path.join(folder, 'cohort/az02.csv'), 'mine');
    ({ stderr } = makeCohorts());
  }, 120_000);
  const both = async (name: string) => {
    const [made, ours] = await Promise.all(
      [path.join(folder, name), sharedPath('data', name)].map((file) => load(`${file}.csv`)),
    );
    return [made.recordings[0], ours.recordings[0]];
  };
  const differing = (made: Series, ours: Series, tolerance: number) =>
    made.values.filter((value, index) => Math.abs(value - ours.values[index]) > tolerance).length;

  it('list the people whom our figures come from', () => {
    const listed = SOURCES.flatMap(({ prefix, people }) =>
      Object.entries(people).flatMap(([to, numbers]) =>
        numbers.map((one) => `${to}/${prefix}${String(one).padStart(2, '0')}.csv`),
      ),
    );
    const ours = ['cohort', 'wider/uom', 'wider/hupa', 'wider/big-ideas', 'wider/shanghai'].flatMap((name) =>
      readdirSync(sharedPath('data', name)).map((file) => `${name}/${file}`),
    );
    expect(listed.sort()).toEqual(ours.sort());
  });

  // Where AZT1D has two values for one time, the reader and our cohort chose differently.
  it.each([
    ['az01', 2],
    ['az14', 3],
    ['uom2302', 0],
    ['uom2307', 0],
  ])('have the days, readings, meals and boluses of our %s', async (id, doubled) => {
    const [made, ours] = await both(`cohort/${id}`);
    expect([made.id, made.readings.times, made.carbs, made.boluses.times]).toEqual([
      id,
      ours.readings.times,
      ours.carbs,
      ours.boluses.times,
    ]);
    expect(differing(made.readings, ours.readings, 0.11)).toBe(doubled);
    expect(differing(made.boluses, ours.boluses, 0.011)).toBe(0);
  });

  it.each([
    ['hupa01', 7, 1],
    ['hupa04', 1, 0],
  ])('have all of our %s, and a little more', async (id, moreReadings, moreDays) => {
    const [made, ours] = await both(`wider/hupa/${id}`);
    const days = new Set(ours.readings.times.map(startOfDay));
    const onOurDays = [...made.readings.times].filter((time) => days.has(startOfDay(time)));
    expect(onOurDays).toEqual(expect.arrayContaining([...ours.readings.times]));
    expect(onOurDays).toHaveLength(ours.readings.times.length + moreReadings);
    expect(made.carbs.filter(({ time }) => days.has(startOfDay(time)))).toEqual(ours.carbs);
    expect(new Set(made.readings.times.map(startOfDay)).size).toBe(days.size + moreDays);
  });

  it('name who is missing, and replace no file', () => {
    expect(stderr).toMatch(/^az04 is missing\. .*Subject 4\.csv.*No file matches/m);
    expect(readFileSync(path.join(folder, 'cohort/az02.csv'), 'utf8')).toBe('mine');
  });
});
