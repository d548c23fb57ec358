import { mean } from 'simple-statistics';
import { MINUTES_PER_HOUR, minuteOfDay } from '../recording/time';
import type { Band } from '../simulation/trials/band';
import type { Trial } from '../simulation/trials/trial';
import { carbErrorChart } from './carb-errors';
import { meanLine } from './chart-series';
import { chartsBlock, note, view, type ViewOptions } from './display';
import type { Chart, PointSeries } from './format/chart';
import type { Block, View } from './format/view';
import { scaleOf, targetRange } from './scale';
import { exampleTrace } from './trial-example';
import { SUMMARY_STYLES, TESTS_NOTE, outcomeTable } from './trial-tables';
import { formatQuantity, count } from './words';

const PROFILE_STEP_MINUTES = 15;
const MAIN_TABLES = ['arms', 'detection', 'age-groups'];
/** Text has no chart of the observers, so it shows their table. */
const TEXT_TABLES = [...MAIN_TABLES, 'observers'];
/** The rows of the main tables that a reader is shown first. */
const KEY_MEASURES = [
  ...['meanGlucose', 'timeBelow70', 'timeInRange', 'timeAbove180', 'insulinPerDay'],
  ...['recall', 'fpPerDay', 'meanDelay'],
];
const ARM_MEANINGS: Partial<Record<string, string>> = {
  'no-bolus': 'no meal gets a bolus',
  misestimated: 'each meal gets a bolus for wrongly counted carbs',
  ideal: 'each meal gets a bolus for its true carbs',
  automatic: "the detector's alarms trigger the boluses",
  announced: 'each meal gets a bolus',
  'without-detector': 'some meals get no bolus',
  'with-detector': "the same meals get no bolus, but the detector's alarms can trigger one",
};

/** What dosing on a detector did to virtual patients, arm by arm. */
export function trialView(trial: Trial, options: ViewOptions): View {
  const { arms, detector, patients, tables } = trial;
  const byArm = (measure: 'timeInRange' | 'timeBelow70', decimals: number): string =>
    arms.map((arm) => `${formatQuantity(arm[measure], '%', decimals)} (${arm.name})`).join(', ');
  const findings = `Mean time in range is ${byArm('timeInRange', 0)}. Mean time below range is ${byArm('timeBelow70', 1)}.`;
  const design =
    `${trial.title} (${trial.citation.replace(/\.$/, '')}). The trial has ${count(patients.length, 'run')} of the ` +
    `${patients[0].model} patient model, with the detector ${detector.id} and seed ${trial.options.seed}. ` +
    describePause(detector) +
    'Prandial computes insulin doses only for virtual patients.';
  const fullTables = tables.flatMap((table) =>
    SUMMARY_STYLES.map((style) => ({
      ...outcomeTable(table, style, options),
      folded: !(options.textOnly && TEXT_TABLES.includes(table.id)),
    })),
  );

  return view('trial', { findings }, [
    note(design),
    note(describeArms(trial)),
    ...(options.textOnly ? [...fullTables, note(TESTS_NOTE)] : [...overviewBlocks(trial, options), ...fullTables]),
  ]);
}

/** Simulated meals are far apart, so a long pause costs no recall here, as it would on real data. */
function describePause({ settings: { pause } }: Trial['detector']): string {
  if (typeof pause !== 'number' || pause === 0) return '';
  return `The detector pauses for ${pause} min after each alarm, and a shorter pause gives more false alarms. `;
}

function describeArms({ arms }: Trial): string {
  const sentences = arms.flatMap(({ name }) => (ARM_MEANINGS[name] ? `In “${name}”, ${ARM_MEANINGS[name]}.` : []));
  return [...sentences, 'For the design, see docs/simulation.md.'].join(' ');
}

function overviewBlocks({ glucose, tables, appearance, carbEstimates, example }: Trial, options: ViewOptions): Block[] {
  const keyTables = tables
    .filter(({ id }) => MAIN_TABLES.includes(id))
    .map((table) => {
      const rows = table.rows.filter(({ id }) => KEY_MEASURES.includes(id));
      return rows.length > 0 ? { ...table, title: `${table.title}: main measures`, rows } : table;
    });
  return [
    chartsBlock({
      ...dayChart('Glucose in each arm', 'Glucose', 'mg/dL', glucose, options),
      band: targetRange(options),
      wide: true,
    }),
    ...keyTables.map((table) => outcomeTable(table, 'mean (SD)', options)),
    note(TESTS_NOTE),
    chartsBlock(
      appearance && {
        ...dayChart('True and estimated glucose appearance', 'Glucose appearance', 'mg/dL/min', appearance, options),
        wide: true,
      },
      carbEstimates &&
        carbErrorChart(
          carbEstimates.map(({ grams, estimatedGrams }) => grams - estimatedGrams),
          'True',
        ),
    ),
    exampleTrace(example, options),
  ];
}

/** A month of curves is unreadable, so the days are laid over each other. The SD is over both runs and days. */
function dayChart(
  title: string,
  quantity: string,
  coreUnit: string,
  bands: readonly Band[],
  options: ViewOptions,
): Chart {
  const { unit, factor } = scaleOf(coreUnit, options);
  const series = bands.map((band): PointSeries => {
    const slots = new Map<number, number[]>();
    band.times.forEach((time, step) => {
      if (minuteOfDay(time) % PROFILE_STEP_MINUTES !== 0 || Number.isNaN(band.mean[step])) return;
      slots.set(minuteOfDay(time), [...(slots.get(minuteOfDay(time)) ?? []), step]);
    });
    const profile = [...slots]
      .sort(([a], [b]) => a - b)
      .map(([minute, steps]) => {
        const centre = mean(steps.map((step) => band.mean[step]));
        const variance = mean(steps.map((step) => band.standardDeviation[step] ** 2 + (band.mean[step] - centre) ** 2));
        return { x: minute / MINUTES_PER_HOUR, mean: centre, standardDeviation: Math.sqrt(variance) };
      });
    return meanLine(band.name, profile, factor);
  });
  return { title: `${title}, mean ± SD`, xLabel: 'Hour of the day', xStep: 3, yLabel: `${quantity}, ${unit}`, series };
}
