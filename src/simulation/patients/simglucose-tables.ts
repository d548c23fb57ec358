import { CsvError, parse } from 'csv-parse/sync';
import { DataError, type Place } from '../../errors';
import { MINUTES_PER_HOUR } from '../../recording/time';
import { mealTest, type Patient } from './patient';
import { UVA_PADOVA_STATES, UVA_PADOVA_SYMBOLS, uvaPadovaBasal, type UvaPadovaParameters } from './uva-padova';

/** The two files of simglucose's folder `params`. */
export const SIMGLUCOSE_FILES = { parameters: 'vpatient_params.csv', therapy: 'Quest.csv' } as const;

/** A valid patient stays this close to fasting glucose, in mg/dL, through a night on the basal rate. */
const STEADY = { within: 5, minutes: 480 } as const;

export interface TableFile {
  /** As messages should show it. */
  readonly name: string;
  readonly text: string;
}

interface Row {
  readonly name: string;
  readonly place: Place;
  readonly number: (column: string) => number;
}

/** Reads UVA/Padova patients from the text of simglucose's two tables. */
export function readSimglucosePatients(files: Readonly<Record<keyof typeof SIMGLUCOSE_FILES, TableFile>>): Patient[] {
  const therapies = readRows(files.therapy, SIMGLUCOSE_FILES.therapy);
  return readRows(files.parameters, SIMGLUCOSE_FILES.parameters).map((row) => {
    const therapy = therapies.find(({ name }) => name === row.name);
    if (!therapy) throw new DataError(`${row.name} has no row in ${files.therapy.name}. Add one there.`, row.place);
    const parameters = parametersOf(row);
    const patient: Patient = {
      id: row.name,
      model: 'uva-padova',
      parameters,
      basalRate: uvaPadovaBasal(parameters) * MINUTES_PER_HOUR,
      carbRatio: positive(therapy, 'CR'),
      correctionFactor: positive(therapy, 'CF'),
      dailyInsulin: positive(therapy, 'TDI'),
    };
    const night = mealTest(patient, { grams: 0, bolus: 0, minutes: STEADY.minutes });
    if (!night.every((glucose) => Math.abs(glucose - night[0]) <= STEADY.within)) {
      const cure = 'Set the columns x0_1 to x0_13 and u2ss to the steady state of the other parameters.';
      throw new DataError(`The glucose of ${row.name} does not hold steady when fasting. ${cure}`, row.place);
    }
    return patient;
  });
}

function parametersOf(row: Row): UvaPadovaParameters {
  const constants = Object.fromEntries(UVA_PADOVA_SYMBOLS.map((symbol) => [symbol, row.number(symbol)]));
  const fastingState = Array.from({ length: UVA_PADOVA_STATES }, (_, index) => row.number(`x0_${index + 1}`));
  return { ...(constants as Omit<UvaPadovaParameters, 'fastingState'>), fastingState };
}

function positive(row: Row, column: string): number {
  const value = row.number(column);
  if (value <= 0) throw new DataError(`${column} is ${value}. Give a number above 0.`, row.place);
  return value;
}

function readRows({ name: file, text }: TableFile, original: string): Row[] {
  const cure = `Use a copy of simglucose's ${original}.`;
  const toRow = (record: Record<string, string | undefined>, line: number): Row => {
    const place = { file, line };
    const cell = (column: string): string => {
      if (record[column] === undefined) throw new DataError(`There is no column ${column}. ${cure}`, { file, line: 1 });
      return record[column];
    };
    const number = (column: string): number => {
      const value = cell(column) === '' ? NaN : Number(cell(column));
      if (!Number.isFinite(value)) throw new DataError(`${column} is "${cell(column)}". Give a number.`, place);
      return value;
    };
    return { name: cell('Name'), place, number };
  };

  try {
    const rows = parse<Row, Record<string, string>>(text, {
      bom: true,
      trim: true,
      skip_empty_lines: true,
      // The first nine states are headed "x0_ 1" and so on.
      columns: (header) => header.map((column) => column.replaceAll(' ', '')),
      on_record: (record, { lines }) => toRow(record, lines),
    });
    if (rows.length === 0) throw new DataError(`There are no patients. ${cure}`, { file });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new DataError(`This row does not fit the header. ${cure}`, { file, line: Number(error.lines) });
  }
}
