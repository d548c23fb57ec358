import { MONTH_WORDS, PERIOD_WORDS, anyOf } from './name-words';

const YEAR = '20\\d\\d';
const PERIODS = [
  `${YEAR} ?[01]\\d ?[0-3]\\d`,
  `[0-3]\\d [0-3]\\d ${YEAR}`,
  `${YEAR} [01]\\d`,
  `${anyOf(PERIOD_WORDS)} ?\\d+`,
  `${anyOf(MONTH_WORDS)}(?: ?${YEAR})?`,
];
const PERIOD = new RegExp(`\\b(?:${PERIODS.join('|')})\\b`, 'g');

/** The words of a name less its date or period: `alice` for `alice week 2`. Nothing if it has neither. */
export function withoutPeriod(words: string): string | undefined {
  const rest = words.replace(PERIOD, '');
  return rest === words ? undefined : rest.trim();
}
