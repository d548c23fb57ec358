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
  readonly sort: 'kind' | 'event' | 'status' | 'remark' | 'deletedFlag' | 'validFlag';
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
const TRUE = /^(1|true|yes|y|x)$/i;
const FALSE = /^(0|false|no|n)$/i;
/** A column with more different texts than this is free text. */
const MOST_KINDS = 40;
const MOST_WORDS_IN_KIND = 6;

export function findKindColumns(section: Section, columns: PlainColumns): KindColumn[] {
  return section.header.words.flatMap((words, column): KindColumn[] => {
    const isGiven = columns.given('kind').includes(column);
    if (!isGiven && (!columns.isFree(column) || section.sample(column).length === 0)) return [];
    const sort = sortByLabel(words) ?? (isGiven ? 'kind' : sortByContent(section.sample(column)));
    return sort ? [{ column, sort, isOfDoses: isKindOfDose(words) }] : [];
  });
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
  if (/\b(source|quelle|method)\b/.test(words)) return 'remark';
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

export function meaningIn({ sort, isOfDoses }: KindColumn, text: string): Meaning {
  if (isMissing(text)) return 'ordinary';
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
    .filter(({ isOfDoses }) => !isOfDoses)
    .flatMap((kind) => [...new Set(section.sample(kind.column))].map((text) => meaningIn(kind, text)));
  return new Set(meanings.flatMap((meaning) => QUANTITY_OF[meaning] ?? []));
}
