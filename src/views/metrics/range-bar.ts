import { MILLIMOLAR_LIMITS, type Limit } from '../../metrics/limits';
import { timesInRanges, type PregnancyTimes, type TimesInRanges } from '../../metrics/ranges';
import { allReadings } from '../../metrics/subject';
import { hasReadings, type Recording } from '../../recording/recording';
import type { ViewOptions } from '../display';
import type { Range, RangesBlock } from '../format/ranges';

/** One person's time in the consensus ranges. It is `false`, which `view` leaves out, if there are no readings. */
export function rangeBar(recording: Recording, options: ViewOptions, caption = 'Time in ranges'): RangesBlock | false {
  if (!hasReadings(recording)) return false;
  return { type: 'ranges', caption, ranges: consensusRanges(timesInRanges(allReadings(recording).values), options) };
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
