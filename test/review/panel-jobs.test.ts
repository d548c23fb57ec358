import { expect, test } from 'vitest';
import { Jobs } from '../../src/extension/panel/jobs';
import { toChunks } from '../../src/extension/threads/chunks';
import { request } from '../extension/jobs';
import { at, editsText, exportOf, recordingOf } from './fixtures';

const content = exportOf({ days: [6, 12] });
const edits = editsText(recordingOf(content), [
  { edit: 'delete', logged: { time: at('06T07:35'), grams: 41 } },
  { edit: 'add', meal: { time: at('07T03:00') }, acceptedFrom: 'grid' },
])!;
const FOUND = { files: [{ name: 'anna.csv.prandial-edits', content: edits }] };

function startJobs() {
  const jobs = new Jobs(() => undefined, { threads: 1 });
  [...toChunks([{ name: 'anna.csv', content }])].forEach((chunk, index) => jobs.receive({ index, chunk }));
  jobs.read({});
  return jobs;
}

test.each(['detectMeals', 'audit', 'responses', 'metrics'])(
  '%s says that it applied edits, unless they are off',
  async (name) => {
    const jobs = startJobs();
    jobs.useEdits(FOUND);
    const shown = async (choices = {}) =>
      JSON.stringify(await jobs.views(request(name, { detector: 'grid', ...choices })));
    expect(await shown()).toContain('2 edits of the meals were applied');
    expect(await shown({ edits: 'off' })).not.toContain('edits of the meals');
  },
);

test.each([{ detector: 'grid' }, { detector: 'chp', 'set.announcedMeals': 'true' }])(
  'after an edit, %o shows what a new panel would',
  async (choices) => {
    const [open, fresh] = [startJobs(), startJobs()];
    const asked = request('detectMeals', choices);
    const before = await open.views(asked);
    for (const jobs of [open, fresh]) jobs.useEdits(FOUND);
    const after = await open.views(asked);
    expect(after).toEqual(await fresh.views(asked));
    expect(after).not.toEqual(before);
  },
);
