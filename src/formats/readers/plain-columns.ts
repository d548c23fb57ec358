import { isMissing, parseNumber } from '../cells/number';
import { parseStamp } from '../cells/stamp';
import { CARBOHYDRATE, toKey, unitIn } from '../cells/words';
import { middle } from '../collections';
import type { Intake } from '../intake';
import { howToSet, type ImportOptions } from '../options';
import { ABSENT, type Header } from './reader';
import { cell, type Section, type TimeSource } from './section';

type ColumnOption = Extract<keyof ImportOptions, `${string}Column`>;

/** How a column is known by the words of its label: patterns from the surest down, and words that rule it out. */
interface Role {
  readonly names: readonly RegExp[];
  readonly never?: RegExp;
}

const TIME_WORD =
  /time|date|stamp|zeit|datum|fecha|\bhora|heure|horodat|\bora\b|tijd|\btid|czas|\bcas\b|aika|врем|дата|时间|時間|日時|\b(ts|t|dt|day|tag|jour|data|when|epoch|elapsed|minutes?|mins?|hours?|seconds?)\b/;
const GLUCOSE_WORD =
  /glu[ckx](?!id|ag)|gl[yi][ck](?!emic)|sugar|zucker|suiker|socker|sukker|глюкоз|сахар|血糖|\b(gl|glu|cgm|sgv|egv|cbg|sg|bz|bgl?)\b/;
const NOT_A_VALUE = /\b(time|date|ts|timestamp|id|type|kind|source|status|flag|note|notes|duration)\b/;
const notA = (words: RegExp): RegExp => new RegExp(`${NOT_A_VALUE.source}|${words.source}`);

export const ROLES = {
  time: {
    names: [/^(time|timestamp|date ?time)$/, /local|display|device|meal/, /^(?!.*\b(utc|gmt|system|internal)\b)/, /^/],
    never: /\b(birth|dob|end|upload\w*|export\w*|updated|modified|duration|zone|offset)\b/,
  },
  glucose: {
    names: [/^(glucose|gl)( mg dl| mmol l?)?$/, /\b(cgm|sgv|egv|sensor|historic)\b/, GLUCOSE_WORD, /mg ?d ?l|mmol/],
    never: notA(
      /rate|trend|slope|delta|change|target|calib|finger|meter|strip|scan|keton|cholest|predict|\bunits?$|\bmin$|isig|\braw\b/,
    ),
  },
  carbs: {
    names: [
      /^carbs$/,
      new RegExp(`${CARBOHYDRATE.source}|\\b(cho|kh|hc|be|ke|khe)\\b`),
      /^(meal|food)? ?(size|grams|g)$/,
    ],
    never: notA(/ratio\b|board|\bcob\b|bolus|insulin|absor/),
  },
  bolus: {
    names: [
      /^bolus$/,
      /\bbol(us|o)/,
      /in[sz]ulin.*(rapid|fast|short)|(rapid|fast|short).*in[sz]ulin/,
      /in[sz]ulin|инсулин/,
    ],
    never: notA(/basal|long|lang|lent|rate|board|\biob\b|daily|ratio\b|sensitiv|carb|\bu (h|hr|min)\b|plasma|name/),
  },
  basal: { names: [/^basal$/, /\bbasal/], never: notA(/dose|long|total|daily|percent|%|metabol|\b(u|units?|ie)$/) },
  calibration: { names: [/[ck]alibr/], never: NOT_A_VALUE },
  id: {
    names: [
      /^(subject|patient|participant|person|user|pt|subj|usubj|proband|paciente)( ?(id|no|nr|number|code))?$/,
      /^id$/,
      /^(pid|sid|name|patient name)$/,
    ],
  },
  meal: { names: [/^(meal|food|mahlzeit|repas|comida|pasto|maaltijd)s?( (type|name|label|item|description))?$/] },
  /** The one column of numbers in a table that names no quantity, or names it row by row. */
  value: { names: [/^(value|reading|level|result|amount|measurement|wert|messwert|valeur|valore?|waarde)s?$/] },
  type: { names: [/^((event|record|entry|insulin|data) )?(type|kind)$|^(event|variable|measure|parameter)$/] },
} as const satisfies Record<string, Role>;

const QUANTITIES = [ROLES.glucose, ROLES.carbs, ROLES.bolus, ROLES.basal, ROLES.meal, ROLES.value];

/** Whether a row names both a time and a quantity. */
export function namesTimeAndQuantity(header: Header): boolean {
  const names = (role: Role): boolean => tiersOf(header, role).length > 0;
  return (
    header.words.filter(Boolean).length > 1 &&
    header.words.some((words) => TIME_WORD.test(words)) &&
    QUANTITIES.some(names)
  );
}

/** The columns that fit a role, in groups from the surest down. */
function tiersOf({ words }: Header, { names, never }: Role): number[][] {
  const allowed = [...words.keys()].filter((column) => !never?.test(words[column]));
  return names.map((name) => allowed.filter((column) => name.test(words[column]))).filter((tier) => tier.length > 0);
}

/** Finds the columns of a table that follows no vendor's layout, by their names and by what they hold. */
export class PlainColumns {
  private readonly header: Header;
  private readonly taken = new Set<number>();

  constructor(
    private readonly section: Section,
    private readonly intake: Intake,
  ) {
    this.header = section.header;
  }

  time(): TimeSource | undefined {
    const { words } = this.header;
    const kinds = words.map((_, column) => timeKind(this.section.sample(column), words[column]));
    const find = (...wanted: TimeKind[]): number =>
      this.pick(ROLES.time, 'timeColumn', (column) => wanted.includes(kinds[column]));
    const chosen = this.chosen('timeColumn');
    const first = (kind: TimeKind): number =>
      kinds.findIndex((found, column) => found === kind && !ROLES.time.never.test(words[column]));

    const [date, clock] = [first('date'), first('clock') === ABSENT ? first('fraction') : first('clock')];
    const isSplit = date !== ABSENT && clock !== ABSENT;
    if (isSplit && (chosen === undefined ? first('full') === ABSENT : chosen === date || chosen === clock)) {
      this.taken.add(date).add(clock);
      return [date, clock];
    }
    let column = chosen ?? ABSENT;
    for (const kind of ['full', 'number', 'clock', 'fraction', 'date'] as const)
      if (column === ABSENT) column = find(kind);
    // With nothing readable in it, the column is still the one that a message should name.
    if (column === ABSENT) column = words.findIndex((name) => TIME_WORD.test(name));
    this.taken.add(column);
    return column === ABSENT ? undefined : column;
  }

  /** A column of numbers. One that is empty counts only where no other fits. */
  quantity(role: Role, option?: ColumnOption): number {
    const holdsValues = (column: number): boolean =>
      this.section.sample(column).some((text) => /\p{Nd}|^(low|high)$/iu.test(text));
    const isEmpty = (column: number): boolean => this.section.sample(column).every(isMissing);
    const filled = (option && this.chosen(option)) ?? this.pick(role, option, holdsValues);
    const isRefused = option !== undefined && this.intake.options[option] !== undefined;
    const column = filled === ABSENT && !isRefused ? this.pick(role, undefined, isEmpty) : filled;
    this.taken.add(column);
    return column;
  }

  label(role: Role): number {
    return this.pick(role, undefined, () => true);
  }

  /** A column named `id` may as well number the rows. */
  person(hasReadings: boolean): number {
    return (
      this.chosen('idColumn') ??
      this.pick(ROLES.id, undefined, (column) => {
        const ids = this.section.sample(column);
        const isUnique = ids.length > 2 && new Set(ids).size > 0.9 * ids.length;
        const isPlain = this.header.words[column] === 'id';
        if (this.header.words[column] === 'name' && !hasReadings) return false;
        return !isUnique || !(hasReadings || (isPlain && ids.every((id) => /^(\d+|[\da-f-]{20,})$/i.test(id))));
      })
    );
  }

  /** The columns not yet used that hold what could be glucose. */
  glucoseLike(): number[] {
    return [...this.header.keys.keys()].filter((column) => {
      const typical = middle(this.section.numbers(column));
      return !this.taken.has(column) && typical >= 2 && typical <= 500;
    });
  }

  /** The unit that the label or a row of units under it names. */
  unitOf(column: number): ReturnType<typeof unitIn> {
    const below = this.section.rows.slice(0, 1).map((row) => cell(row, column));
    return unitIn(this.header.label(column)) ?? unitIn(below.filter((text) => !/\d/.test(text)).join());
  }

  ask(option: ColumnOption, columns: readonly number[]): never {
    const labels = columns.map((column) => this.header.label(column));
    const choices = columns.map((column, index) => ({
      value:
        labels.indexOf(labels[index]) === labels.lastIndexOf(labels[index]) && labels[index]
          ? labels[index]
          : `${column + 1}`,
      label: `${labels[index]} (such as ${this.section.sample(column).at(0) ?? 'nothing'})`,
    }));
    const question = `Which of the columns ${labels.map((label) => `"${label}"`).join(', ')} holds the ${option.replace('Column', '')}?`;
    return this.intake.ask({ option, question, choices }, this.header.line);
  }

  private pick(role: Role, option: ColumnOption | undefined, fits: (column: number) => boolean): number {
    for (const tier of tiersOf(this.header, role)) {
      const columns = tier.filter((column) => !this.taken.has(column) && fits(column));
      const contents = new Set(columns.map((column) => this.section.sample(column).join()));
      if (option && contents.size > 1) this.ask(option, columns);
      if (columns.length > 0) return columns[0];
    }
    return ABSENT;
  }

  /** An option given for a whole call need not fit each of its files, so a name that is absent falls back. */
  private chosen(option: ColumnOption): number | undefined {
    const name = this.intake.options[option];
    if (name === undefined) return undefined;
    if (name === 'none') return ABSENT;
    const column = this.header.columnOr(/^[1-9]\d*$/.test(name) && Number(name) - 1, toKey(name));
    if (column !== ABSENT) return column;
    this.intake.warn(`No column is called "${name}", as ${howToSet(option)} says, so that option was not used.`);
    return undefined;
  }
}

type TimeKind = 'full' | 'date' | 'clock' | 'fraction' | 'number' | 'none';

function timeKind(texts: readonly string[], words: string): TimeKind {
  const some = texts.slice(0, 60);
  const stamps = some.map(parseStamp);
  const most = (count: number): boolean => count > some.length / 2;
  if (most(stamps.filter((stamp) => stamp?.date).length))
    return stamps.some((stamp) => stamp?.secondOfDay) ? 'full' : 'date';
  if (most(some.filter((text, index) => stamps[index] ?? /^\d+:\d\d/.test(text)).length)) return 'clock';

  const numbers = texts.flatMap((text) => parseNumber(text) ?? []);
  if (!TIME_WORD.test(words) || GLUCOSE_WORD.test(words) || numbers.length <= texts.length / 2) return 'none';
  // A spreadsheet that has lost its formats shows a date as whole days, and a time as a part of one.
  if (
    /date|dat(um|a)|fecha/.test(words) &&
    numbers.every((value) => Number.isInteger(value) && value > 30_000 && value < 80_000)
  )
    return 'date';
  return numbers.every((value) => value >= 0 && value < 1) && numbers.some(Boolean) ? 'fraction' : 'number';
}
