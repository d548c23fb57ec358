import type { Chance } from '../assessment/chance';
import { FEWEST_DAYS_TO_FIT } from '../assessment/fitted-clock/fit';
import type { Baseline } from '../assessment/score';
import { note } from './display';
import type { Block } from './format/view';
import { formatQuantity } from './words';

export const ABOUT_FITTED_CLOCK =
  'The fitted clock raises alarms at the same times every day, and does not use the glucose readings. Its times are chosen on alternate days of these data, and scored on the other days.';
export const WHY_NO_FITTED_CLOCK = `The fitted clock is not shown, because it needs at least ${FEWEST_DAYS_TO_FIT} days of readings, with meals to find on both odd and even days.`;
export const SHIFTED_LABEL = 'Baseline: day-shifted alarms';
export const WHY_NO_SHIFTED =
  'The baseline of day-shifted alarms is not shown, because it needs at least two days of readings.';

/** The clock that views show: the fitted one, or fixed times where none could be fitted. */
export function shownClock({ fittedClock, clock }: Chance): Chance['clock'] & { readonly name: string } {
  return fittedClock ? { name: 'fitted clock', ...fittedClock } : { name: 'fixed times', ...clock };
}

/** For a column or a series that holds the clocks of several detectors. */
export function clockNameOf(chances: readonly Chance[]): string {
  return [...new Set(chances.map((chance) => shownClock(chance).name))].join(' or ');
}

/** The baselines, named as in every table of scores. */
export function baselineRows(chance: Chance): (Baseline & { readonly name: string })[] {
  const clock = shownClock(chance);
  return [
    { ...clock, name: clockLabel(clock.name, clock.times) },
    ...(chance.shifted ? [{ name: SHIFTED_LABEL, ...chance.shifted }] : []),
  ];
}

export function clockLabel(name: string, times: string): string {
  return `Baseline: ${name} (${times.replaceAll(' ', ', ')})`;
}

/** A tie is a loss, unless the clock found nothing either. */
export function losesTo(clock: Baseline, f1: number | null): boolean {
  return clock.tp > 0 && (clock.f1 ?? 0) >= (f1 ?? 0);
}

/** The findings that follow a detector's F1. */
export function describeBaselines(f1: number | null, chance: Chance, decimals = 0): string {
  const clock = shownClock(chance);
  const ofClock = `${formatQuantity(clock.f1, '%', decimals)} (${clock.name})`;
  return [
    chance.shifted
      ? `The baselines reach ${ofClock} and ${formatQuantity(chance.shifted.f1, '%', decimals)} (day-shifted alarms).`
      : `The baseline reaches ${ofClock}.`,
    ...(losesTo(clock, f1) ? [`The detector does not beat the ${clock.name}.`] : []),
    ...describeMissingClock([chance]),
  ].join(' ');
}

/** A sentence for the findings, if any of these has no fitted clock. */
export function describeMissingClock(chances: readonly Chance[]): string[] {
  return allFitted(chances) ? [] : ['There are too few days with meals to fit a clock.'];
}

/** What the fitted clock is, or why there is none. */
export function clockNote(chances: readonly Chance[]): Block {
  return note(
    allFitted(chances)
      ? ABOUT_FITTED_CLOCK
      : `${WHY_NO_FITTED_CLOCK} The fixed times in its place may not suit these mealtimes, so they can be too easy to beat.`,
  );
}

function allFitted(chances: readonly Chance[]): boolean {
  return chances.every(({ fittedClock }) => fittedClock !== null);
}
