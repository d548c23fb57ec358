import { describe, expect, it } from 'vitest';
import { CellOutputs } from '../../src/extension/kernel/outputs';
import type { SourceFile } from '../../src/formats/dataset';
import { audit, detect, evaluate, read, toMarkdown, toView, writeDiaryCsv } from '../../src/index';
import type { ViewOptions } from '../../src/views/display';
import { daysOf, threeDays } from '../study/data';

function displayed(value: unknown, options?: ViewOptions) {
  const shown: { kind: string; markdown: string }[] = [];
  const outputs = new CellOutputs((output) => {
    if (output.type === 'view') shown.push({ kind: output.view.kind, markdown: output.markdown });
  });
  outputs.display(value, options);
  return shown;
}

describe('a cell', () => {
  it('shows the time in ranges and the responses under the detections of someone with no diary', () => {
    const found = detect(read([daysOf('none', [0, 0]), threeDays('full')]), 'grid');
    const [plot, summary] = displayed(found, { unit: 'mmol/L' });
    expect([plot.kind, summary.kind]).toEqual(['detections', 'response-summary']);
    expect(summary.markdown).toMatch(/responses of none[^]*peak rise was \d\.\d\smmol\/L[^]*Time in ranges/);
    expect(displayed(found, { person: 'full' }).map(({ kind }) => kind)).toEqual(['detections']);
  });

  it('plots the people under the scores of a study, lowest F1 first', () => {
    const scoreOf = (...files: SourceFile[]) => evaluate(detect(read(files), 'grid'));
    const study = scoreOf(threeDays('best'), daysOf('worst', [1, 1, 1]), daysOf('middle', [2, 2, 2]));
    const plotted = (...values: Parameters<typeof displayed>) =>
      displayed(...values)[0].markdown.match(/^\w+(?=: found)/gm);
    expect(plotted(study)).toEqual(['worst', 'middle', 'best']);
    expect(plotted(study, { person: 'best' })).toEqual(['best']);
    expect(displayed(scoreOf(threeDays('one')))[0].markdown).toBe(toMarkdown(toView(scoreOf(threeDays('one')))));
  });

  it('leaves the grams that an audit did not estimate empty', () => {
    const audited = audit(read([daysOf('anna', [2, 2, 2])]), { detector: 'grid' });
    const { detections, meals } = audited.people[0];
    expect(detections[0].carbs).toBeNaN();
    const texts = [audited, detections, meals].map((value) => displayed(value)[0].markdown);
    expect(texts[1]).toContain('| carbs | carbsRange |');
    expect([...texts, writeDiaryCsv(audited)].join()).not.toContain('NaN');
  });
});
