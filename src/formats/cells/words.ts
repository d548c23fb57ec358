import type { GlucoseUnit } from '../../recording/units';
import type { Concept } from '../vocabulary/concepts';
import { VOCABULARIES } from '../vocabulary/languages';

/** `CGMValue` and `CGMdata` are both written, so the case of the letters alone does not show where a word starts. */
const ABBREVIATION_BEFORE_WORD = /(?<!\p{L})(?:CGM|FGM|EGV|SGV|SMBG|BGM|BG|SG|CHO)(?=\p{Lu}\p{Ll}{2}|data|val)/gu;

/** Lower-case words without accents or punctuation: `Glycémie_mgDL` gives `glycemie mg dl`. */
export function toWords(text: string): string {
  return text
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(ABBREVIATION_BEFORE_WORD, '$& ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]+/gu, ' ')
    .trim();
}

/** The words run together, so that `Carb Size`, `CarbSize` and `CARB_SIZE` are all `carbsize`. */
export function toKey(text: string): string {
  return toWords(text).replaceAll(' ', '');
}

/** The glucose unit that a header or a cell names. A rate such as mg/dL/min names none. */
export function unitIn(text: string): GlucoseUnit | undefined {
  if (!/[mм]/i.test(text)) return undefined;
  const key = toKey(text);
  if (/(mgdl|mg100ml|мгдл)(?!min)/.test(key)) return 'mg/dL';
  return /(mmol|ммоль)(?![lл]?(min|mol))/.test(key) ? 'mmol/L' : undefined;
}

/** From this length on, a term is unlikely to lie inside a key by chance. */
const SHORTEST_TERM_INSIDE_KEY = 5;

interface Term {
  readonly words: string;
  readonly isOpenAtStart: boolean;
  readonly isOpenAtEnd: boolean;
}

function termsOf(concepts: readonly Concept[]): Term[] {
  return concepts
    .flatMap((concept) => VOCABULARIES.flatMap((vocabulary) => vocabulary[concept]?.split(/,\s+/) ?? []))
    .map((term) => ({ words: toWords(term), isOpenAtStart: term.startsWith('*'), isOpenAtEnd: term.endsWith('*') }))
    .sort((a, b) => b.words.length - a.words.length);
}

const patterns = new Map<string, RegExp>();

/** Matches the whole words that stand for any of the concepts. A number may follow, as in `glucose2`. */
function wordPattern(concepts: readonly Concept[]): RegExp {
  let pattern = patterns.get(concepts.join());
  if (!pattern) {
    const terms = termsOf(concepts).map(
      ({ words, isOpenAtStart, isOpenAtEnd }) =>
        `${isOpenAtStart ? '\\S*' : ''}${words.replaceAll(' ', ' ?')}${isOpenAtEnd ? '\\S*' : ''}`,
    );
    patterns.set(concepts.join(), (pattern = new RegExp(`(?<!\\S)(?:${terms.join('|')})\\d*(?!\\S)`, 'g')));
  }
  return pattern;
}

/** Whether any of the `words`, as `toWords` gives them, stands for one of the concepts. */
export function says(words: string, ...concepts: readonly Concept[]): boolean {
  return concepts.some((concept) => words.search(wordPattern([concept])) >= 0);
}

/** The words that stand for none of the concepts. */
export function without(words: string, ...concepts: readonly Concept[]): string {
  return words.replace(wordPattern(concepts), '').replace(/ +/g, ' ').trim();
}

/** Whether the words stand for `concept`, and for nothing else but the `others`. */
export function saysOnly(words: string, concept: Concept, ...others: readonly Concept[]): boolean {
  return says(words, concept) && without(words, concept, ...others, 'filler') === '';
}

/** A key has lost the spaces between its words, so a term may be anywhere in it. */
function keyPattern(...concepts: readonly Concept[]): RegExp {
  const terms = termsOf(concepts).map(({ words, isOpenAtStart, isOpenAtEnd }) => {
    const key = words.replaceAll(' ', '');
    return isOpenAtStart || isOpenAtEnd || key.length >= SHORTEST_TERM_INSIDE_KEY ? key : `^${key}$`;
  });
  return new RegExp(terms.join('|'));
}

function wholeKeyPattern(concept: Concept): RegExp {
  const keys = termsOf([concept]).map(({ words }) => words.replaceAll(' ', ''));
  return new RegExp(`^(${keys.join('|')})$`);
}

// The patterns below match keys, for readers that know which column to look at.

export const LOW = wholeKeyPattern('low');
export const HIGH = wholeKeyPattern('high');
export const CARBOHYDRATE = keyPattern('carbs');
export const EXCHANGES = keyPattern('exchanges');
export const SERIAL_NUMBER = keyPattern('serialNumber');
export const LONG_ACTING = keyPattern('longActing', 'longProduct', 'basal');
export const RAPID_ACTING = keyPattern('rapidActing', 'rapidProduct', 'bolus');
