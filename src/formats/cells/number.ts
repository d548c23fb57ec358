export type DecimalMark = 'point' | 'comma';

const NUMBER =
  /^([-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:e[-+]?\d+)?)\s*(?:mg\/dl|mmol\/l|g|gr|grams?|i?u|i?e|units?|u\/hr?|min)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*([.,]\d+)?$/;
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const MISSING = /^(|na|n\/a|#n\/a|nan|null|none|nil|-+|\.|\?)$/i;

/** Whether a cell says that there is no value, as R, pandas and people write it. */
export function isMissing(text: string): boolean {
  return text === '' || MISSING.test(text);
}

/**
 * Reads a number with either decimal mark, grouped thousands or a unit after it. Only for the likes of `1,234` is
 * `decimalMark` asked which mark the file uses; without it, they are read as decimals.
 */
export function parseNumber(text: string, decimalMark?: (text: string) => DecimalMark): number | undefined {
  const short = parseShortDecimal(text);
  if (!Number.isNaN(short)) return short;
  if (text.length > 40) return undefined;
  const digits = NUMBER.exec(text.normalize('NFKC').replace('\u2212', '-'))?.[1].trim();
  if (digits === undefined) return undefined;

  const separator = GROUPED.exec(digits)?.[1];
  const isDecimal =
    EITHER_WAY.test(digits) && (!decimalMark || decimalMark(digits) === (separator === '.' ? 'point' : 'comma'));
  const value = Number((separator && !isDecimal ? digits.replaceAll(separator, '') : digits).replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}

/** The mark that a cell proves its file to use, if it does. */
export function decimalMarkIn(text: string): DecimalMark | undefined {
  if (!/^-?\d+[.,]\d+$/.test(text) || EITHER_WAY.test(text)) return undefined;
  return text.includes(',') ? 'comma' : 'point';
}

/** The fast path for nearly every cell, which is like `145` or `8.2`. It gives NaN for any other. */
export function parseShortDecimal(text: string, start = 0, end = text.length): number {
  let digits = 0;
  let scale = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      scale *= 10;
    } else if (text[at] === '.' && scale === 0) scale = 1;
    else return NaN;
  }
  // Three decimals may be a group of thousands, and past 15 digits the sum above is not exact.
  return end === start || end - start > 15 || scale === 1 || scale === 1000 ? NaN : digits / (scale || 1);
}
