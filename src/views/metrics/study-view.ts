import type { MetricsFigures } from '../../metrics/metrics';
import { TARGETS } from '../../metrics/targets';
import { boxOf } from '../chart-series';
import { chartsBlock, view, warningBlocks, type ViewOptions } from '../display';
import type { Chart } from '../format/chart';
import type { Block, TableBlock, View } from '../format/view';
import { NO_VALUE, formatNumber, medianAndQuartiles, people } from '../words';
import { measuresIn, targetText, type MeasureName, type Measures } from './measures';
import { TARGET_WORDS, VARIABILITY, mainRange } from './person-view';

const CONSENSUS_TIMES = ['timeBelow54', 'timeBelow70', 'timeInRange', 'timeAbove180', 'timeAbove250'] as const;
const PREGNANCY_TIMES = ['timeBelow54', 'timeBelow63', 'timeInPregnancyRange', 'timeAbove140'] as const;

/** One row a person, and the spread of each metric. `after` follows them. */
export function studyView(metrics: MetricsFigures, options: ViewOptions, after: readonly Block[] = []): View {
  const measures = measuresIn(options);
  const times = metrics.options.targets === 'pregnancy' ? PREGNANCY_TIMES : CONSENSUS_TIMES;
  const others = ['timeInTightRange', 'hypoLevel1PerDay', ...VARIABILITY] as const;
  return view('metrics-study', { title: 'All people', findings: describeStudy(metrics) }, [
    ...warningBlocks(metrics.warnings),
    withVerdicts(byPerson(metrics, ['days', 'wear', 'meanGlucose', 'gmi', 'cv', 'gri', ...times], measures), metrics),
    { ...byPerson(metrics, others, measures), caption: 'Risk and variability by person', folded: true },
    chartsBlock(timesChart(metrics, times, measures)),
    ...spreadTables(metrics, measures),
    ...after,
  ]);
}

function describeStudy({ subjects, spread, options }: MetricsFigures): string {
  const range = options.targets === 'pregnancy' ? 'the pregnancy range' : 'range';
  const meetAll = subjects.filter(({ targets, targetsMet }) => targetsMet === targets.length).length;
  const tooShort = subjects.filter(({ isSufficient }) => !isSufficient).length;
  return [
    `In ${people(subjects.length)}, the median [IQR] of time in ${range} is ${medianAndQuartiles(spread[mainRange(options.targets)], 1)}\u00a0%.`,
    `All the ${TARGET_WORDS[options.targets]} are met by ${people(meetAll)}.`,
    ...(tooShort > 0 ? [`For ${people(tooShort)} there is less data than the consensus asks for.`] : []),
  ].join(' ');
}

function byPerson({ subjects }: MetricsFigures, names: readonly MeasureName[], measures: Measures): TableBlock {
  return {
    type: 'table',
    caption: 'Metrics by person',
    verbatimColumns: [0],
    columns: ['Person', ...names.map((name) => measures[name].shortHeading)],
    rows: subjects.map((subject) => [subject.id, ...names.map((name) => measures[name].number(subject[name]))]),
  };
}

function withVerdicts(table: TableBlock, { subjects, options }: MetricsFigures): TableBlock {
  return {
    ...table,
    columns: [...table.columns, `Targets met, of ${TARGETS[options.targets].length}`, 'Enough data'],
    rows: subjects.map(({ targetsMet, isSufficient }, index) => [
      ...table.rows[index],
      String(targetsMet),
      isSufficient ? 'yes' : 'no',
    ]),
  };
}

function timesChart({ subjects }: MetricsFigures, names: readonly MeasureName[], measures: Measures): Chart {
  const boxes = names.toReversed().flatMap((name) =>
    boxOf(
      measures[name].label,
      subjects.flatMap((subject) => subject[name] ?? []),
    ),
  );
  return {
    title: 'Time in ranges, over people',
    xLabel: 'Range',
    yLabel: 'Time, %',
    horizontal: true,
    wide: true,
    series: [{ type: 'boxes', name: 'People', boxes }],
  };
}

/** Two, so that each fits one page of a table. */
function spreadTables(metrics: MetricsFigures, measures: Measures): TableBlock[] {
  const hidden: readonly MeasureName[] = metrics.options.targets === 'pregnancy' ? [] : PREGNANCY_TIMES.slice(1);
  const names = (Object.keys(measures) as MeasureName[]).filter((name) => !hidden.includes(name));
  const split = names.indexOf(VARIABILITY[0]);
  const [main, others] = [names.slice(0, split), names.slice(split)];
  const table = { type: 'table', termsInRows: true } as const;
  const columns = ['Metric', 'People', 'Median [IQR]', 'Mean', 'SD', 'Lowest', 'Highest'];
  return [
    {
      ...table,
      caption: 'Spread over people: the consensus metrics',
      columns: [...columns, 'Target', 'People who meet it'],
      rows: main.map((name) => [...spreadCells(metrics, name, measures), ...targetCells(metrics, name)]),
    },
    {
      ...table,
      caption: 'Spread over people: risk, variability, day and night, and episodes',
      columns,
      rows: others.map((name) => spreadCells(metrics, name, measures)),
    },
  ];
}

function spreadCells({ spread }: MetricsFigures, name: MeasureName, measures: Measures): string[] {
  const { heading, number } = measures[name];
  const one = spread[name];
  return [
    heading,
    formatNumber(one?.people ?? 0),
    one ? `${number(one.median)} [${number(one.q1)}, ${number(one.q3)}]` : NO_VALUE,
    ...[one?.mean, one?.sd, one?.lowest, one?.highest].map((value) => number(value ?? null)),
  ];
}

function targetCells({ subjects }: MetricsFigures, name: MeasureName): string[] {
  const judged = subjects.flatMap(({ targets }) => targets.filter(({ metric }) => metric === name));
  if (judged.length === 0) return ['', ''];
  return [targetText(judged[0]), formatNumber(judged.filter(({ isMet }) => isMet).length)];
}
