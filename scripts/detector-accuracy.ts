// Scores every detector on the four real data sets, and rewrites the two tables that open docs/results.md:
//   npx tsx scripts/detector-accuracy.ts $PRANDIAL_DATA [FOLDER OF OUT-OF-FOLD DETECTIONS]
// With no such folder, it first trains the models of the folds.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { mean } from 'simple-statistics';
import type { Evaluation } from '../src/assessment/evaluate';
import type { Score } from '../src/assessment/score';
import type { Detections } from '../src/detectors/detect';
import type { Detector, Timing } from '../src/detectors/detector';
import { DataError } from '../src/errors';
import { TIMINGS } from '../src/formats/alarms/alarms';
import type { Dataset } from '../src/formats/dataset';
import { detect, detectors, evaluate, readAlarms } from '../src/index';
import { formatNumber } from '../src/views/words';
import { dataPath } from './data-folder.mjs';
import { markdownTable } from './parameter-tables';
import { loadRealData } from './real-data';
import { node } from './shell.mjs';

const PAGE = 'docs/results.md';
/** Their shipped weights were trained on all of these people. */
const OUT_OF_FOLD = ['prandial', 'prandial-retro'];
/** The defaults of the other detectors were tuned on its people. */
const TUNING_SET = 'cohort';

const [root = dataPath(), savedFolder] = process.argv.slice(2) as (string | undefined)[];

interface Row {
  readonly name: string;
  readonly timing: Timing;
  /** One for each data set. */
  readonly f1s: number[];
  /** The mark of a score on people that the row was tuned or trained on. */
  readonly markOf: (set: string) => string;
}

function readOutOfFold({ id, timing }: Detector, data: Dataset): Detections {
  const file = path.join(savedFolder ?? 'out', `${id}.csv`);
  const cure = 'Run scripts/train-prandial.ts with --validate people, on the same data.';
  if (!existsSync(file)) throw new DataError(`There is no ${file}. ${cure}`);
  const alarms = readAlarms({ name: file, content: readFileSync(file) }, { timing });
  const listed = new Set(alarms.rows.map((row) => row.id));
  const missing = data.recordings.find((recording) => !listed.has(recording.id));
  if (missing) throw new DataError(`${file} has no detection for ${missing.id}. ${cure}`);
  return detect(data, alarms);
}

function overviewTable(scores: ReadonlyMap<Detector, Evaluation[]>, names: string[]): string {
  const rows = TIMINGS.flatMap((timing) => {
    const peers = [...scores].filter(([detector]) => detector.timing === timing);
    const rowsOfDetectors = peers.map(([{ id }, evaluations]): Row => {
      const f1s = evaluations.map(({ pooled }) => pooled.f1 ?? NaN);
      const markOf = (set: string): string => (set === TUNING_SET && !OUT_OF_FOLD.includes(id) ? ' †' : '');
      return { name: nameOf(id), timing, f1s, markOf };
    });
    const f1s = peers[0][1].map(({ chance }) => chance.fittedClock?.f1 ?? NaN);
    const clock: Row = { name: '**Fitted clock**', timing, f1s, markOf: () => ' ‡' };
    return [...rowsOfDetectors, clock].sort((a, b) => mean(b.f1s) - mean(a.f1s));
  });
  return markdownTable(
    ['Strict F1, %', 'Timing', ...names.map((name) => `\`${name}\``), 'Mean'],
    rows.map(({ name, timing, f1s, markOf }) => [
      name,
      timing,
      ...f1s.map((f1, set) => formatNumber(f1, 1) + markOf(names[set])),
      formatNumber(mean(f1s), 1),
    ]),
  );
}

/** The model card has these figures for our own detectors. */
function cohortTable(scores: ReadonlyMap<Detector, Evaluation[]>, cohort: Dataset): string {
  const ratesOf = ({ recall, fpPerDay, medianMinutesOff }: Score): string[] => [
    formatNumber(recall, 1),
    formatNumber(fpPerDay, 2),
    formatNumber(medianMinutesOff),
  ];
  const paperOf = (detector: Detector): string => {
    if (!Object.hasOwn(detector.presets, 'paper')) return '';
    const { pooled, chance } = evaluate(detect(cohort, detector, { preset: 'paper' }));
    return `${formatNumber(pooled.f1, 1)} (${formatNumber(chance.shifted?.f1, 1)})`;
  };
  const rows = TIMINGS.flatMap((timing) => {
    const peers = [...scores].filter(([detector]) => detector.timing === timing && !OUT_OF_FOLD.includes(detector.id));
    const { fittedClock } = peers[0][1][0].chance;
    return [
      ...peers.map(([detector, [{ pooled, chance }]]) => [
        ...[nameOf(detector.id), ...ratesOf(pooled)],
        ...[formatNumber(chance.shifted?.f1, 1), paperOf(detector)],
      ]),
      ...(fittedClock ? [[`**Fitted clock**, ${timing}`, ...ratesOf(fittedClock), '', '']] : []),
    ];
  });
  const rates = ['Recall', 'False alarms per day', 'Timing error, min'];
  return markdownTable(['On `cohort`', ...rates, 'F1 of day-shifted alarms', 'F1 with `paper` (day-shifted)'], rows);
}

function nameOf(id: string): string {
  if (OUT_OF_FOLD.includes(id)) return `\`${id}\`, out of fold`;
  return id === 'samadi' ? `\`${id}\`, simplified` : `\`${id}\``;
}

function withTable(page: string, name: string, table: string): string {
  const marker = `<!-- results: ${name} -->\n`;
  if (!page.includes(marker)) throw new Error(`${PAGE} needs the line ${marker}`);
  return page.replace(new RegExp(`${marker}(?:\\n(?:\\|.*\\n)+)?`), () => `${marker}\n${table}`);
}

const sets = await loadRealData(root);
if (savedFolder === undefined) node(['--import', 'tsx', 'scripts/train-prandial.ts', root, '--validate', 'people']);
const scores = new Map(
  Object.values(detectors).map((detector) => [
    detector,
    [...sets.values()].map((data) =>
      evaluate(OUT_OF_FOLD.includes(detector.id) ? readOutOfFold(detector, data) : detect(data, detector)),
    ),
  ]),
);
const [cohort] = sets.values();
const overview = overviewTable(scores, [...sets.keys()]);
const page = withTable(readFileSync(PAGE, 'utf8'), 'overview', overview);
writeFileSync(PAGE, withTable(page, 'cohort', cohortTable(scores, cohort)));
console.log(overview);
