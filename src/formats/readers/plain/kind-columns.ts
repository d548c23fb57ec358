/** Finds the columns that give the kind, the subtype or the status of each row. */
import { isMissing } from '../../cells/number';
import { says, saysOnly, toWords, without } from '../../cells/words';
import type { Concept } from '../../vocabulary/concepts';
import type { Section } from '../section';
import type { PlainColumns } from './columns';
import type { Quantity } from './evidence';
import { meaningOf, type Meaning } from './meaning';
import { isKindOfDose } from './roles';

/** An `event` or a `remark` may only annotate a reading. A `remark` has no label that marks it as a kind. */
export interface KindColumn {
  readonly column: number;
  /** It tells doses apart, so "Meal" in it is a meal's bolus and no meal. */
  readonly isOfDoses: boolean;
  readonly sort: 'kind' | 'event' | 'status' | 'remark' | 'deletedFlag' | 'validFlag' | 'flag';
  /** What a `flag` such as `is_priming` says of the rows where it is true. */
  readonly flagged?: Meaning;
  /** It tells the origins of the rows apart, so "manual" in it is a value that was typed in. */
  readonly isOfOrigins?: boolean;
}

export const QUANTITY_OF: Readonly<Partial<Record<Meaning, Quantity>>> = {
  calibration: 'calibration',
  sensor: 'glucose',
  glucose: 'glucose',
  bloodGlucose: 'glucose',
  fingerstick: 'glucose',
  scan: 'glucose',
  basal: 'basal',
  bolus: 'bolus',
  insulin: 'bolus',
  longActing: 'bolus',
  premixed: 'bolus',
  otherDrug: 'bolus',
  carbs: 'carbs',
  meal: 'carbs',
};
/** These keep a value from being read, so in a remark they count only where it says nothing else. */
const QUALIFIERS: readonly Meaning[] = [
  'fingerstick',
  'scan',
  'calibration',
  'longActing',
  'premixed',
  'otherDrug',
  'priming',
  'total',
  'setting',
  'deleted',
];
const DECISIVE: readonly Concept[] = [
  'fingerstick',
  'scan',
  'calibration',
  'deleted',
  'priming',
  'longActing',
  'longProduct',
];
const FLAGS = ['calibration', 'fingerstick', 'scan', 'manual', 'priming', 'longActing'] as const;
const ORIGIN = /\b(source|origin|quelle|method)\b/;
const TRUE = /^(1|true|yes|y|x)$/i;
const FALSE = /^(0|false|no|n)$/i;
/** A column with more different texts than this is free text. */
const MOST_KINDS = 40;
const MOST_WORDS_IN_KIND = 6;

export function findKindColumns(section: Section, columns: PlainColumns): KindColumn[] {
  return section.header.words.flatMap((words, column): KindColumn[] => {
    const isGiven = columns.given('kind').includes(column);
    if (!isGiven && (!columns.isFree(column) || section.sample(column).length === 0)) return [];
    const texts = section.sample(column);
    const flagged = FLAGS.find((concept) =>
      saysOnly(words.replace(/ flag$/, ''), concept, 'value', 'glucose', 'injection'),
    );
    if (flagged && texts.every(isYesOrNo)) return [{ column, sort: 'flag', flagged, isOfDoses: false }];
    const sort = sortByLabel(words) ?? (isGiven ? 'kind' : sortByContent(texts));
    const isOfOrigins = ORIGIN.test(words) && new Set(texts).size > 1;
    return sort ? [{ column, sort, isOfDoses: isKindOfDose(words), isOfOrigins }] : [];
  });
}

export function isYesOrNo(text: string): boolean {
  return TRUE.test(text) || FALSE.test(text) || isMissing(text);
}

function sortByLabel(words: string): KindColumn['sort'] | undefined {
  if (saysOnly(words, 'deleted')) return 'deletedFlag';
  if (saysOnly(words, 'valid')) return 'validFlag';
  // "Type of reading" and "Bolus status" are about the row. "Diabetes type" and "Device type" are not.
  const rest = without(
    words,
    'kind',
    'event',
    'status',
    'value',
    'glucose',
    'bloodGlucose',
    'insulin',
    'bolus',
    'basal',
    'medication',
    'filler',
  );
  if (!/^(sub|row|delivery|treatment|sample|cgm)?$/.test(rest) && !(rest === 'sensor' && says(words, 'status')))
    return undefined;
  if (says(words, 'status')) return 'status';
  // A source or a method is as often the name of an app.
  if (ORIGIN.test(words)) return 'remark';
  if (says(words, 'kind')) return words.includes('activi') ? 'event' : 'kind';
  return says(words, 'event') ? 'event' : undefined;
}

function sortByContent(texts: readonly string[]): KindColumn['sort'] | undefined {
  const kinds = [...new Set(texts.filter((text) => /^\p{L}/u.test(text)))].slice(0, MOST_KINDS + 1).map(toWords);
  const understood = kinds.filter(
    (words) => words.split(' ').length <= MOST_WORDS_IN_KIND && QUANTITY_OF[meaningOf(words)],
  );
  if (kinds.length <= MOST_KINDS && understood.length > 1 && understood.length >= kinds.length / 2) return 'remark';
  return kinds.some(isDecisive) ? 'remark' : undefined;
}

/** "Fingerstick" and "Lantus dose" are, and "chicken strips" is not. */
function isDecisive(words: string): boolean {
  return DECISIVE.some((concept) =>
    saysOnly(words, concept, 'glucose', 'bloodGlucose', 'insulin', 'injection', 'value'),
  );
}

export function meaningIn({ sort, isOfDoses, flagged }: KindColumn, text: string): Meaning {
  if (isMissing(text)) return 'ordinary';
  if (flagged) return TRUE.test(text) ? flagged : 'ordinary';
  if (sort === 'deletedFlag') return FALSE.test(text) ? 'ordinary' : 'deleted';
  if (sort === 'validFlag') return FALSE.test(text) ? 'deleted' : TRUE.test(text) ? 'ordinary' : 'unknown';
  const words = toWords(text);
  // Insulin is marked R if it is rapid or regular, and L or N if it lasts long.
  if (isOfDoses && /^[rln]$/.test(words)) return words === 'r' ? 'bolus' : 'longActing';
  const meaning = meaningOf(words);
  if (sort === 'status' && meaning === 'other') return 'unknown';
  if (isOfDoses && QUANTITY_OF[meaning] === 'carbs') return 'ordinary';
  return sort === 'remark' && QUALIFIERS.includes(meaning) && !isDecisive(words) ? 'ordinary' : meaning;
}

/** The quantities that the kinds of a table name. */
export function quantitiesNamed(section: Section, kinds: readonly KindColumn[]): Set<Quantity> {
  const meanings = kinds
    .filter(({ isOfDoses, flagged }) => !isOfDoses && !flagged)
    .flatMap((kind) => [...new Set(section.sample(kind.column))].map((text) => meaningIn(kind, text)));
  return new Set(meanings.flatMap((meaning) => QUANTITY_OF[meaning] ?? []));
}
