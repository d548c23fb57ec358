/** Enough digits to read, and no more. */
export function formatCompact(value: number): string {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}
