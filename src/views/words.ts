import type { Quartiles } from '../assessment/statistics';
import { formatTime, type Time } from '../recording/time';

export const NO_VALUE = '–';
const LONGEST_FOOD_LABEL = 60;

/** The same in every locale. */
export function formatNumber(value: number | null | undefined, decimals = 0): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const [whole, ...fraction] = value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .split('.');
  return [whole.replace(/\B(?=(\d{3})+$)/g, ','), ...fraction].join('.');
}

/** A figure and its unit, with a space between that never breaks. */
export function formatQuantity(value: number | null | undefined, unit: string, decimals = 0): string {
  const text = formatNumber(value, decimals);
  return text === NO_VALUE ? text : `${text}\u00a0${unit}`;
}

export function count(value: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(value)} ${Math.round(value) === 1 ? singular : plural}`;
}

export function people(value: number): string {
  return count(value, 'person', 'people');
}

/** Median [first quartile, third quartile]. */
export function medianAndQuartiles(quartiles: Quartiles | null, decimals = 0): string {
  if (!quartiles) return NO_VALUE;
  const { median, q1, q3 } = quartiles;
  return `${formatNumber(median, decimals)} [${formatNumber(q1, decimals)}, ${formatNumber(q3, decimals)}]`;
}

export function pValue(p: number): string {
  return p < 0.001 ? '<0.001' : formatNumber(p, 3);
}

/** For a label on a plot, which does not wrap. */
export function shortenFood(food: string): string {
  const characters = Array.from(food);
  return characters.length > LONGEST_FOOD_LABEL ? `${characters.slice(0, LONGEST_FOOD_LABEL - 1).join('')}…` : food;
}

/** Settings as they would be typed. */
export function assignments(settings: Readonly<Record<string, unknown>>): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name} = ${String(value)}`)
    .join(', ');
}

/** `YYYY-MM-DD HH:mm`. */
export function formatMinute(time: Time | string): string {
  return (typeof time === 'string' ? time : formatTime(time)).slice(0, 16).replace('T', ' ');
}
