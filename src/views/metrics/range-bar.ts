import { MILLIMOLAR_LIMITS, type Limit } from '../../metrics/limits';
import { timesInRanges, type PregnancyTimes, type TimesInRanges } from '../../metrics/ranges';
import { allReadings } from '../../metrics/subject';
import type { Recording } from '../../recording/recording';
import { joined } from '../../signal/series';
import type { ViewOptions } from '../display';
import type { Range, RangesBlock } from '../format/ranges';

/** The time in the consensus ranges of these people together, from the same readings as the Glucose Report. */
export function rangeBar(recordings: readonly Recording[], options: ViewOptions): RangesBlock {
  const glucose = joined(recordings.map((recording) => allReadings(recording).values));
  return { type: 'ranges', caption: 'Time in ranges', ranges: consensusRanges(timesInRanges(glucose), options) };
}

export function consensusRanges(times: TimesInRanges, options: ViewOptions): Range[] {
  const { timeBelow54, timeBelow70, timeInRange, timeAbove180, timeAbove250 } = times;
  const between = (low: Limit, high: Limit): string => limitsText([low, high], options);
  return [
    { name: 'very-low', label: 'Very low', limits: `<${limitsText([54], options)}`, percent: timeBelow54 },
    { name: 'low', label: 'Low', limits: between(54, 70), percent: timeBelow70 - timeBelow54 },
    { name: 'in-range', label: 'In range', limits: between(70, 180), percent: timeInRange },
    { name: 'high', label: 'High', limits: between(180, 250), percent: timeAbove180 - timeAbove250 },
    { name: 'very-high', label: 'Very high', limits: `>${limitsText([250], options)}`, percent: timeAbove250 },
  ];
}

/** The target range is narrower, and nothing counts as very high. */
export function pregnancyRanges(times: TimesInRanges & PregnancyTimes, options: ViewOptions): Range[] {
  const { timeBelow54, timeBelow63, timeInPregnancyRange, timeAbove140 } = times;
  return [
    { name: 'very-low', label: 'Very low', limits: `<${limitsText([54], options)}`, percent: timeBelow54 },
    { name: 'low', label: 'Low', limits: limitsText([54, 63], options), percent: timeBelow63 - timeBelow54 },
    { name: 'in-range', label: 'In range', limits: limitsText([63, 140], options), percent: timeInPregnancyRange },
    { name: 'high', label: 'High', limits: `>${limitsText([140], options)}`, percent: timeAbove140 },
  ];
}

/** A limit, or the two ends of a range, as the consensus gives them in the unit shown. */
export function limitsText(limits: readonly Limit[], { unit = 'mg/dL' }: ViewOptions): string {
  const texts = limits.map((limit) => (unit === 'mg/dL' ? String(limit) : MILLIMOLAR_LIMITS[limit].toFixed(1)));
  return `${texts.join('–')}\u00a0${unit}`;
}
