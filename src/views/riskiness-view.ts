import { MEAL_LIKE, type AfterEvents, type GlucoseAfterEvents, type Riskiness } from '../assessment/riskiness';
import { percent } from '../assessment/statistics';
import { MINUTES_PER_HOUR } from '../recording/time';
import { TARGET_RANGE } from '../recording/units';
import { boxOf } from './chart-series';
import { chartsBlock, note, view, type ViewOptions } from './display';
import type { BoxSeries, Chart, ChartsBlock } from './format/chart';
import type { Tile, View } from './format/view';
import { glucoseText, scaleOf, targetRange } from './scale';
import { formatQuantity, count } from './words';

/** When the findings look at glucose. By then, a needless bolus and a meal without insulin have both had their effect. */
const HOURS_LATER = 2;

/** The boxplots of Faccioli 2022, figures 4 and 5, and the shares of section 3.3. */
export function riskinessView(risks: Riskiness, options: ViewOptions): View {
  const title = `Riskiness of false alarms and missed meals (${risks.protocol} protocol)`;
  if (risks.falseAlarms.count + risks.missedMeals.count === 0) {
    return view('riskiness', { title, findings: 'There are no false alarms and no missed meals.' }, []);
  }
  return view('riskiness', { title, findings: describeLaterGlucose(risks, options) }, [
    { type: 'tiles', tiles: causeTiles(risks, options) },
    boxplots(risks, options),
    note("LBGI and HBGI are Kovatchev's low and high blood glucose indices. Zero means no risk."),
  ]);
}

function describeLaterGlucose({ falseAlarms, missedMeals }: Riskiness, options: ViewOptions): string | undefined {
  const { low, high } = TARGET_RANGE;
  const sentence = (
    { glucose }: GlucoseAfterEvents,
    error: string,
    state: string,
    isInState: (value: number) => boolean,
  ): string[] => {
    const values = glucose.find(({ hours }) => hours === HOURS_LATER)?.values ?? [];
    const share = formatQuantity(percent(values.filter(isInState).length, values.length), '%');
    return values.length > 0
      ? [`${formatQuantity(HOURS_LATER, 'h')} after ${error}, glucose was ${state} in ${share} of cases.`]
      : [];
  };
  const sentences = [
    ...sentence(falseAlarms, 'a false alarm', `below ${glucoseText(low, options)}`, (value) => value < low),
    ...sentence(missedMeals, 'a missed meal', `above ${glucoseText(high, options)}`, (value) => value > high),
  ];
  return sentences.length > 0 ? sentences.join(' ') : undefined;
}

function causeTiles({ falseAlarms, missedMeals, hypoLevel }: Riskiness, options: ViewOptions): Tile[] {
  const ofFalse = `of ${count(falseAlarms.count, 'false alarm')}`;
  const ofMissed = `of ${count(missedMeals.count, 'missed meal')}`;
  const tile = (outcome: Tile['outcome'], share: number | null, label: string, detail: string): Tile[] =>
    share === null ? [] : [{ outcome, label, value: formatQuantity(share, '%'), detail }];
  const { hypoTreatmentPercent, afterCalibrationPercent, afterResetPercent } = missedMeals;
  const [rise, low] = [MEAL_LIKE.rise, hypoLevel].map((level) => glucoseText(level, options));
  const riseTime = formatQuantity(MEAL_LIKE.withinMinutes / MINUTES_PER_HOUR, 'h');
  return [
    ...tile(
      'false',
      falseAlarms.mealLikePercent,
      'Possibly unlogged meals',
      `${ofFalse} were followed by a rise of more than ${rise} within ${riseTime}`,
    ),
    ...tile(
      'missed',
      hypoTreatmentPercent,
      'Rescue carbohydrate',
      `${ofMissed} were eaten when glucose was below ${low}`,
    ),
    ...tile(
      'missed',
      afterCalibrationPercent,
      'After a calibration',
      `${ofMissed} were eaten up to 30\u00a0min after a calibration`,
    ),
    ...tile(
      'missed',
      afterResetPercent,
      'During or after a sensor gap',
      `${ofMissed} were eaten during a gap in the readings or just after it`,
    ),
  ];
}

function boxplots({ falseAlarms, missedMeals }: Riskiness, options: ViewOptions): ChartsBlock {
  const boxes = (outcome: 'false' | 'missed', samples: readonly AfterEvents[], factor?: number): BoxSeries => ({
    type: 'boxes',
    name: outcome === 'false' ? 'False alarms' : 'Missed meals',
    outcome,
    boxes: samples.flatMap(({ hours, values }) => boxOf(`${hours} h`, values, factor)),
  });
  const afterBoth = (measure: 'glucose' | 'rate', label: string, coreUnit: string): Omit<Chart, 'title'> => {
    const { unit, factor } = scaleOf(coreUnit, options);
    const series = [boxes('false', falseAlarms[measure], factor), boxes('missed', missedMeals[measure], factor)];
    return { xLabel: 'Time after the event', yLabel: `${label}, ${unit}`, series };
  };
  const xLabel = 'Length of the period after the event';
  return chartsBlock(
    {
      title: 'Risk of hypoglycaemia after false alarms',
      xLabel,
      yLabel: 'LBGI',
      series: [boxes('false', falseAlarms.lbgi)],
    },
    {
      title: 'Risk of hyperglycaemia after missed meals',
      xLabel,
      yLabel: 'HBGI',
      series: [boxes('missed', missedMeals.hbgi)],
    },
    {
      title: 'Glucose after false alarms and missed meals',
      ...afterBoth('glucose', 'Glucose', 'mg/dL'),
      band: targetRange(options),
    },
    {
      title: 'Glucose rate of change after false alarms and missed meals',
      ...afterBoth('rate', 'Rate of change', 'mg/dL/min'),
    },
  );
}
