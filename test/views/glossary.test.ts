import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GLOSSARY, splitAtTerms, termsIn } from '../../src/views/format/glossary';

const termsOf = (text: string) => termsIn(text).map(({ entry }) => entry.term);

describe('the glossary', () => {
  it('is the table in docs/scoring.md', () => {
    const [, section] = readFileSync(new URL('../../docs/scoring.md', import.meta.url), 'utf8').split('## Glossary');
    const rows = section.split('\n').filter((line) => line.startsWith('| '));
    expect(rows.slice(2)).toEqual(GLOSSARY.map(({ term, definition }) => `| ${term} | ${definition} |`));
  });

  it('leads from every term and alias to its own entry', () => {
    for (const { term, aliases = [] } of GLOSSARY) {
      for (const name of [term, ...aliases]) expect(termsOf(name), name).toEqual([term]);
    }
  });

  it.each([
    ['Median [IQR] of F1, %', ['IQR', 'F1']],
    ['It found 9 meals (recall 90 %), with 1 false alarms per day.', ['Recall', 'False alarms per day']],
    ['F1 is 80 %, and F1 was 70 %.', ['F1']],
    ['Log in to see SDK, sd, F10 or imprecision', []],
    ['recall.csv, data/F1, F1-left, my_recall, F1é, the option `protocol`', []],
  ])('finds whole terms, each once, in: %s', (text, terms) => {
    expect(termsOf(text)).toEqual(terms);
  });

  it('never changes a text by splitting it', () => {
    const word = fc.oneof(fc.constantFrom(' ', ...GLOSSARY.map(({ term }) => term)), fc.string());
    const property = fc.property(fc.array(word), (words) => {
      const parts = splitAtTerms(words.join(''));
      expect(parts.map((part) => (typeof part === 'string' ? part : part.text)).join('')).toBe(words.join(''));
    });
    fc.assert(property, { seed: 6 });
  });
});
