import type { GlucoseUnit } from '../../recording/units';

/** Lower-case words without accents or punctuation: `Glycémie_mgDL` gives `glycemie mg dl`. */
export function toWords(text: string): string {
  return text
    .slice(0, 200)
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]+/gu, ' ')
    .trim();
}

/** The words run together, so that `Carb Size`, `CarbSize` and `CARB_SIZE` are all `carbsize`. */
export function toKey(text: string): string {
  return toWords(text).replaceAll(' ', '');
}

/** The glucose unit that a header or a cell names. A rate such as mg/dL/min names none. */
export function unitIn(text: string): GlucoseUnit | undefined {
  if (!/[mм]/i.test(text)) return undefined;
  const key = toKey(text);
  if (/(mgdl|mg100ml|мгдл)(?!min)/.test(key)) return 'mg/dL';
  return /(mmol|ммоль)(?![lл]?(min|mol))/.test(key) ? 'mmol/L' : undefined;
}

// The patterns below match keys, in the languages in which vendors export.

export const LOW =
  /^(lo|low|niedrig|tief|(glycemie)?bas(se)?|baj[oa]|baix[oa]|bass[oa]|laag|lagt?|lavt?|nizk[aey]|niski|matala)$/;
export const HIGH =
  /^(hi|high|hoch|(glycemie)?(haute?|elevee?)|alt[oa]|hoog|hogt?|høyt?|højt?|vysok[aey]|wysoki|korkea)$/;

export const CARBOHYDRATE =
  /carb|kohlenh|koolhydr|kolhydr|kulhydr|karbo|glucid|sacharid|hidrat|hiilihydr|glowodan|углевод/;
export const EXCHANGES = /exchange|serving|portion|porcion|porzion|portie|racion|broteinheit/;
export const SERIAL_NUMBER = /seri|sarjanum|seryjn/;

export const LONG_ACTING =
  /long|lang|lent[aeo]|dlouh|dlug|długo|pitka|intermediate|basal|depot|verzoger|traag|lantus|levemir|tresiba|toujeo|glargin|detemir|degludec|nph/;
export const RAPID_INSULINS = /humalog|novolog|novo ?rapid|fiasp|apidra|lyumjev|lispro|aspart(?!a)/;
export const RAPID_ACTING = new RegExp(
  `fast|rapid|short|bolus|schnell|kurz|snel|kort|snabb|hurtig|rychl|szybk|nopea|veloce|${RAPID_INSULINS.source}`,
);
