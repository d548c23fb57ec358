import { says, toWords } from './words';

export type InsulinAction = 'rapid' | 'long' | 'premixed' | 'notInsulin' | 'unknown';

export interface Dose {
  readonly units: number;
  readonly action: InsulinAction;
}

const AMOUNT =
  /(?<![\d./])(\d+(?:[.,]\d+)?) ?(?:i\.?[ue]\.?|ui|u|e|units?|einheiten|ед|单位)(?![\p{L}\d]| ?\/ ?(?:h|m))/giu;
const BARE_AMOUNT = /^(\d+(?:[.,]\d+)?) \D+$|^\D+[ :](\d+(?:[.,]\d+)?)$/;
const LONGEST_TEXT = 300;

/** What kind of insulin some words name. A mixture is named for one of its parts, so it is looked for first. */
export function actionOf(words: string): InsulinAction {
  if (says(words, 'premixed')) return 'premixed';
  if (says(words, 'longProduct')) return says(words, 'rapidProduct') ? 'premixed' : 'long';
  if (says(words, 'otherDrug')) return 'notInsulin';
  if (says(words, 'rapidProduct', 'bolus')) return 'rapid';
  if (says(words, 'longActing', 'basal')) return 'long';
  // Makers of human insulin mark the regular kind with an R.
  return says(words, 'rapidActing') || /lin r\b/.test(words) ? 'rapid' : 'unknown';
}

/** The doses in a text such as `Novolin R, 6 IU; insulin glargine, 14 IU` or `4 U Humalog`. */
export function parseDoses(written: string): Dose[] {
  if (written.length > LONGEST_TEXT) return [];
  return written
    .normalize('NFKC')
    .split(/[;\n+]/)
    .flatMap((part) => dosesIn(part.trim()));
}

function dosesIn(text: string): Dose[] {
  const toDose = (amount: string, product: string): Dose => ({
    units: Number(amount.replace(',', '.')),
    action: actionOf(toWords(product)),
  });
  // Products and amounts take turns.
  const pieces = text.split(AMOUNT);
  if (pieces.length === 1) {
    const bare = BARE_AMOUNT.exec(text);
    const isProduct = says(toWords(text), 'rapidProduct', 'longProduct');
    return bare && isProduct ? [toDose(bare.at(1) ?? bare[2], text)] : [];
  }
  if (pieces.length === 3) return [toDose(pieces[1], `${pieces[0]} ${pieces[2]}`)];
  const side = pieces[0] === '' ? 1 : -1;
  return pieces.flatMap((piece, index) => (index % 2 === 1 ? [toDose(piece, pieces[index + side])] : []));
}
