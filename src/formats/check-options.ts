import { UsageError, expectOptionNames } from '../errors';
import { parseStart } from './cells/clock';
import { findZone } from './cells/zone';
import { COLUMN_ROLES, parseAssignment, toColumnRoles, type ColumnRoles } from './column-roles';
import { IMPORT_OPTIONS, howToSet, type ImportOptions } from './options';
import { checkProfile, type Profile } from './profile';

type Option = keyof ImportOptions;

interface Rule {
  readonly allows: (value: string) => boolean;
  readonly expected: string;
}

const RULES: Readonly<Partial<Record<Option, Rule>>> = {
  timeZone: { allows: (name) => findZone(name) !== undefined, expected: 'a time zone such as Europe/Rome or +01:00' },
  encoding: { allows: isEncoding, expected: 'an encoding such as utf-8 or windows-1250' },
  start: { allows: (text) => !Number.isNaN(parseStart(text)), expected: 'a time such as 2024-03-04T08:00' },
  gramsPerExchange: { allows: (text) => Number(text) >= 1 && Number(text) <= 50, expected: 'a number from 1 to 50' },
};

/** The import options among `options`, with each choice in its listed spelling and blanks left out. */
export function checkOptions(options: ImportOptions): ImportOptions {
  const checked: Partial<Record<Option, unknown>> = {};
  for (const option of Object.keys(IMPORT_OPTIONS) as Option[]) {
    const value: unknown = options[option];
    if (value === undefined || value === '') continue;
    if (option === 'columns') checked.columns = checkColumns(value);
    else checked[option] = option === 'profile' ? checkWholeProfile(value) : check(option, value);
  }
  return checked as ImportOptions;
}

function checkColumns(value: unknown): ColumnRoles {
  const roles = toColumnRoles(value as ColumnRoles | string);
  const entries: [string, unknown][] =
    typeof roles === 'object' ? Object.entries(Object(roles) as object) : [['', roles]];
  const wrong = entries.find(([name, text]) => name === '' || typeof text !== 'string' || !parseAssignment(text));
  if (!wrong) return roles;
  const example = 'a label and a role, such as Sugar=ignore or "Value=glucose mmol/L"';
  throw new UsageError(
    `"${String(wrong[1])}" is not a valid role for a column. Set ${howToSet('columns', [example])}. The roles are ${Object.keys(COLUMN_ROLES).join(', ')}.`,
  );
}

function checkWholeProfile(value: unknown): Profile {
  if (typeof value === 'string') {
    throw new UsageError(`Here, set ${howToSet('profile')} to the content of the file, as await loadJson() gives it.`);
  }
  const profile = checkProfile(value);
  const checkRule = (options: ImportOptions): ImportOptions => {
    expectOptionNames(
      options,
      'An import profile',
      Object.keys(IMPORT_OPTIONS).filter((name) => name !== 'profile'),
    );
    return checkOptions(options);
  };
  const tables = profile.tables.map((rule) => ({ ...rule, options: checkRule(rule.options) }));
  return { ...profile, options: checkRule(profile.options), tables };
}

function check(option: Option, value: unknown): string {
  if (typeof value !== 'string' && typeof value !== 'number')
    throw new UsageError(`Set ${howToSet(option)} to a string.`);
  const text = String(value);
  const { choices } = IMPORT_OPTIONS[option];
  const rule = RULES[option];
  const choice = choices?.find((listed) => listed.toLowerCase() === text.toLowerCase());
  if (choice ?? (!choices && (rule?.allows(text) ?? true))) return choice ?? text;
  throw new UsageError(`"${text}" is not a valid value. Set ${howToSet(option, rule ? [rule.expected] : choices)}.`);
}

function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}
