/** What the label of a column claims. Whether the claim holds is weighed in evidence.ts. */
import { parseUnit, withoutInsulinRate } from '../../cells/unit';
import { says, saysOnly, without } from '../../cells/words';
import type { Concept } from '../../vocabulary/concepts';
import type { Row } from '../../tables/row';
import type { Header } from '../header';

interface LabelTest {
  test(words: string): boolean;
}

/** How a column is recognised by its label: tests, the most reliable first, and one that rules it out. */
export interface Role {
  readonly names: readonly LabelTest[];
  readonly exclude?: LabelTest;
}

const when = (test: (words: string) => boolean): LabelTest => ({ test });
const anyOf = (...concepts: readonly Concept[]): LabelTest => when((words) => says(words, ...concepts));

const ID_ENDING = / ?(id|identifier|no|nr|num|number|code)$/;
const PICTURE = /picture|photo|foto|image/;
const UNIT_ENDING = / ?\b(mg ?d ?l|mmol( ?l)?|g|grams|i?u( \d* ?(h|hr|min))?)$/;

/** The label is about a quantity, but the column does not hold it. */
function isAboutQuantity(words: string): boolean {
  return (
    /\b(time|date|ts|timestamp|id|flag|duration|count)\b/.test(words) ||
    says(words, 'kind', 'status', 'setting', 'planned', 'derived', 'otherMeasure', 'otherEvent', 'falseFriend')
  );
}

/** Phrases with a word that would rule a column out if it stood alone, and what they mean. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\b(real time|time series|fa[ck]tor \d)\b/, ''],
  [/\bmeal time\b(?= insulin| bolus)|\bat meal time\b/, 'meal'],
  [/\b(carb\w*) (count|load)\b/, '$1'],
  [/\bcarbs? (bolus|insulin)( u| units)?$/, 'meal $1'],
  [/ for (carb\w*|bolus|insulin)\b/, ''],
  // Here ISF is the interstitial fluid, and not the insulin sensitivity factor.
  [/\b(isf|calibrated) glucose\b|\bglucose isf\b/, 'glucose'],
];

/** A database may write `InsulinOnBoard` as `insulinonboard`, which hides the words that rule it out. */
function separated(words: string): string {
  return words
    .replace(/insulin|bolus|basal|carbohydrates?|carbs?|glucose/g, ' $& ')
    .replace(/ +/g, ' ')
    .trim();
}

function simplified(words: string): string {
  return PHRASES.reduce((rest, [phrase, meaning]) => rest.replace(phrase, meaning), withoutInsulinRate(words));
}

const notA = (...concepts: readonly Concept[]): LabelTest =>
  when((words) =>
    [words, separated(words)].map(simplified).some((simple) => isAboutQuantity(simple) || says(simple, ...concepts)),
  );

export function namesGlucose(words: string): boolean {
  return says(words, 'glucose', 'bloodGlucose') || says(words.replace(/\b(sensor|historic)\b/, ''), 'sensor');
}

/** `Value`, `Dose (U)` or a column with no header: something else must say what it holds. */
export function isGeneric(words: string): boolean {
  const rest = without(words.replace(UNIT_ENDING, ''), 'value', 'unit', 'interpolated', 'filler');
  return /^(\d*|dos(e|is)|rate|volume|delivered)$/.test(rest) && (rest !== '' || words !== '');
}

/** `Bolus type` or `Insulin kind`. */
export function isKindOfDose(words: string): boolean {
  return says(words, 'kind') && says(words, 'bolus', 'insulin');
}

export const ROLES = {
  time: {
    names: [/^(time|timestamp|date ?time)$/, /local|display|device|meal/, /^(?!.*\b(utc|gmt|system|internal)\b)/, /^/],
    exclude: /\b(birth|dob|end|ended|upload\w*|export\w*|updated|modified|duration|zone|offset)\b/,
  },
  glucose: {
    names: [
      /^(glucose|gl)$/,
      /^((sensor|cgm|historic) )?(glucose|cgm|sgv|egv)( value)?( mg ?d ?l| mmol( l)?)?$/,
      when((words) => namesGlucose(words) && says(words.replace('cbg', ''), 'sensor')),
      when(namesGlucose),
      anyOf('sugar'),
      /mg ?d ?l|mmol/,
      anyOf('sensor'),
      when(isGeneric),
    ],
    exclude: when(
      (words) =>
        /\brate\b/.test(words) ||
        notA('calibration', 'fingerstick', 'scan', 'manual', 'insulin', 'bolus', 'carbs').test(words),
    ),
  },
  calibration: { names: [anyOf('calibration')], exclude: when((words) => words === 'cal' || isAboutQuantity(words)) },
  carbs: {
    names: [
      /^carbs$/,
      // Net carbs leave out fibre.
      when((words) => says(words, 'carbs') && !/\bnet\b/.test(words)),
      anyOf('carbs'),
      /\b(be|ke|khe|ww|хе)\b/,
      when((words) => /^(size|grams|g)( g)?$/.test(without(words, 'meal'))),
      when(isGeneric),
    ],
    exclude: notA('bolus', 'insulin', 'daily', 'notAmount'),
  },
  bolus: {
    names: [
      /^bolus$/,
      when((words) => says(words, 'bolus') && says(words, 'total')),
      anyOf('bolus'),
      when((words) => says(words, 'insulin') && says(words, 'rapidActing')),
      anyOf('insulin'),
      anyOf('rapidProduct'),
      when((words) => saysOnly(words.replace(UNIT_ENDING, ''), 'rapidActing', 'injection', 'unit')),
      when(isGeneric),
    ],
    exclude: when((words) => {
      const isSlow = says(words, 'longActing') && !says(words, 'bolus');
      return (
        isSlow ||
        /\b(rate|plasma|serum|name)\b/.test(words) ||
        notA('basal', 'longProduct', 'premixed', 'otherDrug', 'priming', 'daily', 'carbs', 'notAmount').test(words)
      );
    }),
  },
  basal: {
    names: [
      /^basal$/,
      anyOf('basal'),
      when((words) => says(words, 'insulin') && withoutInsulinRate(words) !== words),
      when(isGeneric),
    ],
    exclude: notA('longActing', 'longProduct', 'total', 'daily', 'bolus', 'notAmount'),
  },
  /** Doses written as text, with the name of the product. */
  doses: {
    names: [anyOf('insulin', 'medication', 'injection', 'bolus')],
    exclude: notA('otherDrug', 'basal', 'longActing', 'longProduct', 'daily'),
  },
  meal: {
    names: [
      when((words) => saysOnly(words, 'meal', 'description', 'kind', 'event')),
      when((words) => /^(maltid|mahlzeit|maaltijd)\S+$/.test(words) && says(words, 'description')),
    ],
  },
  food: {
    names: [
      when((words) => saysOnly(words, 'meal', 'description') || saysOnly(words, 'description', 'event')),
      when((words) => says(words, 'meal')),
    ],
    exclude: when(
      (words) =>
        PICTURE.test(words) || /\b(id|url)\b/.test(words) || says(words, 'time', 'unit', 'value', 'insulin', 'bolus'),
    ),
  },
  /** The one column of numbers in a table whose rows each say what they hold. */
  value: { names: [when((words) => says(words, 'value') && isGeneric(words)), when(isGeneric)] },
  description: { names: [when((words) => says(words, 'description') && !PICTURE.test(words))] },
  unit: { names: [when((words) => saysOnly(words, 'unit', 'glucose', 'value'))] },
  device: { names: [/^(device( id)?|sensor id|serial( number)?)$/] },
  id: {
    names: [
      when((words) => saysOnly(words.replace(ID_ENDING, '').replace(/^(study|unique) /, ''), 'subject')),
      /^id$/,
      /^(pid|sid|name|patient name)$/,
    ],
  },
  /** These may as well name the whole study or one row, so they count only where they divide the rows into groups. */
  group: { names: [/^(study|record|case|child|volunteer|pat|p) ?(id|no|nr|num|number|code)$/] },
} as const satisfies Record<string, Role>;

const QUANTITIES: readonly Concept[] = [
  'glucose',
  'bloodGlucose',
  'sugar',
  'sensor',
  'carbs',
  'insulin',
  'bolus',
  'basal',
  'rapidProduct',
];

/** Whether a row names both a time and a quantity. In a first row, the time may have an empty label, as from pandas. */
export function namesTimeAndQuantity(header: Header, above?: Row): boolean {
  const { labels, words } = header;
  const hasEmptyTimeLabel = !above && labels.length > 1 && labels.lastIndexOf('') === 0;
  if (!hasEmptyTimeLabel && (words.filter(Boolean).length < 2 || !words.some((each) => says(each, 'time'))))
    return false;
  if (hasEmptyTimeLabel && labels.some((label) => parseUnit(label) ?? says(label.toLowerCase(), 'otherMeasure')))
    return true;
  const namesQuantity = (each: string): boolean =>
    (says(each, ...QUANTITIES) && !isAboutQuantity(simplified(each))) ||
    /mg ?d ?l|mmol|\b(be|ke|khe)\b/.test(each) ||
    (says(each, 'value') && isGeneric(each));
  return words.some(namesQuantity) || rankColumns(header, ROLES.meal).length > 0;
}

/** The columns that fit a role, in groups, the most reliable first. */
export function rankColumns({ words }: Header, { names, exclude }: Role): number[][] {
  const ranks = words.map((each) => {
    const rank = names.findIndex((name) => name.test(each));
    return rank >= 0 && !exclude?.test(each) ? rank : -1;
  });
  return names
    .map((_, rank) => [...words.keys()].filter((column) => ranks[column] === rank))
    .filter((columns) => columns.length > 0);
}
