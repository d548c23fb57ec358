import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeEach, describe, expect, it } from 'vitest';
import type { Request } from '../../src/extension/panel/jobs';
import { samplePath } from '../cli';
import { oneFile, request, startJobs } from './jobs';

const SAMPLE = readFileSync(samplePath('two-weeks.csv'), 'utf8');
let content = SAMPLE;
const jobs = startJobs(async () => oneFile(content));
afterAll(() => jobs.dispose());
const useData = (text: string) => {
  if (text !== content) jobs.invalidate();
  content = text;
};
beforeEach(() => useData(SAMPLE));

const shown = async (asked: Request) => JSON.stringify(await jobs.run('views', asked));
const exported = async (asked: Request, suffix: string) =>
  new TextDecoder().decode(await jobs.run('writeExport', { ...asked, suffix }));
const TUNE = request('tune', { detector: 'grid', 'search.pause': '100, 200' });
const TRAIN = request('train', { detector: 'dtw' });

describe('a saved preset or model', () => {
  const save = async () => ({
    preset: await exported(TUNE, '-grid-preset.json'),
    model: await exported(TRAIN, '-dtw-model.json'),
  });
  let saved: Awaited<ReturnType<typeof save>> | undefined;

  it('enters a comparison beside the plain detector, in the panel and in its cell', async () => {
    const form = await jobs.run('form', request('compare'));
    const included = form.parameters.filter(({ name }) => name.startsWith('include.'));
    const onlyClock = Object.fromEntries(included.map(({ name }) => [name, String(name === 'include.clock')]));
    const asked = request('compare', onlyClock, (saved ??= await save()));
    expect(await shown(asked)).toMatch(/^(?=.*"grid \(tuned\)")(?=.*"dtw \(trained\)")/);
    expect((await jobs.run('cells', asked))[1]).toContain(
      "['clock'], { preset: await loadJson('preset.json'), model: await loadJson('model.json'),",
    );
  });

  it.each(['preset', 'model'] as const)('that is a corrupt %s is named, and the form stays', async (kind) => {
    const text = (saved ??= await save())[kind];
    const changed = (change: object) => JSON.stringify({ ...JSON.parse(text), ...change });
    for (const [corrupt, problem] of [
      [text.slice(0, 60), /is not JSON.*Save it from Prandial again/],
      ['null', /is not a Prandial/],
      [changed({ version: 99 }), /Update Prandial/],
      [changed({ settings: 1, templates: 1 }), /is damaged at.*Make it again/],
      [changed({ detector: 'oracle' }), /Unknown detector "oracle". Choose from/],
    ] as const) {
      for (const analysis of ['detectMeals', 'compare', 'tune', 'audit', 'trial'] as const) {
        const asked = request(analysis, {}, { [kind]: corrupt });
        expect((await jobs.run('form', asked)).pickers.map(({ name }) => name)).toContain(kind);
        await expect(shown(asked)).rejects.toThrow(new RegExp(`^${kind}.json: .*${problem.source}`));
      }
    }
  });
});

it('takes hypoLevel to the riskiness of the panel, the report and the cell', async () => {
  const asked = request('detectMeals', { detector: 'grid', 'option.hypoLevel': '113' });
  expect(await shown(asked)).toMatch(/below 113\smg\/dL/);
  expect(await exported(asked, '-report.html')).toMatch(/below 113\smg\/dL/);
  expect((await jobs.run('cells', asked)).at(-1)).toBe('riskiness(score, { hypoLevel: 113 })');
});

it('measures the responses to the logged meals, until another detector is picked', async () => {
  expect(await shown(request('responses'))).toMatch(/\d+ logged meals/);
  expect((await jobs.run('cells', request('responses'))).at(-1)).toBe('responses(data)');
  expect(await shown(request('responses', { detector: 'grid' }))).toMatch(/\d+ detected meals/);
});

it.each(['=1+1', '</script><img src=x>'])('keeps the id and the note %s as text in exports', async (id) => {
  const [header, ...rows] = SAMPLE.replaceAll('sim01', id).trim().split('\n');
  useData([`${header},note`, ...rows.map((row) => `${row},${id}`)].join('\n'));
  for (const asked of [request('detectMeals', { detector: 'grid' }), request('audit', { detector: 'grid' })]) {
    for (const { suffix } of await jobs.run('listExports', asked)) {
      const text = await exported(asked, suffix);
      if (suffix.endsWith('.csv')) {
        const records = parse<Record<string, string>>(text, { columns: true });
        expect(records[0].id).toContain(id);
        expect(records.flatMap(Object.values).filter((cell) => cell.startsWith('='))).toEqual([]);
      } else {
        const json = /id="report">(.*?)<\/script>/.exec(text)![1];
        expect(json).not.toContain('<');
        expect(JSON.stringify(JSON.parse(json))).toContain(JSON.stringify(id));
      }
    }
  }
});

it('tells a file of readings, even an ambiguous one, from what an export may replace', async () => {
  const holdsReadings = (text: string) => jobs.run('holdsReadings', undefined, {}, oneFile(text).files);
  const asked = request('detectMeals', { detector: 'grid' });
  expect(await holdsReadings(SAMPLE)).toBe(true);
  expect(await holdsReadings('time,glucose\n03/04/2024 08:00,100\n03/04/2024 08:05,104\n')).toBe(true);
  for (const suffix of ['-detections.csv', '-report.html'])
    expect(await holdsReadings(await exported(asked, suffix))).toBe(false);
  expect(await holdsReadings('')).toBe(false);
});

describe.each([
  ['a constant trace', (step: number) => `100,${step % 96 === 48 ? 50 : ''}`, 4 * 288],
  ['one reading', () => '100,50', 1],
  ['readings that are all apart', (step: number) => (step % 48 === 0 ? `${100 + (step % 7)},50` : undefined), 4 * 288],
  ['no reading at all', (step: number) => `,${step % 96 === 48 ? 50 : ''}`, 4 * 288],
])('%s', (_, cellsAt, steps) => {
  const rows = Array.from({ length: steps }, (_, step) => {
    const time = new Date(Date.UTC(2024, 2, 4, 0, 5 * step)).toISOString().slice(0, 19);
    return cellsAt(step) === undefined ? '' : `${time},${cellsAt(step)}\n`;
  });

  it.each([
    request('detectMeals'),
    request('compare'),
    request('tune', { detector: 'grid' }),
    request('audit'),
    request('responses'),
    request('responses', { meals: 'detected' }),
    request('train', { detector: 'ensemble', 'option.mostEpochs': '1' }),
    request('train', { detector: 'prandial' }),
    TRAIN,
  ])('ends in figures or a cure in $analysis (%#)', async (asked) => {
    useData(`time,glucose,carbs\n${rows.join('')}`);
    const views = await jobs.run('views', asked).catch((error: Error) => error);
    if (views instanceof Error) {
      // Two sentences: what is wrong, and what to do. The engine's own errors have no full stop.
      expect(views.message).toMatch(/[.;:] .*\.$/);
      return;
    }
    const faultyFigures: unknown[] = [];
    JSON.stringify(views, (key, value) => {
      if (key !== 'data' && /\b(NaN|Infinity|undefined)\b/.test(typeof value === 'string' ? value : ''))
        faultyFigures.push(value);
      return value;
    });
    expect(faultyFigures).toEqual([]);
    expect(views[0].findings).toMatch(/\.$/);
  });
});
