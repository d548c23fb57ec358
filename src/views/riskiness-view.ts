import type { AfterEvents, Riskiness } from '../assessment/riskiness';
import { boxOf } from './box';
import { scaleOf, targetRange, view, type ViewOptions } from './display';
import type { BoxSeries, Chart } from './format/chart';
import type { Tile, View } from './format/view';
import { amount, count } from './words';

/** The boxplots of Faccioli 2022, figures 4 and 5, and the shares of section 3.3. */
export function riskinessView(
  { protocol, hypoLevel, falseAlarms, missedMeals }: Riskiness,
  options: ViewOptions,
): View {
  const title = `Riskiness of the mistakes, by the ${protocol} protocol`;
  if (falseAlarms.count + missedMeals.count === 0) {
    return view('riskiness', { title, findings: 'There are no false alarms and no missed meals.' }, []);
  }
  const glucose = scaleOf('mg/dL', options);
  const rate = scaleOf('mg/dL/min', options);
  const level = (value: number): string => amount(value * glucose.factor, glucose.unit, glucose.decimals);
  const afterFalse = (samples: readonly AfterEvents[], factor?: number): BoxSeries =>
    boxes({ name: 'False alarms', tone: 'false' }, samples, factor);
  const afterMissed = (samples: readonly AfterEvents[], factor?: number): BoxSeries =>
    boxes({ name: 'Missed meals', tone: 'missed' }, samples, factor);

  const charts: Chart[] = [
    {
      title: 'Risk of a low after false alarms',
      xLabel: 'Over the next',
      yLabel: 'LBGI',
      series: [afterFalse(falseAlarms.lbgi)],
    },
    {
      title: 'Risk of a high after missed meals',
      xLabel: 'Over the next',
      yLabel: 'HBGI',
      series: [afterMissed(missedMeals.hbgi)],
    },
    {
      title: 'Glucose after a mistake',
      xLabel: 'Time after',
      yLabel: glucose.unit,
      band: targetRange(options),
      series: [afterFalse(falseAlarms.glucose, glucose.factor), afterMissed(missedMeals.glucose, glucose.factor)],
    },
    {
      title: 'Rate of change after a mistake',
      xLabel: 'Time after',
      yLabel: rate.unit,
      series: [afterFalse(falseAlarms.rate, rate.factor), afterMissed(missedMeals.rate, rate.factor)],
    },
  ];
  const ofFalse = `of ${count(falseAlarms.count, 'false alarm')}`;
  const ofMissed = `of ${count(missedMeals.count, 'miss', 'misses')}`;
  const tiles = [
    share('false', falseAlarms.mealLikePercent, 'Look like meals', `${ofFalse} rise over ${level(50)} in 3\u00a0h`),
    share(
      'missed',
      missedMeals.hypoTreatmentPercent,
      'Treated a low',
      `${ofMissed} were eaten under ${level(hypoLevel)}`,
    ),
    share(
      'missed',
      missedMeals.afterCalibrationPercent,
      'After a calibration',
      `${ofMissed} came within 30\u00a0min of one`,
    ),
    share('missed', missedMeals.afterResetPercent, 'After a reset', `${ofMissed} fell in or just after a sensor gap`),
  ];
  return view('riskiness', { title }, [
    { type: 'charts', charts },
    { type: 'tiles', tiles },
  ]);
}

function boxes(series: Pick<BoxSeries, 'name' | 'tone'>, samples: readonly AfterEvents[], factor?: number): BoxSeries {
  return {
    type: 'boxes',
    ...series,
    boxes: samples.flatMap(({ hours, values }) => boxOf(`${hours} h`, values, factor)),
  };
}

function share(tone: Tile['tone'], percent: number | null, label: string, detail: string): Tile {
  return { tone, label, value: amount(percent, '%'), detail };
}
