import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { TABLE, withCurrentTables } from '../../scripts/parameter-tables';
import { detectors } from '../../src/detectors/registry';

const DOCS = path.resolve(import.meta.dirname, '../../docs');
const pages = readdirSync(DOCS)
  .filter((name) => name.endsWith('.md'))
  .map((name) => readFileSync(path.join(DOCS, name), 'utf8'));

describe('the parameter tables in the docs', () => {
  it('cover every detector', () => {
    const documented = Array.from(pages.join('\n').matchAll(TABLE), ([, id]) => id);
    expect(documented.sort(), 'Add the line <!-- parameters: id --> to a page').toEqual(Object.keys(detectors).sort());
  });

  it("equal the code's", () => {
    for (const page of pages) expect(page, 'Run npx tsx scripts/update-docs.ts').toBe(withCurrentTables(page));
  });
});
