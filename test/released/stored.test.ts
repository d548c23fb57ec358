import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { detect, evaluate, load, loadJson, toMarkdown } from '../../src/node/index';
import { VIEW_MIME_TYPE, parseView } from '../../src/views/format/view';
import { samplePath } from '../cli';

// The files were saved by the first release, from simulated data. They never change.
describe('what was stored in version 1', () => {
  const stored = (name: string) => path.join(import.meta.dirname, 'version-1', name);

  it.each([
    ['dtw', 25, 11],
    ['ensemble', 4, 0],
    ['prandial', 44, 4],
    ['prandial-retro', 38, 4],
  ])('a model of %s finds what it found then', async (id, tp, fp) => {
    const model = await loadJson(stored(`model-${id}.json`));
    const { detector, pooled } = evaluate(detect(await load(samplePath('two-weeks.csv')), undefined, { model }));
    expect([detector.id, pooled.tp, pooled.fp]).toEqual([id, tp, fp]);
  });

  it('a preset gives each person their own settings', async () => {
    const preset = JSON.parse(readFileSync(stored('preset.json'), 'utf8'));
    const found = detect(await load(samplePath('cohort.csv')), undefined, { preset });
    expect(found.people.map(({ recording, settings }) => ({ id: recording.id, settings }))).toMatchObject(
      preset.people.map(({ id, settings }) => ({ id, settings: { ...preset.settings, ...settings } })),
    );
  });

  it("a notebook's outputs open whole", () => {
    const { cells } = JSON.parse(readFileSync(stored('notebook.ipynb'), 'utf8'));
    const views = cells.flatMap(({ outputs }) => outputs.map(({ data }) => data[VIEW_MIME_TYPE]));
    expect(views).toHaveLength(11);
    for (const view of views) {
      // A schema drops what it does not know, so equality shows that nothing is lost.
      expect(parseView(view)).toEqual(view);
      expect(toMarkdown(parseView(view))).not.toBe('');
    }
  });
});
