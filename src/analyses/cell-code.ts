import type { Dataset } from '../formats/dataset';
import type { GlucoseUnit } from '../recording/units';

/** An expression to be written into a cell as it stands. */
export class Code {
  constructor(readonly text: string) {}
}

export function quote(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** A call as a person would type it: options that say nothing are left out. */
export function call(name: string, ...values: readonly unknown[]): string {
  const written = values.map(write);
  while (written.at(-1) === '') written.pop();
  return `${name}(${written.map((text) => text || 'undefined').join(', ')})`;
}

function write(value: unknown): string {
  if (value === undefined) return '';
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `[${value.map(write).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const properties = Object.entries(value)
    .map(([key, item]) => [/^[a-z]\w*$/i.test(key) ? key : quote(key), write(item)])
    .filter(([, text]) => text !== '');
  return properties.length > 0 ? `{ ${properties.map(([key, text]) => `${key}: ${text}`).join(', ')} }` : '';
}

export const DATA = new Code('data');

/** The last line of a cell: the result itself, or a call to show it as the panel does. */
export function show(expression: string, unit?: GlucoseUnit, options: object = {}): string {
  const shown = { ...options, unit: unit === 'mg/dL' ? undefined : unit };
  return write(shown) === '' ? expression : call('display', new Code(expression), shown);
}

/** What an analysis is given to write the cells that repeat a panel. */
export interface CellWriter {
  /** In the cells it is the variable `data`. */
  readonly data: Dataset;
  /** What the cells load. */
  readonly paths: string | readonly string[];
  /** As the user set them. A file is the `Code` that loads it. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The call of the analysis's own function, with those options. */
  readonly ownCall: string;
  /** Whose plot the panel shows. */
  readonly person?: string;
  /** `show`, in the panel's unit. */
  readonly show: (expression: string, options?: object) => string;
}
