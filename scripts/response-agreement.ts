// Prints the table of docs/responses.md: how well the responses and eating windows of detected meals agree with the diary's.
// npx tsx scripts/response-agreement.ts [DATA]... [--detections FILE]
// FILE has the columns of `prandial detect --csv`, and takes the place of prandial-retro in the data sets that it covers.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { mean, sampleCorrelation, sampleStandardDeviation } from 'simple-statistics';
import type { Detection } from '../src/detectors/detector';
import { detect, load } from '../src/node/index';
import { toGrid } from '../src/recording/grid';
import { SMALLEST_MEAL_GRAMS } from '../src/recording/meals';
import { hasLoggedMeals, type Recording } from '../src/recording/recording';
import { MILLISECONDS_PER_MINUTE } from '../src/recording/time';
import { measureDetected, measureLogged, type MeasuredPerson } from '../src/responses/person';
import { formatNumber } from '../src/views/words';

/** hupa is left out, since its publishers merged fingersticks at mealtimes into the trace. */
const DATA = ['cohort', 'wider/shanghai', 'wider/big-ideas', 'wider/mss'].map((name) => `../shared/data/${name}`);
/** A mean of fewer meals or days says little of a person. */
const FEWEST = { meals: 5, days: 3 };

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
  const days = logged.days
    .map((day, index) => [day.windowHours, detected.days[index].windowHours])
    .filter((hours) => !hours.includes(null));
  return days.length >= FEWEST.days
    ? [[mean(days.map(([hours]) => hours!)), mean(days.map(([, hours]) => hours!))]]
    : [];
};

const MEASURES: Record<string, { compare: Comparison; decimals: number }> = {
  'Peak rise, mg/dL': { compare: meanResponse('peakRise'), decimals: 0 },
  'iAUC 2 h, mg/dL·min': { compare: meanResponse('iauc120'), decimals: 0 },
  'Time to peak, min': { compare: meanResponse('timeToPeak'), decimals: 0 },
  'Eating window, h': { compare: meanWindow, decimals: 1 },
};

/** The limits of agreement are those of Bland and Altman 1986, Lancet 327:307. */
function describeAgreement(pairs: readonly Pair[], decimals: number): string[] {
  if (pairs.length < 3) return [String(pairs.length), '–', '–', '–', '–', '–'];
  const [logged, detected] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const differences = pairs.map(([first, second]) => second - first);
  const [bias, reach] = [mean(differences), 1.96 * sampleStandardDeviation(differences)];
  const text = (value: number) => formatNumber(value, decimals);
  const signed = (value: number) => (/^-|^[0.]+$/.test(text(value)) ? text(value) : `+${text(value)}`);
  return [
    ...[String(pairs.length), text(mean(logged)), text(mean(detected)), signed(bias)],
    ...[`${signed(bias - reach)} to ${signed(bias + reach)}`, formatNumber(sampleCorrelation(logged, detected), 2)],
  ];
}

function readDetections(file: string): Map<string, Detection[]> {
  const byPerson = new Map<string, Detection[]>();
  const timeOf = (text: string) => Date.parse(`${text}Z`) / MILLISECONDS_PER_MINUTE;
  for (const row of parse<Record<string, string>>(readFileSync(file), { columns: true })) {
    const detection = { time: timeOf(row.time), mealTime: row.meal_time ? timeOf(row.meal_time) : undefined };
    if (Number.isNaN(detection.time)) throw new Error(`${file} must have the columns of \`prandial detect --csv\`.`);
    if (!byPerson.has(row.id)) byPerson.set(row.id, []);
    byPerson.get(row.id)!.push(detection);
  }
  return byPerson;
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { detections: { type: 'string' } } });
const given = values.detections === undefined ? undefined : readDetections(values.detections);
const printRow = (cells: readonly string[]) => console.log(`| ${cells.join(' | ')} |`);

printRow(['Data', 'Measure', 'People', 'Diary', 'Detected', 'Difference', '95 % limits of agreement', 'r']);
printRow(['---', '---', ...Array<string>(6).fill('--:')]);
for (const path of positionals.length > 0 ? positionals : DATA) {
  const data = await load(path);
  const withDetections = (recording: Recording) => ({
    recording,
    grid: toGrid(recording),
    detections: given?.get(recording.id) ?? [],
  });
  const isGiven = data.recordings.some(({ id }) => given?.has(id));
  const people = (isGiven ? data.recordings.map(withDetections) : detect(data, 'prandial-retro').people)
    .filter(({ recording }) => hasLoggedMeals(recording))
    .map(
      (person) =>
        [measureLogged(person.recording, { smallestMeal: SMALLEST_MEAL_GRAMS }), measureDetected(person)] as const,
    );
  Object.entries(MEASURES).forEach(([label, { compare, decimals }], row) => {
    const pairs = people.flatMap(([logged, detected]) => compare(logged, detected));
    printRow([
      row === 0 ? `\`${path.replace(/\/$/, '').replace(/.*\//, '')}\`` : '',
      label,
      ...describeAgreement(pairs, decimals),
    ]);
  });
}
