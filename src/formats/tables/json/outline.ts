import { enforceLimit } from '../../limits';

/** All the places that the same keys lead to, whatever lists lie on the way. */
export class JsonPath {
  /** The lines on which the objects here open, in the order of the file. */
  readonly lines: number[] = [];
  private children?: Map<string, JsonPath>;

  child(key: string): JsonPath {
    this.children ??= new Map();
    const child = this.children.get(key) ?? new JsonPath();
    this.children.set(key, child);
    return child;
  }
}

interface Outline {
  /** The top-level values. One that is never closed has no end. */
  readonly roots: { start: number; end?: number }[];
  readonly path: JsonPath;
}

interface OpenValue {
  readonly path: JsonPath;
  readonly isObject: boolean;
  members: number;
}

/** Finds what `JSON.parse` does not tell, which is where things are, and refuses what would fill the memory in it. */
export function outline(text: string, file: string): Outline {
  const { roots, path: rootPath }: Outline = { roots: [], path: new JsonPath() };
  const open: OpenValue[] = [];
  let [line, tokenStart, stringStart, stringEnd] = [1, 0, 0, 0];
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (at % 65_536 < 2) enforceLimit('valueLength', at - tokenStart, file, line);
    if (character === '\n') {
      line++;
      tokenStart = at;
    } else if (character === '"') {
      inString = !inString;
      if (inString) stringStart = tokenStart = at + 1;
      else enforceLimit('valueLength', (stringEnd = at) - stringStart, file, line);
    } else if (inString) {
      at += Number(character === '\\');
    } else if (character === ',' && open.length > 0) {
      enforceLimit('rows', ++open[open.length - 1].members, file, line);
      tokenStart = at;
    } else if (character === '{' || character === '[') {
      const parent = open.at(-1);
      if (!parent) enforceLimit('rows', roots.push({ start: at }), file, line);
      const path = parent?.isObject
        ? parent.path.child(text.slice(stringStart, stringEnd))
        : (parent?.path ?? rootPath);
      if (character === '{') enforceLimit('rows', path.lines.push(line), file, line);
      enforceLimit('nesting', open.push({ path, isObject: character === '{', members: 1 }), file, line);
      tokenStart = at;
    } else if ((character === '}' || character === ']') && open.pop() && open.length === 0) {
      roots[roots.length - 1].end = at + 1;
    }
  }
  return { roots, path: rootPath };
}
