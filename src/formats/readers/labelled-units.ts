/** Columns of insulin and carbs, read in the unit that their label states. */
import { MINUTES_PER_HOUR } from '../../recording/time';
import { parseUnit } from '../cells/unit';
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

export function basalColumn(header: Header, column: number): BasalColumn {
  const perHour = parseUnit(header.label(column))?.perHour ?? 1;
  const minutes = MINUTES_PER_HOUR / perHour;
  return {
    column,
    unit: minutes === MINUTES_PER_HOUR ? 'U/h' : `U/${minutes === 1 ? '' : minutes}min`,
    unitsPerHour(row) {
      const rate = row.number(column);
      return rate && rate * perHour;
    },
  };
}

export function carbsColumn(header: Header, column: number): CarbsColumn {
  return parseUnit(header.label(column))?.dimension === 'exchanges'
    ? { column, unit: 'exchanges', add: (row, detail) => row.addExchanges(row.number(column), undefined, detail) }
    : { column, unit: 'g', add: (row, detail) => row.add('carbs', row.number(column), detail) };
}
