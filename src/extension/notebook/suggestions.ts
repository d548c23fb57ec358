export interface CatalogItem {
  readonly name: string;
  /** A signature, or a short description. */
  readonly detail: string;
  readonly documentation: string;
}

export interface CatalogOption extends CatalogItem {
  /** The strings that it takes, where they are few. */
  readonly values?: readonly string[];
}

/** What scripts/build-types.mjs gathers from the library's own types, comments and parameter tables. */
export interface Catalog {
  readonly globals: readonly (CatalogItem & {
    readonly options: readonly CatalogOption[];
    /** One of its positional arguments names a detector. */
    readonly takesDetector?: boolean;
  })[];
  readonly detectors: readonly (CatalogItem & {
    readonly presets: readonly string[];
    readonly parameters: readonly CatalogOption[];
  })[];
  readonly protocols: readonly CatalogItem[];
}

export type Suggestion = CatalogItem & { readonly kind: 'global' | 'property' | 'value' };

/** A bracket that is still open at the cursor, with the name of the call or the property that it follows. */
interface OpenBracket {
  readonly bracket: string;
  readonly owner: string;
  readonly offset: number;
}

/** Comments, whole strings, a string cut short by the cursor, and brackets: all that tells where the cursor is. */
const TOKENS =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|(['"`])(?:\\.|(?!\1)[^\\\n])*\1|(['"`])[^\n]*$|(?:([\w$]+)\s*:?\s*)?([([{])|[)\]}]/g;

/** What fits at the end of `before`. The code is half-written, so it is scanned and not parsed. */
export function suggest(before: string, catalog: Catalog): Suggestion[] {
  const { open, stringStart } = scan(before);
  const as = (kind: Suggestion['kind'], entries: readonly CatalogItem[] = []): Suggestion[] =>
    entries.map((entry) => ({ ...entry, kind }));
  const plain = (names: readonly string[] = []): CatalogItem[] =>
    names.map((name) => ({ name, detail: '', documentation: '' }));

  const call = open.findLast(({ bracket }) => bracket === '(');
  const inner = open.at(-1);
  const { options, takesDetector } = catalog.globals.find(({ name }) => name === call?.owner) ?? {};
  const named = catalog.detectors.filter(({ name }) =>
    new RegExp(`['"\`]${name}['"\`]`).test(before.slice(call?.offset)),
  );
  const detector = named.at(0) ?? catalog.detectors[0];
  const properties = ['settings', 'search'].includes(inner?.owner ?? '') ? detector.parameters : options;

  if (stringStart !== undefined) {
    const key = /([\w$]+)\s*:\s*$/.exec(before.slice(0, stringStart))?.[1];
    if (key === 'protocol') return as('value', catalog.protocols);
    if (key === 'preset') return as('value', plain(detector.presets));
    if (key !== undefined && key !== 'detector')
      return as('value', plain(properties?.find(({ name }) => name === key)?.values));
    return key !== undefined || takesDetector ? as('value', catalog.detectors) : [];
  }
  if (inner?.bracket === '{' && options && /[{,]\s*[\w$]*$/.test(before)) return as('property', properties);
  return /(?<!prandial|\.\.)\.[\w$]*$/.test(before) ? [] : as('global', catalog.globals);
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
