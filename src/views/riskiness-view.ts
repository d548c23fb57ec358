import { MEAL_LIKE, type AfterEvents, type GlucoseAfterEvents, type Riskiness } from '../assessment/riskiness';
import { percent } from '../assessment/statistics';
import { TARGET_RANGE } from '../recording/units';
import { boxOf } from './chart-series';
import { chartsBlock, note, view, type ViewOptions } from './display';
import type { BoxSeries, Chart, ChartsBlock } from './format/chart';
import type { Tile, View } from './format/view';
import { glucoseText, scaleOf, targetRange } from './scale';
import { formatQuantity, count } from './words';

/** When the findings look at glucose: a needless bolus and an uncovered meal have both told by then. */
const HOURS_LATER = 2;

/** The boxplots of Faccioli 2022, figures 4 and 5, and the shares of section 3.3. */
export function riskinessView(risks: Riskiness, options: ViewOptions): View {
  const title = `Riskiness of the mistakes, by the ${risks.protocol} protocol`;
  if (risks.falseAlarms.count + risks.missedMeals.count === 0) {
    return view('riskiness', { title, findings: 'There are no false alarms and no missed meals.' }, []);
  }
  return view('riskiness', { title, findings: describeAftermath(risks, options) }, [
    { type: 'tiles', tiles: causeTiles(risks, options) },
    boxplots(risks, options),
    note("LBGI and HBGI are Kovatchev's low and high blood glucose indices. Zero is no risk."),
  ]);
}

function describeAftermath({ falseAlarms, missedMeals }: Riskiness, options: ViewOptions): string | undefined {
  const { low, high } = TARGET_RANGE;
  const sentence = (
    { glucose }: GlucoseAfterEvents,
    mistake: string,
    state: string,
    isSo: (value: number) => boolean,
  ): string[] => {
    const values = glucose.find(({ hours }) => hours === HOURS_LATER)?.values ?? [];
    const share = formatQuantity(percent(values.filter(isSo).length, values.length), '%');
    return values.length > 0
      ? [`${formatQuantity(HOURS_LATER, 'h')} after ${mistake}, glucose was ${state} in ${share} of cases.`]
      : [];
  };
  const sentences = [
    ...sentence(falseAlarms, 'a false alarm', `under ${glucoseText(low, options)}`, (value) => value < low),
    ...sentence(missedMeals, 'a missed meal', `over ${glucoseText(high, options)}`, (value) => value > high),
  ];
  return sentences.length > 0 ? sentences.join(' ') : undefined;
}

function causeTiles({ falseAlarms, missedMeals, hypoLevel }: Riskiness, options: ViewOptions): Tile[] {
  const ofFalse = `of ${count(falseAlarms.count, 'false alarm')}`;
  const ofMissed = `of ${count(missedMeals.count, 'miss', 'misses')}`;
  const tile = (outcome: Tile['outcome'], share: number | null, label: string, detail: string): Tile[] =>
    share === null ? [] : [{ outcome, label, value: formatQuantity(share, '%'), detail }];
  const { hypoTreatmentPercent, afterCalibrationPercent, afterResetPercent } = missedMeals;
  const [rise, low] = [MEAL_LIKE.rise, hypoLevel].map((level) => glucoseText(level, options));
  return [
    ...tile('false', falseAlarms.mealLikePercent, 'Look like meals', `${ofFalse} rise over ${rise} in 3\u00a0h`),
    ...tile('missed', hypoTreatmentPercent, 'Treated a low', `${ofMissed} were eaten under ${low}`),
    ...tile('missed', afterCalibrationPercent, 'After a calibration', `${ofMissed} came within 30\u00a0min of one`),
    ...tile('missed', afterResetPercent, 'After a reset', `${ofMissed} fell in or just after a sensor gap`),
  ];
}

function boxplots({ falseAlarms, missedMeals }: Riskiness, options: ViewOptions): ChartsBlock {
  const boxes = (outcome: 'false' | 'missed', samples: readonly AfterEvents[], factor?: number): BoxSeries => ({
    type: 'boxes',
    name: outcome === 'false' ? 'False alarms' : 'Missed meals',
    outcome,
    boxes: samples.flatMap(({ hours, values }) => boxOf(`${hours} h`, values, factor)),
  });
  const afterBoth = (measure: 'glucose' | 'rate', coreUnit: string): Omit<Chart, 'title'> => {
    const { unit, factor } = scaleOf(coreUnit, options);
    const series = [boxes('false', falseAlarms[measure], factor), boxes('missed', missedMeals[measure], factor)];
    return { xLabel: 'Time after', yLabel: unit, series };
  };
  const xLabel = 'Over the next';
  return chartsBlock(
    { title: 'Risk of a low after false alarms', xLabel, yLabel: 'LBGI', series: [boxes('false', falseAlarms.lbgi)] },
    { title: 'Risk of a high after missed meals', xLabel, yLabel: 'HBGI', series: [boxes('missed', missedMeals.hbgi)] },
    { title: 'Glucose after a mistake', ...afterBoth('glucose', 'mg/dL'), band: targetRange(options) },
    { title: 'Rate of change after a mistake', ...afterBoth('rate', 'mg/dL/min') },
  );
}
