import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { declarationOf, planAnalysis } from '../../src/analyses/define';
import { audit, compare, defineDetector, detect, simulate, trial, UsageError } from '../../src/index';
import { runOnPool } from '../../src/node/pool/pool';
import { StageQueue } from '../../src/node/pool/queue';
import { listTask } from '../../src/assessment/detection-tasks';
import { Random } from '../../src/signal/random';
import { mapTask, type Plan, type Stage } from '../../src/tasks';
import { ROOT } from '../cli';

const POOL = { threads: 2, script: path.join(ROOT, 'dist/pool-worker.js') };
const data = simulate({ people: 3, days: 3 });

/** Leaves no input to the calling thread. */
function* inOtherThreads<Result>(plan: Plan<Result>): Plan<Result> {
  for (let step = plan.next(); ; step = plan.next()) {
    if (step.done) return step.value;
    yield { ...step.value, isHeavy: true };
  }
}

describe('the pool', () => {
  it.each([
    { call: compare, options: { detectors: ['grid', 'chp'] }, expected: () => compare(data, ['grid', 'chp']) },
    { call: audit, options: {}, expected: () => audit(data) },
    {
      call: trial,
      options: { trial: 'ibrahim', runs: 3, days: 2, exampleRun: 2 },
      expected: () => trial('ibrahim', { runs: 3, days: 2, exampleRun: 2 }),
    },
  ])("gives the library's whole result (case %#)", async ({ call, options, expected }) => {
    const plan = planAnalysis(declarationOf(call), data, options);
    expect(await runOnPool(inOtherThreads(plan), POOL)).toEqual(expected());
  });

  it("passes on a task's error with its class", async () => {
    const plan = mapTask(listTask, { detector: 'none' }, data.recordings, { isHeavy: true });
    await expect(runOnPool(plan, POOL)).rejects.toSatisfy(
      (error) => error instanceof UsageError && error.message.startsWith('Unknown detector "none".'),
    );
  });

  it('ends its threads with a stage that asks for it, and starts others for the next', async () => {
    const workers = () => (process.report.getReport() as { workers: unknown[] }).workers.length;
    const counts: number[] = [];
    function* twoStages() {
      const results = [];
      for (const endsThreads of [true, false]) {
        results.push(yield* mapTask(listTask, { detector: 'grid' }, data.recordings, { isHeavy: true, endsThreads }));
        counts.push(workers());
      }
      return results;
    }
    const [first, second] = await runOnPool(twoStages(), POOL);
    expect(second).toEqual(first);
    expect(counts).toEqual([0, 2]);
  });

  it('starts no thread for quick work', async () => {
    vi.spyOn(performance, 'now').mockReturnValue(0);
    onTestFinished(() => void vi.restoreAllMocks());
    const plan = mapTask(listTask, { detector: 'grid' }, data.recordings);
    expect(await runOnPool(plan, { threads: 8, script: path.join(ROOT, 'missing.js') })).toHaveLength(3);
  });
});

it("a comparison has the inner signals of every detector, a user's own too", () => {
  const own = defineDetector({
    id: 'own',
    signals: { level: {} },
    start: () => (sample, signals) => (signals.level = sample.glucose) > 180,
  });
  for (const { evaluation } of compare(data, [own, 'chp']).rows) {
    expect(evaluation.found).toEqual(detect(data, evaluation.detector));
  }
});

describe('a queue, whichever input is done first', () => {
  const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);

  function run(seed: number, faulty: number[]) {
    const random = new Random(seed);
    const [results, progress]: number[][] = [[], []];
    const queue = new StageQueue({
      count: 12,
      inputAt: (index) => index,
      onResult: (result) => results.push(result as number),
      onProgress: (done) => progress.push(done),
    } as Stage);
    for (let thread = 0; thread < 4; thread++) {
      void queue.feed(async (input, report) => {
        const turns = random.index(8);
        for (let turn = 0; turn < turns; turn++) await setImmediate(report(turn / 8, 'Working'));
        if (faulty.includes(input as number)) throw new Error(`Input ${input}`);
        return input;
      });
    }
    return { finished: queue.finished, results, progress };
  }

  it('gives the results in order, and its progress never falls', async () => {
    for (const seed of SEEDS) {
      const { finished, results, progress } = run(seed, []);
      await finished;
      expect(results).toEqual([...Array(12).keys()]);
      expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    }
  });

  it('stops at the earliest error', async () => {
    for (const seed of SEEDS) {
      const { finished, results } = run(seed, [3, 4, 5]);
      await expect(finished).rejects.toThrow('Input 3');
      expect(results).toEqual([0, 1, 2]);
    }
  });
});
