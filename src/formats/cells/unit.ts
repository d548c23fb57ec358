import { MINUTES_PER_HOUR } from '../../recording/time';
import { says, toWords, unitIn } from './words';

/** What a unit measures. */
export type Dimension = 'glucose' | 'grams' | 'exchanges' | 'insulin' | 'insulinRate' | 'energy' | 'other';

export interface Unit {
  readonly dimension: Dimension;
  /** For a rate of insulin, what turns it into U/h. */
  readonly perHour?: number;
  /** For an amount of insulin in mU, 1,000. */
  readonly perUnit?: number;
}

const INSULIN = '(?:u|iu|ui|ie|i e|e|j|units?|unites?|unidades|einheiten|eenheden|enh\\S*|ед)';
const PER = '(?: per| pro| par| por)?';
const INSULIN_RATE = new RegExp(
  `(?:^| )(m ?)?${INSULIN}${PER} (?:(\\d+) ?)?(?:(m(?! l\\b)|mins?|minut\\S+|мин)|h|hrs?|hours?|std|stunde|heure|hora|uur|t|ч)(?: |$)`,
);
const endingIn = (units: string): RegExp => new RegExp(`(?:^| )(?:${units})$`);
const MILLIUNITS = endingIn('m ?i?u|milli ?units?');
const ENDINGS: readonly (readonly [Dimension, RegExp])[] = [
  ['glucose', endingIn('g l')],
  ['grams', endingIn('(?:g|gr|grams?|gramm\\S*|gramos|г|克)(?: kh| cho| carbs?)?')],
  ['insulin', endingIn(INSULIN)],
  ['energy', endingIn('kcal|cal|kj|ккал')],
  [
    'other',
    endingIn(
      'percent\\S*|bpm|mg|mcg|ml|kg|lbs?|oz|km|mm ?hg|(?:pmol|nmol|[mμu] ?i?u) \\S+(?: l)?|count|steps|u d|u day',
    ),
  ],
  // "5 min" is how often a quantity is measured, and not its unit.
  ['other', /(?:^|\D )(?:ms|s|sec|seconds|min|mins|minutes|h|hours)$|(?:^|[ \d])%$/],
];

/** The words of a label less a unit such as U/hr, whose `hr` is no heart rate. */
export function withoutInsulinRate(words: string): string {
  return words.replace(INSULIN_RATE, ' ').trim();
}

/** The unit in a label such as `Basal rate (U/5min)` or `sugar_g`, or in a cell that holds only a unit. */
export function parseUnit(label: string): Unit | undefined {
  if (unitIn(label)) return { dimension: 'glucose' };
  const words = toWords(label);
  const rate = INSULIN_RATE.exec(words);
  if (rate) {
    const [, milli, count = '1', inMinutes] = rate as (string | undefined)[];
    const minutes = Number(count) * (inMinutes ? 1 : MINUTES_PER_HOUR);
    return { dimension: 'insulinRate', perHour: MINUTES_PER_HOUR / minutes / (milli ? 1000 : 1) };
  }
  const inBrackets = /[([]([^()[\]]*)[)\]]/.exec(label)?.[1].split(/[,;]/).map(toWords) ?? [];
  if ([...inBrackets, words].some((part) => MILLIUNITS.test(part))) return { dimension: 'insulin', perUnit: 1000 };
  const dimension = ENDINGS.find(([, ending]) => [...inBrackets, words].some((part) => ending.test(part)))?.[0];
  if (dimension !== 'grams' && says(words, 'exchanges')) return { dimension: 'exchanges' };
  return dimension && { dimension };
}
