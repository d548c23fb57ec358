export interface CatalogItem {
  readonly name: string;
  /** A short description. */
  readonly detail: string;
  readonly documentation: string;
}

export interface CatalogOption extends CatalogItem {
  /** The strings that it takes, where they are few. */
  readonly values?: readonly string[];
}

/** What scripts/build-types.mjs gathers from the library's own types, comments and parameter tables. */
export interface Catalog {
  readonly globals: readonly {
    readonly name: string;
    readonly options: readonly { readonly name: string }[];
    /** One of its positional arguments names a detector. */
    readonly takesDetector?: boolean;
  }[];
  readonly detectors: readonly (CatalogItem & {
    readonly presets: readonly string[];
    readonly parameters: readonly CatalogOption[];
  })[];
  readonly protocols: readonly CatalogItem[];
}

export type Suggestion = CatalogItem & { readonly kind: 'property' | 'value' };

/** A bracket that is still open at the cursor, with the name of the call or the property that it follows. */
interface OpenBracket {
  readonly bracket: string;
  readonly owner: string;
  readonly offset: number;
}

/** Comments, whole strings, a string cut short by the cursor, and brackets: all that tells where the cursor is. */
const TOKENS =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|(['"`])(?:\\.|(?!\1)[^\\\n])*\1|(['"`])[^\n]*$|(?:([\w$]+)\s*:?\s*)?([([{])|[)\]}]/g;

/**
 * The ids, presets and parameters that fit at the end of `before`. To TypeScript, which completes all else, they are
 * any string. The code is half-written, so it is scanned and not parsed.
 */
export function suggest(before: string, catalog: Catalog): Suggestion[] {
  const { open, stringStart } = scan(before);
  const as = (kind: Suggestion['kind'], entries: readonly CatalogItem[] = []): Suggestion[] =>
    entries.map((entry) => ({ ...entry, kind }));
  const plain = (names: readonly string[] = []): CatalogItem[] =>
    names.map((name) => ({ name, detail: '', documentation: '' }));

  const call = open.findLast(({ bracket }) => bracket === '(');
  const inner = open.at(-1);
  const called = catalog.globals.find(({ name }) => name === call?.owner);
  const named = catalog.detectors.filter(({ name }) =>
    new RegExp(`['"\`]${name}['"\`]`).test(before.slice(call?.offset)),
  );
  const detector = named.at(0) ?? catalog.detectors[0];
  const parameters = ['settings', 'search'].includes(inner?.owner ?? '') ? detector.parameters : [];

  if (stringStart !== undefined) {
    const key = /([\w$]+)\s*:\s*$/.exec(before.slice(0, stringStart))?.[1];
    if (key === 'protocol') return as('value', catalog.protocols);
    if (key === 'preset') return as('value', plain(detector.presets));
    if (key !== undefined && key !== 'detector')
      return as('value', plain(parameters.find(({ name }) => name === key)?.values));
    return key !== undefined || called?.takesDetector ? as('value', catalog.detectors) : [];
  }
  return called && inner?.bracket === '{' && /[{,]\s*[\w$]*$/.test(before) ? as('property', parameters) : [];
}

/** The entry for `word`, which comes right after `before`. */
export function explain(before: string, word: string, catalog: Catalog): CatalogItem | undefined {
  return suggest(before, catalog).find(({ name }) => name === word);
}

function scan(code: string): { open: OpenBracket[]; stringStart?: number } {
  const open: OpenBracket[] = [];
  for (const match of code.matchAll(TOKENS)) {
    const [token, , unclosedQuote, owner = '', bracket] = match as (string | undefined)[];
    if (unclosedQuote) return { open, stringStart: match.index };
    if (bracket) open.push({ bracket, owner, offset: match.index });
    else if (')]}'.includes(token ?? '')) open.pop();
  }
  return { open };
}
