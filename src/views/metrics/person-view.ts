import { EPISODE_RULES } from '../../metrics/episodes';
import type { SubjectMetrics } from '../../metrics/subject';
import type { TargetGroup } from '../../metrics/targets';
import type { Recording } from '../../recording/recording';
import { formatTime, MINUTES_PER_HOUR } from '../../recording/time';
import { note, view, warningBlocks, type ViewOptions } from '../display';
import type { TableBlock, View } from '../format/view';
import { NO_VALUE, count, formatNumber, formatQuantity } from '../words';
import { agpBlock } from './agp-block';
import { measuresIn, type Measures } from './measures';
import { limitsText } from './range-bar';

export const TARGET_WORDS: Readonly<Record<TargetGroup, string>> = {
  standard: 'consensus targets for type 1 and type 2 diabetes',
  'high-risk': 'consensus targets for older or high-risk people',
  pregnancy: 'consensus targets for pregnancy with type 1 diabetes',
};

export const WHERE_PLOTS_ARE =
  'The ambulatory glucose profile and the usual mealtimes are in the HTML report, which --report saves.';

/** The metric that a line of findings leads with. */
export function mainRange(group: TargetGroup): 'timeInRange' | 'timeInPregnancyRange' {
  return group === 'pregnancy' ? 'timeInPregnancyRange' : 'timeInRange';
}

export interface Person {
  readonly subject: SubjectMetrics;
  /** Absent where nothing is to be plotted. */
  readonly recording?: Recording;
  readonly group: TargetGroup;
  readonly warnings: readonly string[];
}

export function personView({ subject, recording, group, warnings }: Person, options: ViewOptions): View {
  const measures = measuresIn(options);
  const { outOfRangeReadings, overlappingReadings } = subject;
  return view('metrics', { findings: describePerson(subject, group, measures) }, [
    ...warningBlocks(warnings),
    agpBlock(subject, recording, group, options),
    dayAndNight(subject, measures),
    subject.hypoLevel1Episodes !== null && episodes(subject, options),
    variability(subject, measures),
    subject.agp.some(Boolean) && hourly(subject, measures),
    outOfRangeReadings > 0 &&
      note(
        `The sensor gave Low or High in place of a number for ${count(outOfRangeReadings, 'reading')}. ` +
          'These count as the end of its range, so glucose varied more than the figures say.',
      ),
    overlappingReadings > 0 &&
      note(
        `The mean, the ranges and the risk indices include ${count(overlappingReadings, 'reading')} of repeated hours, ` +
          'as after a clock was set back. The metrics that depend on the order of time leave them out.',
      ),
    options.textOnly === true && note(WHERE_PLOTS_ARE),
    note('See docs/metrics.md for how each figure is computed.'),
  ]);
}

function describePerson(subject: SubjectMetrics, group: TargetGroup, measures: Measures): string {
  const { readings, days, wear, meanGlucose, isSufficient, targets, targetsMet } = subject;
  const mean = measures.meanGlucose.quantity(meanGlucose);
  if (readings === 1) return `There is only one reading, of ${mean}.`;
  const span = days < 1 ? formatQuantity(24 * days, 'h', 1) : `${formatNumber(days, 1)} days`;
  const basis = wear === null ? `in ${count(readings, 'reading')}` : `with ${formatQuantity(wear, '%', 1)} sensor wear`;
  const inRange = formatQuantity(subject[mainRange(group)], '%', 1);
  const verdict = isSufficient
    ? `This meets ${targetsMet} of the ${targets.length} ${TARGET_WORDS[group]}.`
    : 'This is less data than the consensus asks for.';
  const range = group === 'pregnancy' ? 'the pregnancy range' : 'range';
  return `Time in ${range} is ${inRange} and mean glucose is ${mean}, over ${span} ${basis}. ${verdict}`;
}

function dayAndNight(subject: SubjectMetrics, measures: Measures): TableBlock {
  const rows = (
    [
      ['meanGlucose', 'MeanGlucose'],
      ['sd', 'Sd'],
      ['cv', 'Cv'],
      ['timeAbove250', 'TimeAbove250'],
      ['timeAbove180', 'TimeAbove180'],
      ['timeInRange', 'TimeInRange'],
      ['timeInTightRange', 'TimeInTightRange'],
      ['timeBelow70', 'TimeBelow70'],
      ['timeBelow54', 'TimeBelow54'],
    ] as const
  ).map(([name, suffix]) => [
    measures[name].heading,
    ...[subject[name], subject[`day${suffix}`], subject[`night${suffix}`]].map(measures[name].number),
  ]);
  const columns = ['Metric', 'All hours', 'Day, 06:00–24:00', 'Night, 00:00–06:00'];
  return { type: 'table', caption: 'Day and night', termsInRows: true, columns, rows };
}

function episodes(subject: SubjectMetrics, options: ViewOptions): TableBlock {
  const rows = (
    [
      ['hypoLevel1', 'Hypoglycaemia, level 1 or 2', 'at least 15 min'],
      ['hypoLevel2', 'Hypoglycaemia, level 2', 'at least 15 min'],
      ['hypoExtended', 'Extended hypoglycaemia', 'more than 2 h'],
      ['hyperLevel1', 'Hyperglycaemia, level 1 or 2', 'at least 15 min'],
      ['hyperLevel2', 'Hyperglycaemia, level 2', 'at least 15 min'],
      ['hyperExtended', 'Extended hyperglycaemia', 'at least 2 h'],
    ] as const
  ).map(([kind, label, length]) => [
    label,
    `${EPISODE_RULES[kind].side} ${limitsText([EPISODE_RULES[kind].limit], options)} for ${length}`,
    formatNumber(subject[`${kind}Episodes`]),
    formatNumber(subject[`${kind}PerDay`], 2),
    formatNumber(subject[`${kind}MeanMinutes`]),
  ]);
  const columns = ['Episode', 'Glucose', 'Number', 'Per day', 'Mean length, min'];
  return { type: 'table', caption: 'Episodes', columns, rows };
}

export const VARIABILITY = ['lbgi', 'hbgi', 'mage', 'modd', 'conga1', 'conga2', 'conga4', 'conga24'] as const;

function variability(subject: SubjectMetrics, measures: Measures): TableBlock {
  const rows = VARIABILITY.map((name) => [measures[name].heading, measures[name].number(subject[name])]);
  return { type: 'table', caption: 'Risk and variability', termsInRows: true, columns: ['Metric', 'Value'], rows };
}

function hourly({ agp }: SubjectMetrics, { medianGlucose }: Measures): TableBlock {
  const rows = agp.map((percentiles, hour) => [
    formatTime((hour + 0.5) * MINUTES_PER_HOUR).slice(11, 16),
    ...(['p5', 'p25', 'p50', 'p75', 'p95'] as const).map((name) =>
      percentiles ? medianGlucose.number(percentiles[name]) : NO_VALUE,
    ),
  ]);
  const columns = ['Time of day', '5th percentile', '25th', medianGlucose.shortHeading, '75th', '95th'];
  return { type: 'table', caption: 'The profile, hour by hour', folded: true, columns, rows };
}
