import { actionOf } from '../../cells/doses';
import { says, saysOnly, toWords, without } from '../../cells/words';
import type { Concept } from '../../vocabulary/concepts';

/** What the name of a file or a sheet says that it holds, or what the kind of a row does. */
export type Meaning =
  | 'sensor'
  | 'glucose'
  | 'bloodGlucose'
  | 'fingerstick'
  | 'scan'
  | 'calibration'
  | 'manual'
  | 'carbs'
  | 'meal'
  | 'bolus'
  | 'insulin'
  | 'basal'
  | 'longActing'
  | 'premixed'
  | 'otherDrug'
  | 'priming'
  | 'total'
  | 'setting'
  | 'deleted'
  | 'other'
  | 'ordinary'
  | 'unknown';

const GLUCOSE: readonly Concept[] = ['glucose', 'bloodGlucose', 'sensor'];
const AMOUNTS: readonly Concept[] = ['carbs', 'meal', 'insulin', 'bolus', 'basal'];

/** The first rule that applies decides, so what qualifies a quantity comes before the quantity. */
const RULES: readonly (readonly [Meaning, (words: string) => boolean])[] = [
  ['deleted', (words) => says(words, 'deleted')],
  ['priming', (words) => says(words, 'priming') && !says(words, ...GLUCOSE)],
  ['setting', (words) => says(words, 'setting', 'planned')],
  ['otherDrug', (words) => says(words, 'otherDrug')],
  ['other', (words) => says(words, 'otherMeasure', 'falseFriend', 'derived', 'statistic')],
  ['other', (words) => says(words, ...AMOUNTS) && saysOnly(words, 'notAmount', ...AMOUNTS)],
  ['total', (words) => says(words, 'total', 'daily') && isTotal(words)],
  ['calibration', (words) => says(words, 'calibration')],
  ['scan', (words) => says(words, 'scan')],
  ['fingerstick', (words) => says(words, 'fingerstick') || (says(words, 'manual') && says(words, ...GLUCOSE))],
  ['premixed', (words) => actionOf(words) === 'premixed' && !says(words, 'meal', 'mealName')],
  ['longActing', (words) => says(words, 'longProduct') || (says(words, 'basal') && says(words, 'injection'))],
  ['bolus', (words) => says(words, 'bolus', 'rapidProduct')],
  ['basal', (words) => says(words, 'basal')],
  ['longActing', (words) => saysOnly(words, 'longActing', 'insulin', 'injection', 'event', 'unit')],
  ['longActing', (words) => says(words, 'longActing') && says(words, 'insulin')],
  ['bolus', (words) => saysOnly(words, 'rapidActing', 'insulin', 'injection', 'event', 'unit')],
  ['insulin', (words) => says(words, 'insulin')],
  ['carbs', (words) => says(words, 'carbs')],
  ['bolus', (words) => saysOnly(words, 'correction', 'meal', 'injection')],
  ['other', (words) => says(words, 'nutrient', 'energy', 'exercise', 'otherEvent', 'suspended')],
  ['other', isDietarySugar],
  ['sensor', (words) => says(words, 'sensor')],
  ['bloodGlucose', (words) => says(words, 'bloodGlucose')],
  ['glucose', (words) => says(words, 'glucose')],
  ['ordinary', (words) => says(words, 'mealRelation')],
  ['meal', (words) => says(words, 'meal', 'mealName')],
  ['manual', (words) => says(words, 'manual')],
  ['ordinary', (words) => says(words, 'ordinary', 'valid', 'low', 'high') && !/\b(not?|non)\b/.test(words)],
];

function isDietarySugar(words: string): boolean {
  return says(words, 'sugar') && says(words, 'meal') && !says(words, ...GLUCOSE, 'mealRelation');
}

function isTotal(words: string): boolean {
  return (
    says(words, 'insulin', 'basal', 'bolus', 'injection') ||
    words === 'tdd' ||
    (says(words, 'daily') && says(words, 'carbs', 'total'))
  );
}

export function meaningOf(words: string): Meaning {
  return RULES.find(([, applies]) => applies(words))?.[0] ?? 'unknown';
}

export interface TableName {
  readonly meaning: Meaning;
  /** It is no more than a number or a code, such as `p01` or `Sheet1`, and so cannot name another measurement. */
  readonly isCode: boolean;
}

const ENDING = /(\.[a-z]{2,7})+$/i;

/** By its own name, or else by that of its workbook or of a folder such as `heart_rate`. */
export function readTableName(path: string): TableName {
  const parts = path.split('/').slice(-3).reverse();
  const names = parts.map((part) => toWords(part.replace(ENDING, '')).replace(/(?<=\p{L}{2})\d{2,}/gu, ' $&'));
  const isCode = (words: string): boolean => !/\p{L}{3}|^\p{L}{2}$/u.test(without(words, 'subject', 'filler', 'value'));
  const isSheet = !ENDING.test(parts[0]) && ENDING.test(parts.at(1) ?? '');
  const [own, parent = ''] = isSheet && isCode(names[0]) && meaningOf(names[0]) === 'unknown' ? names.slice(1) : names;
  // A folder may be named for the whole study, so only one whose name is a term and nothing more counts.
  const isTerm = /^\S+( \S+)?$/.test(parent) && !parent.split(' ').some((word) => /^(study|trial|project)$/.test(word));
  const meaning = meaningOf(own);
  return { meaning: meaning === 'unknown' && isTerm && isCode(own) ? meaningOf(parent) : meaning, isCode: isCode(own) };
}
