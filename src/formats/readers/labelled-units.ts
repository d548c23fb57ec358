/** Columns of insulin and carbs, read in the unit that their label states. */
import { MINUTES_PER_HOUR } from '../../recording/time';
import { EXCHANGES, toKey } from '../cells/words';
import type { EntryDetail } from '../entries';
import type { Header } from './header';
import type { TimedRow } from './timed-row';

export interface BasalColumn {
  readonly column: number;
  readonly unit: string;
  readonly unitsPerHour: (row: TimedRow) => number | undefined;
}

export interface CarbsColumn {
  readonly column: number;
  readonly unit: 'g' | 'exchanges';
  readonly add: (row: TimedRow, detail?: EntryDetail) => void;
}

/** The minutes to which a rate refers: 5 for `U/5min`, 60 for `U/h`, and nothing for a text that names no rate. */
export function rateMinutesIn(text: string): number | undefined {
  const match = /(?:\/|\bper\b) ?(\d*) ?(?:(min)|(?:h|hr|hour|std|st|t|u|uur|tim|time|ora|hora|hod|godz)\b)/i.exec(
    text,
  );
  return match ? Number(match[1] || 1) * (match[2] ? 1 : MINUTES_PER_HOUR) : undefined;
}

export function basalColumn(header: Header, column: number): BasalColumn {
  const minutes = rateMinutesIn(header.label(column)) ?? MINUTES_PER_HOUR;
  return {
    column,
    unit: minutes === MINUTES_PER_HOUR ? 'U/h' : `U/${minutes === 1 ? '' : minutes}min`,
    unitsPerHour(row) {
      const rate = row.number(column);
      return rate && rate * (MINUTES_PER_HOUR / minutes);
    },
  };
}

export function carbsColumn(header: Header, column: number): CarbsColumn {
  const label = header.label(column);
  return EXCHANGES.test(toKey(label)) || /\((BE|KE|KHE)\)/.test(label)
    ? { column, unit: 'exchanges', add: (row, detail) => row.addExchanges(row.number(column), undefined, detail) }
    : { column, unit: 'g', add: (row, detail) => row.add('carbs', row.number(column), detail) };
}
