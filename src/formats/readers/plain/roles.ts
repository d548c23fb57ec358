import { CARBOHYDRATE, RAPID_INSULINS } from '../../cells/words';
import type { Header } from '../header';

/** How a column is recognised by its label: patterns, the most reliable first, and words that rule it out. */
export interface Role {
  readonly names: readonly RegExp[];
  readonly exclude?: RegExp;
}

export const TIME_WORD =
  /time|date|stamp|zeit|datum|fecha|\bhora|heure|horodat|\bora\b|tijd|\btid|czas|\bcas\b|aika|врем|дата|时间|時間|日時|\b(ts|t|dt|day|tag|jour|data|when|epoch|elapsed|minutes?|mins?|hours?|seconds?)\b/;
export const GLUCOSE_WORD =
  /glu[ckx](?!id|ag)|gl[yi][ck](?!emic)|sugar|zucker|suiker|socker|sukker|глюкоз|сахар|血糖|\b(gl|glu|cgm|sgv|egv|cbg|sg|bz|bgl?)\b/;
const NOT_A_VALUE = /\b(time|date|ts|timestamp|id|type|kind|source|status|flag|note|notes|duration)\b/;
const notA = (words: RegExp): RegExp => new RegExp(`${NOT_A_VALUE.source}|${words.source}`);

export const ROLES = {
  time: {
    names: [/^(time|timestamp|date ?time)$/, /local|display|device|meal/, /^(?!.*\b(utc|gmt|system|internal)\b)/, /^/],
    exclude: /\b(birth|dob|end|upload\w*|export\w*|updated|modified|duration|zone|offset)\b/,
  },
  glucose: {
    names: [
      /^(glucose|gl)$/,
      /^((sensor|cgm|historic) )?(glucose|cgm|sgv|egv)( value)?( mg ?d ?l| mmol( l)?)?$/,
      new RegExp(`^(?=.*\\b(cgm|sgv|egv|sensor|historic)\\b).*(${GLUCOSE_WORD.source})`),
      GLUCOSE_WORD,
      /mg ?d ?l|mmol/,
      /\b(sensor|historic)\b/,
    ],
    exclude: notA(
      /rate|trend|slope|delta|change|target|calib|finger|meter|strip|scan|keton|cholest|predict|\bunits?$|\bmin$|isig|\braw\b/,
    ),
  },
  carbs: {
    names: [
      /^carbs$/,
      new RegExp(`${CARBOHYDRATE.source}|\\b(cho|kh|hc|be|ke|khe)\\b`),
      /^(meal|food)? ?(size|grams|g)$/,
    ],
    exclude: notA(/ratio\b|board|\bcob\b|bolus|insulin|absor/),
  },
  bolus: {
    names: [
      /^bolus$/,
      /total.*\bbol(us|o)|\bbol(us|o).*total/,
      /\bbol(us|o)/,
      /in[sz]ulin.*(rapid|fast|short)|(rapid|fast|short).*in[sz]ulin/,
      /in[sz]ulin|инсулин/,
      RAPID_INSULINS,
    ],
    exclude: notA(/basal|long|lang|lent|rate|board|\biob\b|daily|ratio\b|sensitiv|carb|\bu (h|hr|min)\b|plasma|name/),
  },
  basal: { names: [/^basal$/, /\bbasal/], exclude: notA(/dose|long|total|daily|percent|%|metabol|\b(u|units?|ie)$/) },
  calibration: { names: [/[ck]alibr/], exclude: NOT_A_VALUE },
  id: {
    names: [
      /^(subject|patient|participant|person|user|pt|subj|usubj|proband|paciente|paziente|patienten|teilnehmer|sujet)( ?(id|no|nr|num|number|code))?$/,
      /^id$/,
      /^(pid|sid|name|patient name)$/,
    ],
  },
  /** These may as well name the whole study or one row, so they count only where they divide the rows into groups. */
  group: { names: [/^(study|record|case|child|volunteer|pat|p) ?(id|no|nr|num|number|code)$/] },
  meal: { names: [/^(meal|food|mahlzeit|repas|comida|pasto|maaltijd)s?( (type|name|label|item|description))?$/] },
  /** The one column of numbers in a table that names no quantity, or names it row by row. */
  value: { names: [/^(value|reading|level|result|amount|measurement|wert|messwert|valeur|valore?|waarde)s?$/] },
  type: { names: [/^((event|record|entry|insulin|data) )?(type|kind)$|^(event|variable|measure|parameter)$/] },
} as const satisfies Record<string, Role>;

const QUANTITIES = [ROLES.glucose, ROLES.carbs, ROLES.bolus, ROLES.basal, ROLES.meal, ROLES.value];

/** Whether a row names both a time and a quantity. */
export function namesTimeAndQuantity(header: Header): boolean {
  const names = (role: Role): boolean => rankColumns(header, role).length > 0;
  return (
    header.words.filter(Boolean).length > 1 &&
    header.words.some((words) => TIME_WORD.test(words)) &&
    QUANTITIES.some(names)
  );
}

/** The columns that fit a role, in groups, the most reliable first. */
export function rankColumns({ words }: Header, { names, exclude }: Role): number[][] {
  const allowed = [...words.keys()].filter((column) => !exclude?.test(words[column]));
  return names.map((name) => allowed.filter((column) => name.test(words[column]))).filter((rank) => rank.length > 0);
}
