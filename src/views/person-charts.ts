import type { EvaluationScores } from '../assessment/evaluate';
import type { Tuning } from '../assessment/tuning/tune';
import { roundedOrNull, rounded } from './chart-series';
import { chartsBlock } from './display';
import type { Chart, ChartsBlock } from './format/chart';
import { people } from './words';

/** More names than this would not fit on a screen. */
const MOST_NAMED = 25;

type Measure<Person> = (person: Person) => number | null | undefined;

/** Who scores worst, and whether through missed meals or false alarms. */
export function scoreCharts(subjects: EvaluationScores['subjects']): ChartsBlock | false {
  const points = subjects.flatMap(({ id, recall, fpPerDay }) =>
    recall === null || fpPerDay === null ? [] : [{ id, recall, fpPerDay }],
  );
  if (points.length === 0) return false;
  return chartsBlock(
    lowestFirst(subjects, {
      F1: ({ f1 }) => f1,
      Recall: ({ recall }) => recall,
      Precision: ({ precision }) => precision,
    }),
    {
      title: 'Recall and false alarms per day, by person',
      xLabel: 'False alarms per day',
      yLabel: 'Recall, %',
      series: [
        {
          type: 'points',
          name: 'Person',
          x: points.map(({ fpPerDay }) => rounded(fpPerDay)),
          y: points.map(({ recall }) => rounded(recall)),
          details: points.map(({ id }) => id),
        },
      ],
    },
  );
}

export function tuningChart(subjects: Tuning['subjects']): ChartsBlock {
  return chartsBlock(
    lowestFirst(subjects, {
      'F1 on held-out data': ({ heldOut }) => heldOut?.f1,
      'F1 before tuning': ({ before }) => before.f1,
    }),
  );
}

/** A row for each person, in the order of the first measure, which is an F1. */
function lowestFirst<Person extends { readonly id: string }>(
  everyone: readonly Person[],
  measures: Readonly<Record<string, Measure<Person>>>,
): Chart {
  const [f1] = Object.values(measures);
  const shown = everyone.toSorted((a, b) => (f1(a) ?? Infinity) - (f1(b) ?? Infinity)).slice(0, MOST_NAMED);
  const isEveryone = shown.length === everyone.length;
  return {
    title: isEveryone
      ? 'Scores by person, lowest F1 first'
      : `The ${shown.length} of ${people(everyone.length)} with the lowest F1`,
    xLabel: 'Person',
    yLabel: 'Score, %',
    horizontal: true,
    series: Object.entries(measures).map(([name, measure]) => ({
      type: 'points',
      name,
      x: shown.map(({ id }) => id),
      y: shown.map((person) => roundedOrNull(measure(person) ?? null)),
    })),
  };
}
