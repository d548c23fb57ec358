import { expect, it } from 'vitest';
import { memoryAdvice } from '../../src/extension/kernel/memory-advice';

it('advises raising the setting only where that gives more memory', () => {
  expect(memoryAdvice(4096, false)).toContain('raise the setting prandial.kernelMemoryMegabytes.');
  expect(memoryAdvice(1024, true)).toContain('raise the setting prandial.kernelMemoryMegabytes up to 4096.');
  for (const megabytes of [4096, 8192]) {
    expect(memoryAdvice(megabytes, true)).toMatch(/^VS Code on the desktop allows it 4 GB at most\. Load fewer/);
  }
});
