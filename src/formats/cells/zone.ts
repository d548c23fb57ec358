import { MILLISECONDS_PER_MINUTE, type Time } from '../../recording/time';
import { parseOffset } from './timestamp';

/** Minutes ahead of UTC at a UTC time. */
type Zone = (utc: Time) => number;

/** Clocks change only on the quarter hour, so one look-up serves fifteen minutes. */
const QUARTER_HOUR = 15;

/** From an IANA name or a fixed offset. */
export function findZone(name: string): Zone | undefined {
  const fixed = parseOffset(name.replace(/^(UTC|GMT)/i, ''));
  if (fixed !== undefined) return () => fixed;

  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const offsets = new Map<number, number>();
  return (utc) => {
    const quarter = Math.floor(utc / QUARTER_HOUR);
    const lookUp = (): string => format.format(quarter * QUARTER_HOUR * MILLISECONDS_PER_MINUTE).split('GMT')[1];
    const offset = offsets.get(quarter) ?? parseOffset(lookUp().slice(0, 6)) ?? 0;
    offsets.set(quarter, offset);
    return offset;
  };
}
