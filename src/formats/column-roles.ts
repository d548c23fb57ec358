import { GLUCOSE_UNITS } from '../recording/units';

interface RoleDescription {
  readonly label: string;
  /** Where there is one, it is always that. Where there are several, the label or the values may tell. */
  readonly units?: readonly string[];
}

/** What a column can hold. The names are stored in import profiles, so they never change. */
export const COLUMN_ROLES = {
  ignore: { label: 'Not read' },
  /** A date with a time, elapsed time, or the time of day that goes with a column `date`. */
  time: { label: 'Time' },
  /** A date or a day number, whose time of day is in another column. */
  date: { label: 'Date' },
  id: { label: 'Person' },
  glucose: { label: 'Sensor glucose', units: GLUCOSE_UNITS },
  calibration: { label: 'Calibration', units: GLUCOSE_UNITS },
  carbs: { label: 'Carbs', units: ['g', 'exchanges'] },
  /** Any text or mark in it is a meal, of unknown size unless the row has carbs. */
  meal: { label: 'Meal, as text' },
  /** It says what a meal was, but unlike `meal` it makes none. */
  food: { label: 'Food or note of a meal' },
  /** Several such columns add up. */
  bolus: { label: 'Bolus', units: ['U'] },
  basal: { label: 'Basal rate', units: ['U/h', 'U/5min', 'U/min'] },
  /** The kind, status or subtype of the row. */
  kind: { label: 'Kind of row' },
  /** A quantity that depends on the kind of the row. */
  value: { label: 'Value, by kind of row' },
  unit: { label: 'Unit of the value' },
  device: { label: 'Device' },
  flags: { label: 'Flags of a tidy CSV' },
} as const satisfies Record<string, RoleDescription>;

export type ColumnRole = keyof typeof COLUMN_ROLES;

export interface ColumnAssignment {
  readonly role: ColumnRole;
  readonly unit?: string;
}

/** Roles by the label of their column or by its number from 1, such as `{ Sugar: 'ignore', 3: 'glucose mmol/L' }`. */
export type ColumnRoles = Readonly<Record<string, string>>;

export function unitsOf(role: ColumnRole): readonly string[] {
  return (COLUMN_ROLES[role] as RoleDescription).units ?? [];
}

/** `glucose` or `glucose mmol/L`. */
export function formatAssignment({ role, unit }: ColumnAssignment): string {
  return unit !== undefined && unitsOf(role).length > 1 ? `${role} ${unit}` : role;
}

export function parseAssignment(text: string): ColumnAssignment | undefined {
  const [name, ...rest] = text.trim().toLowerCase().split(/\s+/);
  if (!Object.hasOwn(COLUMN_ROLES, name)) return undefined;
  const role = name as ColumnRole;
  if (rest.length === 0) return { role };
  const unit = unitsOf(role).find((known) => known.toLowerCase() === rest.join(''));
  return unit === undefined ? undefined : { role, unit };
}

/** `Sugar=ignore` is how a flag and the answer to a question give one role. */
export function toColumnRoles(columns: ColumnRoles | string = {}): ColumnRoles {
  if (typeof columns !== 'string') return columns;
  const at = columns.lastIndexOf('=');
  return { [columns.slice(0, Math.max(0, at)).trim()]: columns.slice(at + 1) };
}

/** The roles that the user gave to the columns of a table, by their index. A label goes before a number. */
export function givenRoles(labels: readonly string[], columns?: ColumnRoles | string): Map<number, ColumnAssignment> {
  const comparable = labels.map((label) => label.trim().toLowerCase());
  const roles = new Map<number, ColumnAssignment>();
  for (const [name, text] of Object.entries(toColumnRoles(columns))) {
    const named = comparable.indexOf(name.trim().toLowerCase());
    const column = named < 0 && /^[1-9]\d*$/.test(name) && Number(name) <= labels.length ? Number(name) - 1 : named;
    const assignment = parseAssignment(text);
    if (column >= 0 && assignment) roles.set(column, assignment);
  }
  return roles;
}

/** How `ColumnRoles` names a column: by its label, unless that is empty or repeated. */
export function columnName(labels: readonly string[], column: number): string {
  const label = labels[column] ?? '';
  const isUnique = labels.filter((other) => other.toLowerCase() === label.toLowerCase()).length === 1;
  return label !== '' && isUnique ? label : String(column + 1);
}
