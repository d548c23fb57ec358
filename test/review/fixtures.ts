import { readFileSync } from 'node:fs';
import { parseEditsFile } from '../../src/formats/edits/edits-file';
import { revise } from '../../src/formats/edits/revise';
import { read } from '../../src/formats/read';
import type { Edit } from '../../src/recording/edits';
import { formatTime } from '../../src/recording/time';
import type { CarbEntry, Recording } from '../../src/recording/recording';
import { samplePath } from '../cli';

export const at = (time: string) => Date.parse(`2025-01-${time}Z`) / 60_000;

const SAMPLE = readFileSync(samplePath('two-weeks.csv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => row.split(','));

/** Some days of January from the sample, with no id. `convert` makes another person, or another unit. */
export function exportOf({ days = [6, 9], diary = true, header = 'glucose', convert = (value: number) => value } = {}) {
  const rows = SAMPLE.filter(([, time]) => +time.slice(8, 10) >= days[0] && +time.slice(8, 10) <= days[1]).map(
    ([, time, glucose, carbs]) => [time, glucose && convert(+glucose), ...(diary ? [carbs] : [])],
  );
  return [`time,${header}${diary ? ',carbs' : ''}`, ...rows, ''].join('\n');
}

export const recordingOf = (content: string, name = 'anna.csv') => read([{ name, content }]).recordings[0];

/** The text of the edits file after these edits, as a panel would save it. */
export function editsText(recording: Recording, add: Edit[], before?: string, remove: Edit[] = []) {
  const name = 'anna.csv.prandial-edits';
  const files = before === undefined ? [] : [parseEditsFile({ name, content: before })];
  return revise(files, recording, { add, remove }, name).get(name);
}

export const listed = (carbs: readonly CarbEntry[]) =>
  carbs.map(({ time, grams, food, origin }) => [formatTime(time).slice(8, 16), grams, food, origin].join(' ').trim());
