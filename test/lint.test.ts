import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, it } from 'vitest';
import { ROOT, scratchFolder } from './cli';

const folder = scratchFolder();

it('lint refuses files that import each other in a circle, even if only for types', async () => {
  const files = {
    a: "import type { B } from './b';\nexport type A = B[];",
    b: "export type { C as B } from './c';",
    c: "import type { A } from './a';\nexport type C = { a: A };",
    outside: "import type { A } from './a';\nexport type D = A[];",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, `${name}.ts`), text);
  const { default: config } = await import(path.join(ROOT, 'eslint.config.mjs'));
  const typescript = config.find((entry) => entry.languageOptions?.parser);
  const ours = config.find((entry) => entry.plugins?.prandial);
  const overrideConfig = [{ ...ours, languageOptions: { parser: typescript.languageOptions.parser } }];
  const results = await new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig }).lintFiles('.');
  expect(results.map(({ messages }) => messages.map(({ message }) => message.split(': ')[1]))).toEqual([
    ['b.ts > c.ts > a.ts.'],
    ['c.ts > a.ts > b.ts.'],
    ['a.ts > b.ts > c.ts.'],
    [],
  ]);
});
