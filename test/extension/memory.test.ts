import { expect, it } from 'vitest';
import { readWithinLimit } from '../../src/extension/data/read-within-limit';
import { memoryAdvice } from '../../src/extension/kernel/memory-advice';
import { disk } from '../../src/node/disk';

it('advises raising the setting only where that gives more memory', () => {
  expect(memoryAdvice(4096, false)).toContain('raise the setting prandial.kernelMemoryMegabytes.');
  expect(memoryAdvice(1024, true)).toContain('raise the setting prandial.kernelMemoryMegabytes up to 4096.');
  for (const megabytes of [4096, 8192]) {
    expect(memoryAdvice(megabytes, true)).toMatch(/^VS Code on the desktop allows it 4 GB at most\. Load fewer/);
  }
});

it('stops reading a folder at the file that takes it past 2 GB', async () => {
  const content = new Uint8Array(100e6);
  let reads = 0;
  const files = {
    ...disk,
    stat: async () => ({ isFolder: false, bytes: content.length }),
    read: async () => (reads++, content),
  };
  const folderOf = (length: number) => Array.from({ length }, (_, at) => ({ location: `${at}.csv`, optional: true }));
  await expect(readWithinLimit(files, folderOf(50))).rejects.toThrow('These 50 files hold more than 2 GB');
  expect(reads).toBe(21);
  expect(await readWithinLimit(files, folderOf(20))).toHaveLength(20);
});
