/** An import profile: the answers about a study's files, saved so that every interface reads them in the same way. */
import * as v from 'valibot';
import { checkStored } from '../stored';
import { parseAssignment, toColumnRoles, type ColumnRoles } from './column-roles';
import { combineOptions, type ImportOptions } from './options';

export const PROFILE_HEADER = { format: 'prandial-profile', version: 1 } as const;

/** The names and values are checked with the other import options. */
const OPTIONS = v.record(v.string(), v.union([v.string(), v.number(), v.record(v.string(), v.string())]));

const TABLE_MATCH = v.object({
  /** The labels of a header row that the table must have. */
  header: v.optional(v.array(v.string())),
  /** How the table's path must end. `*` stands for any characters within one name. */
  name: v.optional(v.string()),
});
export type TableMatch = v.InferOutput<typeof TABLE_MATCH>;

const PROFILE = v.object({
  format: v.string(),
  version: v.pipe(v.number(), v.integer(), v.minValue(1)),
  /** For every file. */
  options: v.optional(OPTIONS, {}),
  /** For some tables. A rule with a name goes before one without. */
  tables: v.optional(v.array(v.object({ ...TABLE_MATCH.entries, options: OPTIONS })), []),
});

export interface Profile {
  readonly format: string;
  readonly version: number;
  readonly options: ImportOptions;
  readonly tables: readonly (TableMatch & { readonly options: ImportOptions })[];
}

export const EMPTY_PROFILE: Profile = { ...PROFILE_HEADER, options: {}, tables: [] };

/** Takes a parsed profile file. */
export function checkProfile(given: unknown): Profile {
  return checkStored(given, PROFILE_HEADER, PROFILE);
}

/** The rules that apply to a table, in the order in which they do. `hasHeader` is absent before the table is parsed. */
export function rulesFor(
  { tables }: Profile,
  path: string,
  hasHeader?: (labels: readonly string[]) => boolean,
): Profile['tables'] {
  const matching = tables.filter(
    ({ name, header }) => (name === undefined || endsWithPattern(path, name)) && (!header || hasHeader?.(header)),
  );
  return [...matching.filter(({ name }) => name === undefined), ...matching.filter(({ name }) => name !== undefined)];
}

function endsWithPattern(path: string, pattern: string): boolean {
  const wanted = pattern.toLowerCase().split('/');
  const names = path.toLowerCase().split('/').slice(-wanted.length);
  return names.length === wanted.length && names.every((name, index) => matchesWildcards(name, wanted[index]));
}

function matchesWildcards(name: string, pattern: string): boolean {
  const [first, ...pieces] = pattern.split('*');
  const last = pieces.pop();
  if (last === undefined) return name === first;
  let position = first.length;
  for (const piece of pieces) {
    const found = name.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return name.startsWith(first) && name.endsWith(last) && position <= name.length - last.length;
}

/** What the user says in Preview Import. */
export interface Answer {
  /** Absent for an answer about every file. */
  readonly table?: TableMatch;
  /** The roles that the table has now, where they must be kept because its own reader will no longer read it. */
  readonly roles?: ColumnRoles;
  readonly option: string;
  /** Empty to take an answer back. */
  readonly value: string;
}

export function withAnswer(profile: Profile, answer: Answer): Profile {
  const { table } = answer;
  if (!table) return { ...profile, options: answered(profile.options, answer) };
  const isSame = ({ header, name }: TableMatch): boolean =>
    name === table.name && JSON.stringify(header) === JSON.stringify(table.header);
  const rules = profile.tables.some(isSame) ? profile.tables : [...profile.tables, { ...table, options: {} }];
  const tables = rules.map((rule) => (isSame(rule) ? { ...rule, options: answered(rule.options, answer) } : rule));
  return { ...profile, tables };
}

/** The roles that several columns of a table may have at once. */
const REPEATABLE: readonly unknown[] = ['ignore', 'bolus', 'meal', 'food', 'kind'];

function answered(options: ImportOptions, { option, value, roles }: Answer): ImportOptions {
  if (option !== 'columns') {
    const others = Object.entries(options).filter(([name]) => name !== option);
    return Object.fromEntries(value === '' ? others : [...others, [option, value]]);
  }
  const change = toColumnRoles(value);
  const role = parseAssignment(Object.values(change)[0])?.role;
  const earlier = Object.entries({ ...roles, ...toColumnRoles(options.columns) });
  const kept = earlier.filter(([, text]) => REPEATABLE.includes(role) || parseAssignment(text)?.role !== role);
  return combineOptions({ ...options, columns: Object.fromEntries(kept) }, { columns: change });
}
