// How well the responses and eating windows of detected meals agree with the diary's: the table of docs/responses.md.
// npx tsx scripts/response-agreement.ts [DATA]... [--detections FILE]... [--write]
// Each FILE holds detections that take the place of prandial-retro's, such as out-of-fold ones. It has the columns `id`
// and `time`, which is the estimated start of the meal unless there is a `meal_time`. --write puts the table in the page.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { mean, sampleCorrelation, sampleStandardDeviation } from 'simple-statistics';
import type { Detection } from '../src/detectors/detector';
import { detect, load, type Dataset } from '../src/node/index';
import { toGrid } from '../src/recording/grid';
import { SMALLEST_MEAL_GRAMS } from '../src/recording/meals';
import { hasLoggedMeals } from '../src/recording/recording';
import { MILLISECONDS_PER_MINUTE } from '../src/recording/time';
import { measureDetected, measureLogged, type MeasuredPerson } from '../src/responses/person';
import { NO_VALUE, formatNumber } from '../src/views/words';
import { markdownTable } from './parameter-tables';
import { dataPath } from './data-folder.mjs';

/** hupa is left out, since its publishers merged fingersticks at mealtimes into the trace. */
const DATA = ['cohort', 'wider/shanghai', 'wider/big-ideas', 'wider/mss'].map((name) => dataPath(name));
const PAGE = 'docs/responses.md';
const TABLE_IN_PAGE = /^\| Data \| Measure \|.*\n(\|.*\n)+/m;
/** A mean of fewer meals or days says little of a person. */
const FEWEST = { meals: 5, days: 3, people: 3 };

type Pair = readonly [logged: number, detected: number];
type Comparison = (logged: MeasuredPerson, detected: MeasuredPerson) => Pair[];

const meanResponse =
  (name: 'peakRise' | 'timeToPeak' | 'iauc120'): Comparison =>
  (...both) => {
    const [logged, detected] = both.map(({ summary }) => summary[name]);
    return logged && detected && Math.min(logged.count, detected.count) >= FEWEST.meals
      ? [[logged.mean, detected.mean]]
      : [];
  };

/** Over the days on which both have one. */
const meanWindow: Comparison = (logged, detected) => {
  const days = logged.days.flatMap(({ windowHours }, index): Pair[] => {
    const estimate = detected.days[index].windowHours;
    return windowHours === null || estimate === null ? [] : [[windowHours, estimate]];
  });
  const [first, second] = sidesOf(days);
  return days.length >= FEWEST.days ? [[mean(first), mean(second)]] : [];
};

const MEASURES: Record<string, { compare: Comparison; decimals: number }> = {
  'Peak rise, mg/dL': { compare: meanResponse('peakRise'), decimals: 0 },
  'iAUC 2 h, mg/dL·min': { compare: meanResponse('iauc120'), decimals: 0 },
  'Time to peak, min': { compare: meanResponse('timeToPeak'), decimals: 0 },
  'Eating window, h': { compare: meanWindow, decimals: 1 },
};

function sidesOf(pairs: readonly Pair[]): number[][] {
  return [0, 1].map((side) => pairs.map((pair) => pair[side]));
}

/** The limits of agreement are those of Bland and Altman 1986, Lancet 327:307. */
function describeAgreement(pairs: readonly Pair[], decimals: number): string[] {
  if (pairs.length < FEWEST.people) return [String(pairs.length), ...Array<string>(5).fill(NO_VALUE)];
  const [logged, detected] = sidesOf(pairs);
  const differences = pairs.map(([first, second]) => second - first);
  const [bias, reach] = [mean(differences), 1.96 * sampleStandardDeviation(differences)];
  const text = (value: number) => formatNumber(value, decimals);
  const signed = (value: number) => (/^-|^[0.]+$/.test(text(value)) ? text(value) : `+${text(value)}`);
  return [
    ...[String(pairs.length), text(mean(logged)), text(mean(detected)), signed(bias)],
    ...[`${signed(bias - reach)} to ${signed(bias + reach)}`, formatNumber(sampleCorrelation(logged, detected), 2)],
  ];
}

function readDetections(files: readonly string[]): Map<string, Detection[]> {
  const byPerson = new Map<string, Detection[]>();
  for (const file of files) {
    parse<Partial<Record<string, string>>>(readFileSync(file), { columns: true, bom: true }).forEach((row, index) => {
      const [id, text] = [row.id, row.meal_time || row.time];
      const time = Date.parse(`${text?.replace(' ', 'T')}Z`) / MILLISECONDS_PER_MINUTE;
      if (!id || !/^\d{4}-/.test(text ?? '') || Number.isNaN(time))
        throw new Error(`${file}, line ${index + 2}: a row needs an id, and a time such as 2024-03-04T08:00:00.`);
      if (!byPerson.has(id)) byPerson.set(id, []);
      byPerson.get(id)!.push({ time, mealTime: time });
    });
  }
  return byPerson;
}

/** Someone whom the files do not name is left out, so that the two kinds of detection are never mixed. */
function detectionsIn(data: Dataset, given: Map<string, Detection[]> | undefined) {
  if (!given) return detect(data, 'prandial-retro').people;
  return data.recordings.flatMap((recording) => {
    const detections = given.get(recording.id);
    if (!detections) console.error(`${recording.id} has no detections in the files, and is left out.`);
    return detections ? [{ recording, grid: toGrid(recording), detections }] : [];
  });
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { detections: { type: 'string', multiple: true }, write: { type: 'boolean' } },
});
const given = flags.detections && readDetections(flags.detections);

const rows: string[][] = [];
for (const folder of positionals.length > 0 ? positionals : DATA) {
  const people = detectionsIn(await load(folder), given)
    .filter(({ recording }) => hasLoggedMeals(recording))
    .map((person) => [measureLogged(person.recording, { smallestMeal: SMALLEST_MEAL_GRAMS }), measureDetected(person)]);
  if (people.length === 0) continue;
  Object.entries(MEASURES).forEach(([label, { compare, decimals }], row) => {
    const pairs = people.flatMap(([logged, detected]) => compare(logged, detected));
    rows.push([row === 0 ? `\`${path.basename(folder)}\`` : '', label, ...describeAgreement(pairs, decimals)]);
  });
}
const table = markdownTable(
  ['Data', 'Measure', 'People', 'Diary', 'Detected', 'Difference', '95 % limits of agreement', 'r'],
  rows,
);
process.stdout.write(table);
if (flags.write) writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(TABLE_IN_PAGE, table));
