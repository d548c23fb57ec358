import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { note, view } from '../../src/views/display';
import { MANUAL_PAGES, splitAtReferences } from '../../src/views/format/manual';
import { toMarkdown } from '../../src/views/markdown';
import { recordsView } from '../../src/views/records-view';
import { toText } from '../../src/views/text';

describe('a reference to the manual', () => {
  it('can be to any page in docs/', () => {
    const pages = readdirSync(new URL('../../docs', import.meta.url)).filter((name) => name.endsWith('.md'));
    expect(Object.keys(MANUAL_PAGES).sort()).toEqual(pages.sort());
  });

  it('is found with or without an anchor', () => {
    expect(splitAtReferences('See docs/model-card.md. (docs/scoring.md#chance-level)')).toEqual([
      'See ',
      { page: 'model-card.md', label: "“Model card” in Prandial's manual" },
      '. (',
      { page: 'scoring.md', label: "“Scoring” in Prandial's manual" },
      ')',
    ]);
  });

  it.each(['docs/notes.md', 'my/docs/results.md', 'docs/results.md.csv', 'docs/../results.md', 'docs/resultsXmd'])(
    "is not a user's file: %s",
    (text) => {
      expect(splitAtReferences(text)).toEqual([text]);
    },
  );

  it.each([toMarkdown, toText])('names the page where there are no links (%#)', (write) => {
    const text = 'See docs/formats.md.';
    const written = write(
      view('any', { findings: text }, [note(text), { type: 'table', columns: ['Note'], rows: [[text]] }]),
    );
    expect(written.match(/See “File formats” in Prandial's manual\./g)).toHaveLength(3);
    expect(write(recordsView([{ text }], String))).toContain(text);
  });
});
