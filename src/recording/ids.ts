/** The same for spellings of one id. Spreadsheets and pandas turn `007` into `7` or `7.0`, and people type `P-07` for `p07`. */
export function idKey(id: string): string {
  const parts = id
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(\d+)[.,]0+$/, '$1')
    .match(/[\p{L}\p{M}]+|\d+/gu);
  return parts?.map((part) => part.replace(/^0+(?=\d)/, '')).join(' ') ?? id;
}
