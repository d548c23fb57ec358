import path from 'node:path';
import * as library from '../../src/node/index';
import { prandialJson, samplePath } from '../cli';

/** Marked `@internal`, so the published types do not have them. */
const INTERNAL =
  /^(audit people\[\]\.meals\[\]\.evidence|\w+ detector\.wasTrainedOn|trial \S+ example|train dtw examples)\b/;
/** These have a list of their own, or their names are in names.txt. */
const LISTED_ELSEWHERE = /(^|\.)(found|evaluation|recording|grid|settings|parameters|presets|signals|model)$/;

function fieldsOf(value: unknown, prefix = ''): string[] {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => fieldsOf(item, `${prefix}[]`)))];
  return Object.entries(value).flatMap(([key, item]) => {
    const field = prefix ? `${prefix}.${key}` : key;
    return item === undefined ? [] : [field, ...(LISTED_ELSEWHERE.test(field) ? [] : fieldsOf(item, field))];
  });
}

const storedModel = (id: string) => path.join(import.meta.dirname, 'version-1', `model-${id}.json`);
const SHORT_TRIAL = { runs: 3, days: 2 };
const SHORT_TRAINING = {
  dtw: {},
  ensemble: { validation: 'five-fold', heldOutDays: 1, searchDraws: 1, mostEpochs: 1, mostRows: 1000 },
  prandial: { batches: 10 },
};
/** A row of each kind that the samples lack. */
const FAULTY = `time,glucose,carbs
2024-03-04T08:00,100,
2024-03-04T08:05,Low,20
never,120,
2024-03-04T08:10,110,
`;

const FIRST_READING = Date.UTC(2024, 2, 4) / 60_000;
/** One meal in two days is too thin to score. The last row is of a repeated hour. */
const THIN = [
  'time,glucose,carbs,food,flags',
  ...Array.from({ length: 576 }, (_, step) => `${library.formatTime(FIRST_READING + 5 * step)},100,,,`),
  '2024-03-04T08:02:00,,40,Toast,added',
  '2024-03-04T09:00:00,105,,,overlap',
].join('\n');
const ALARMS = `id,detector,time,meal_time,carbs,probability
sim01,mine,2025-01-06T08:00,2025-01-06T07:30,40,0.7
`;

async function libraryResults() {
  const { audit, compare, detect, evaluate, inspect, load, loadJson, riskiness, train, trial, tune } = library;
  const [one, cohort] = [await load(samplePath('two-weeks.csv')), await load(samplePath('cohort.csv'))];
  const faulty = library.read([{ name: 'faulty.csv', content: FAULTY }]);
  const thin = library.read([{ name: 'thin.csv', content: THIN }]);
  const reviewed = await load(path.join(import.meta.dirname, 'edits-version-1', 'fresh-export.csv'));
  const found = detect(cohort, 'prandial', { model: await loadJson(storedModel('prandial')) });
  const score = evaluate(found, { protocol: 'mejia-gamarra' });
  return {
    load: [cohort, faulty],
    recording: [cohort, faulty, thin, reviewed].flatMap(({ recordings }) => recordings),
    inspect: [inspect(cohort), inspect(faulty)],
    previewImport: [library.previewImport([{ name: 'faulty.csv', content: FAULTY }])],
    detect: [found],
    grid: [found.people[0].grid],
    listDetections: library.listDetections(found),
    readAlarms: [library.readAlarms({ name: 'alarms.csv', content: ALARMS }, { timing: 'online' })],
    evaluate: [score, evaluate(detect(thin, 'grid'))],
    riskiness: [riskiness(score)],
    compare: [compare(cohort, ['grid', 'heuristic'])],
    tune: [tune(cohort, 'grid', { search: { pause: [60, 120] }, perPerson: true })],
    audit: [audit(cohort)],
    responses: [library.responses(cohort), library.responses(one, { detector: 'heuristic' })],
    metrics: [library.metrics(cohort, { lastDays: 7, until: '2025-01-14' })],
    simulate: [library.simulate({ days: 1 })],
    toView: [library.toView(score)],
    ...Object.fromEntries(['sala-mira', 'ibrahim'].map((name) => [`trial ${name}`, [trial(name, SHORT_TRIAL)]])),
    ...Object.fromEntries(
      Object.entries(SHORT_TRAINING).map(([id, options]) => [`train ${id}`, [train(one, id, options)]]),
    ),
  };
}

function commandLineResults() {
  const [one, cohort] = [samplePath('two-weeks.csv'), samplePath('cohort.csv')];
  const model = ['--model', storedModel('prandial')];
  const assignments = (options: object) => Object.entries(options).flatMap((pair) => ['--set', pair.join('=')]);
  const commands: Record<string, string[]> = {
    inspect: [cohort],
    'preview-import': [one],
    simulate: ['--days', '1'],
    detect: [one, ...model],
    evaluate: [cohort, ...model, '--protocol', 'mejia-gamarra'],
    'evaluate --riskiness': [one, ...model],
    compare: [cohort, '--detector', 'grid,heuristic'],
    tune: [cohort, '--detector', 'grid', '--search', 'pause=60,120', '--per-person'],
    audit: [cohort],
    responses: [cohort],
    metrics: [cohort],
    'trial sala-mira': ['--runs', '3', '--days', '2'],
    'trial ibrahim': ['--runs', '3', '--days', '2'],
    ...Object.fromEntries(
      Object.entries(SHORT_TRAINING).map(([id, options]) => [`train --detector ${id}`, [one, ...assignments(options)]]),
    ),
  };
  return Object.fromEntries(
    Object.entries(commands).map(([name, rest]) => [`prandial ${name}`, [prandialJson(...name.split(' '), ...rest)]]),
  );
}

/** Every field of every library result and every `--json`, one a line, as in `evaluate pooled.f1`. */
export async function resultFields() {
  const results = { ...(await libraryResults()), ...commandLineResults() };
  const lines = Object.entries(results).flatMap(([name, values]) =>
    values.flatMap((value) => fieldsOf(value).map((field) => `${name} ${field}`)),
  );
  return [...new Set(lines)].filter((line) => !INTERNAL.test(line));
}
