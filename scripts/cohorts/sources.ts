// The public data sets, and whom we take from each. docs/data.md has their credit.
import type { Recording } from '../../src/recording/recording';
import { MINUTES_PER_DAY } from '../../src/recording/time';
import { QUARTER_HOUR, filterSeries } from './select';

export interface Source {
  /** Where its download is unpacked, among the others. */
  folder: string;
  /** With a person's number, of two digits or more, it makes their id. */
  prefix: string;
  /** The people's numbers in the download, by the folder that they are written to. */
  people: Record<string, number[]>;
  /** A glob for the names of one person's files. */
  files: (person: number) => string;
  repair?: (recording: Recording, person: number) => Recording;
}

/** For a meal whose source gives no grams. */
const NOMINAL_GRAMS = 50;
/** The food logs of two people in BIG IDEAs are dated this much too early. */
const MISDATED = { people: [7, 13], days: 150 };
/** These two in HUPA-UCM marked their meals, but not in grams or servings. */
const WITHOUT_GRAMS = [19, 21];

const padded = (person: number, digits: number) => String(person).padStart(digits, '0');
const withNominalGrams = (recording: Recording): Recording => ({
  ...recording,
  carbs: recording.carbs.map((meal) => ({ ...meal, grams: NOMINAL_GRAMS })),
});

/** The sensor gave whole numbers, every 15 min. */
function withoutInterpolation(recording: Recording): Recording {
  const measured = filterSeries(
    recording.readings,
    (time, value) => time % QUARTER_HOUR === 0 && Number.isInteger(value),
  );
  return { ...recording, readings: { ...recording.readings, ...measured } };
}

export const SOURCES: Source[] = [
  {
    folder: 'azt1d',
    prefix: 'az',
    people: { cohort: [1, 2, 4, 5, 7, 8, 10, 11, 13, 14, 16, 17, 20, 22, 25] },
    files: (person) => `Subject ${person}.csv`,
  },
  {
    folder: 't1d-uom',
    prefix: 'uom',
    people: { cohort: [2301, 2302, 2306, 2307, 2309, 2314, 2401, 2403], 'wider/uom': [2304, 2320] },
    files: (person) => `UoM{Glucose,Nutrition,Bolus}${person}.csv`,
  },
  {
    folder: 'hupa-ucm',
    prefix: 'hupa',
    people: { 'wider/hupa': [1, 2, 3, 4, 5, 6, 11, 14, 16, 17, 19, 21, 23, 24, 25, 26, 28] },
    files: (person) => `HUPA${padded(person, 4)}P.csv`,
    repair: (recording, person) =>
      withoutInterpolation(WITHOUT_GRAMS.includes(person) ? withNominalGrams(recording) : recording),
  },
  {
    folder: 'big-ideas',
    prefix: 'big',
    people: { 'wider/big-ideas': [1, 2, 4, 5, 7, 8, 10, 11, 13, 14] },
    files: (person) => `{Dexcom,Food_Log}_${padded(person, 3)}.csv`,
    repair(recording, person) {
      const { carbs, readings } = recording;
      // A later version of the data set may have the dates right.
      if (!MISDATED.people.includes(person) || carbs.some(({ time }) => time >= readings.times[0])) return recording;
      const shift = MISDATED.days * MINUTES_PER_DAY;
      return { ...recording, carbs: carbs.map((meal) => ({ ...meal, time: meal.time + shift })) };
    },
  },
  {
    folder: 'shanghai',
    prefix: 'sh',
    people: {
      'wider/shanghai': [
        1001, 1002, 1004, 1005, 1007, 1008, 1010, 1011, 2000, 2001, 2003, 2004, 2006, 2007, 2009, 2010, 2012, 2013,
        2015, 2016, 2018, 2019, 2021, 2022, 2024, 2025, 2027, 2028, 2030, 2031, 2033, 2034, 2036, 2037, 2039, 2040,
        2042, 2043, 2045, 2046, 2048, 2049, 2051, 2052, 2054, 2055, 2057, 2058, 2060, 2061, 2063, 2064, 2066, 2067,
        2069, 2070, 2072, 2073, 2075, 2076, 2078, 2079, 2081, 2082, 2084, 2085, 2087, 2088, 2090, 2091, 2093, 2094,
        2096, 2097, 2099,
      ],
    },
    files: (person) => `${person}_*.{xls,xlsx}`,
    repair: withNominalGrams,
  },
];
