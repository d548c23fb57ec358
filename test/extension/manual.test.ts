import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../cli';
import { startKernel } from './kernel';

it.each(['README.md', 'docs/notebooks.md', 'media/walkthrough/notebook.md'])('the cells in %s run', async (page) => {
  const cells = Array.from(
    readFileSync(path.join(ROOT, page), 'utf8').matchAll(/```ts\n([^]*?)```/g),
    ([, code]) => code,
  );
  const { run, stop } = startKernel(path.join(ROOT, 'media/samples'));
  onTestFinished(stop);
  expect(cells).not.toEqual([]);
  for (const code of cells) {
    const { error, outputs } = await run(code);
    expect(error).toBeUndefined();
    expect(outputs.at(-1)?.type).toBe('view');
  }
});
