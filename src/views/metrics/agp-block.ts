import { MILLIMOLAR_LIMITS, type Limit } from '../../metrics/limits';
import type { SubjectMetrics } from '../../metrics/subject';
import type { TargetGroup, TargetMetric } from '../../metrics/targets';
import { SUFFICIENT, hasEnoughDays } from '../../metrics/wear';
import type { Recording } from '../../recording/recording';
import type { ViewOptions } from '../display';
import type { AgpBlock, Figure, Goal } from '../format/agp';
import { formatShare, type Range, type RangeName } from '../format/ranges';
import { scaleOf } from '../scale';
import { agpPlots } from './agp-plots';
import { measuresIn, targetText, type MeasureName } from './measures';
import { consensusRanges, pregnancyRanges } from './range-bar';

interface Scheme {
  readonly ranges: (subject: SubjectMetrics, options: ViewOptions) => Range[];
  readonly limits: readonly Limit[];
  /** The metric whose target stands beside each range. */
  readonly metrics: Partial<Record<RangeName, TargetMetric>>;
}

const CONSENSUS: Scheme = {
  ranges: consensusRanges,
  limits: [54, 70, 180, 250],
  metrics: {
    'very-low': 'timeBelow54',
    low: 'timeBelow70',
    'in-range': 'timeInRange',
    high: 'timeAbove180',
    'very-high': 'timeAbove250',
  },
};
const PREGNANCY: Scheme = {
  ranges: pregnancyRanges,
  limits: [54, 63, 140],
  metrics: { 'very-low': 'timeBelow54', low: 'timeBelow63', 'in-range': 'timeInPregnancyRange', high: 'timeAbove140' },
};
/** These targets are for a range together with the one beyond it. */
const INCLUDES: Partial<Record<TargetMetric, string>> = {
  timeBelow63: 'very low',
  timeBelow70: 'very low',
  timeAbove180: 'very high',
};

/** Without the recording it has no plots, and no meals are detected. */
export function agpBlock(
  subject: SubjectMetrics,
  recording: Recording | undefined,
  group: TargetGroup,
  options: ViewOptions,
): AgpBlock {
  const { ranges, limits, metrics } = group === 'pregnancy' ? PREGNANCY : CONSENSUS;
  const { unit, decimals } = scaleOf('mg/dL', options);
  const dates = new Set([subject.first, subject.last].map((time) => time.slice(0, 10)));
  return {
    type: 'agp',
    heading: `${subject.id}, ${[...dates].join(' to ')}`,
    unit,
    decimals,
    ranges: ranges(subject, options).map((range) => ({ ...range, goal: goalOf(subject, metrics[range.name]) })),
    limits: limits.map((limit) => {
      const value = unit === 'mg/dL' ? limit : MILLIMOLAR_LIMITS[limit];
      return { value, label: value.toFixed(decimals) };
    }),
    figures: figuresOf(subject, options),
    ...(recording && agpPlots(subject, recording, options)),
  };
}

function goalOf(subject: SubjectMetrics, metric: TargetMetric | undefined): Goal | undefined {
  const target = subject.targets.find((one) => one.metric === metric);
  if (!target) return undefined;
  const included = INCLUDES[target.metric];
  const together = included ? ` (${formatShare(subject[target.metric] ?? NaN)} with ${included})` : '';
  return { text: targetText(target) + together, isMet: target.isMet ?? undefined };
}

function figuresOf(subject: SubjectMetrics, options: ViewOptions): Figure[] {
  const measures = measuresIn(options);
  const figure = (name: MeasureName, goal?: Goal): Figure => {
    return { label: measures[name].label, value: measures[name].quantity(subject[name]), goal };
  };
  const { days, wear } = subject;
  return [
    figure('days', { text: `≥${SUFFICIENT.days}`, isMet: hasEnoughDays(days) }),
    figure('wear', { text: `≥${SUFFICIENT.wear}\u00a0%`, isMet: wear === null ? undefined : wear >= SUFFICIENT.wear }),
    figure('meanGlucose'),
    figure('gmi'),
    figure('cv', goalOf(subject, 'cv')),
    figure('gri'),
  ];
}
