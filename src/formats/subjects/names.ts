import { toWords } from '../cells/words';
import { CONTENT_WORDS, anyOf } from './name-words';

/** Up to three may be run together, as in `cgmdata`. */
const CONTENT_WORD = new RegExp(`^${anyOf(CONTENT_WORDS)}{1,3}$`);
const EXTENSION = /(\.(csv|tsv|txt|tab|json|jsonl|ndjson|xml|xls[xm]?|parquet|zip|gz))+$/i;

/** What a path says about whose file it is. */
export interface FileName {
  /** The folders, less those such as `Insulin data` that only sort a person's files. */
  readonly folders: readonly string[];
  readonly base: string;
  /** The base name less its content words: `alice` for `alice_meals.csv`, and nothing for `entries.json`. */
  readonly label: string;
}

export function parseFileName(path: string): FileName {
  const parts = path.split('/').map((part) => part.replace(EXTENSION, ''));
  const base = parts.pop() ?? '';
  const isArchive = (index: number): boolean => EXTENSION.test(path.split('/')[index]);
  return {
    folders: parts.filter((part, index) => isArchive(index) || labelOf(part) !== ''),
    base,
    label: labelOf(base),
  };
}

function labelOf(name: string): string {
  const isContent = (piece: string): boolean =>
    toWords(piece)
      .split(' ')
      .every((word) => CONTENT_WORD.test(word));
  return name
    .replace(/[^\s_.-]+/g, (piece) => (isContent(piece) ? '' : piece))
    .replace(/(?<![^\s_.-])\p{L}+(?=\d+(?![^\s_.-]))/gu, (beforeNumber) =>
      isContent(beforeNumber) ? '' : beforeNumber,
    )
    .replace(/^[\s_.-]+|[\s_.-]+$/g, '')
    .replace(/([\s_.-])[\s_.-]+/g, '$1');
}
