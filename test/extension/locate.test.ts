import { expect, test } from 'vitest';
import { Jobs } from '../../src/extension/panel/jobs';
import { toChunks } from '../../src/extension/threads/chunks';
import { at, editsText, exportOf, recordingOf } from '../review/fixtures';

const content = exportOf({ days: [6, 12] });
const edits = editsText(recordingOf(content), [
  { edit: 'change', logged: { time: at('06T07:35'), grams: 41 }, meal: { time: at('06T09:00'), grams: 50 } },
  { edit: 'add', meal: { time: at('07T03:00'), grams: 33 } },
])!;
const jobs = new Jobs(() => undefined, { threads: 1 });
[...toChunks([{ name: 'anna.csv', content }])].forEach((chunk, index) => jobs.receive({ index, chunk }));
const { id } = recordingOf(content);
jobs.read({});
jobs.useEdits({ files: [{ name: 'anna.csv.prandial-edits', content: edits }] });

function rowAt(time: string, isMeal: boolean, choices = {}) {
  const { file, line } = jobs.locate({ person: id, seconds: Math.round(60 * at(time)), isMeal, choices });
  return (file === 'anna.csv' ? content : edits).split('\n')[line! - 1];
}

test("a meal that a review moved leads to the diary's row", () => {
  expect(rowAt('06T09:00', true)).toMatch(/06T07:35.*,41/);
});

test('a meal that a review added leads to its edit', () => {
  expect(rowAt('07T03:00', true)).toMatch(/add.*07T03:00/);
});

test('a detection, and a meal that no row holds, lead to the nearest reading', () => {
  expect(rowAt('06T09:00', false)).toContain('06T09:00');
  expect(rowAt('06T09:00', true, { edits: 'off' })).toContain('06T09:00');
});
