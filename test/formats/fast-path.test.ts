import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { parseIsoTime } from '../../src/formats/cells/timestamp';
import { EntryColumns } from '../../src/formats/entries';
import { RegularRows } from '../../src/formats/readers/regular-rows';
import { formatTime, inspect, read } from '../../src/index';

afterEach(() => void vi.restoreAllMocks());

const START = Date.UTC(2024, 2, 4) / 60_000;
const mostly = <T>(usual: T, ...odd: T[]) =>
  fc.oneof({ weight: 25, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: fc.constantFrom(...odd) });

/** `#` stands for the usual text of the cell. */
const ODD_CELLS = {
  id: ['ben', '', ' #', '"#"', 'annb'],
  time: [
    '',
    ' #',
    '"#"',
    '#Z',
    '#+01:00',
    'never',
    '2024-02-30T08:00:00',
    '2031-01-01T00:00:00',
    '2024-03-04T24:00:00',
  ],
  glucose: ['', 'Low', 'High', ' #', '"#"', '#.', '0', '39', '401', '1.234', '-5', 'n/a', '1e2', '9999'],
  carbs: ['45', '0', ' ', 'some'],
  bolus: ['2.5', '0'],
  type: ['manual', 'calibration', ''],
  unit: ['mmol/L', ''],
  device: ['b', ''],
  meal: ['lunch', '1'],
  flags: ['low', 'break', 'overlap', 'meal', 'again'],
  note: ['hello', '"a, b"', 'x,y'],
};
const USUAL = { id: 'anna', type: 'cgm', device: 'a' };

const row = fc.record({
  minutes: mostly(5, 0, 0.25, 0.5, 31 / 60, 2.5, -60, 200_000),
  ...Object.fromEntries(Object.entries(ODD_CELLS).map(([name, odd]) => [name, mostly('#', ...odd)])),
});
const table = fc.record({
  columns: fc.shuffledSubarray(['id', 'carbs', 'bolus', 'type', 'unit', 'device', 'meal', 'flags', 'note'], {
    maxLength: 4,
  }),
  label: fc.constantFrom('glucose', 'glucose', 'CGM'),
  isMmol: fc.boolean(),
  isClean: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  rows: fc.array(row, { minLength: 1, maxLength: 60, size: 'max' }),
});

function write({ columns, label, isMmol, isClean, lineEnd, rows }) {
  let time = START;
  const names = ['time', 'glucose', ...columns];
  const lines = rows.map((cells, index) => {
    const mgPerDl = 120 + Math.round(15 * Math.sin(index / 6));
    const glucose = isMmol ? (mgPerDl / 18).toFixed(1) : String(mgPerDl);
    time += isClean ? 5 : cells.minutes;
    const usual = { ...USUAL, unit: isMmol ? 'mmol/L' : 'mg/dL', time: formatTime(time), glucose };
    const isKept = (name: string) => isClean && (name === 'time' || name === 'glucose');
    return names.map((name) => (isKept(name) ? '#' : cells[name]).replace('#', usual[name] ?? '')).join();
  });
  return [['time', label, ...columns].join(), ...lines, ''].join(lineEnd);
}

function outcomeOf(content: string) {
  try {
    return read([{ name: 'a.csv', content }]);
  } catch (error) {
    return String(error);
  }
}

it('the fast paths give what the general ones do: the same data, the same log or the same error', () => {
  const taken = { rows: 0, traces: 0 };
  fc.assert(
    fc.property(table.map(write), (content) => {
      const [rows, traces] = [
        vi.spyOn(EntryColumns.prototype, 'repeat'),
        vi.spyOn(EntryColumns.prototype, 'splitOffPlainReadings'),
      ];
      const fast = outcomeOf(content);
      taken.rows += rows.mock.calls.length;
      taken.traces += traces.mock.results.filter(({ value }) => value).length;
      traces.mockReturnValue(undefined);
      vi.spyOn(RegularRows.prototype, 'readFrom').mockImplementation((start) => start);
      const general = outcomeOf(content);
      vi.restoreAllMocks();
      expect(fast).toEqual(general);
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(taken.rows).toBeGreaterThan(3000);
  expect(taken.traces).toBeGreaterThan(50);
});

it('an ISO time is read in place as Date reads it, and nothing else is', () => {
  const time = fc
    .integer({ min: 0, max: 2 ** 31 })
    .map((seconds) => new Date(1000 * seconds).toISOString().slice(0, 19));
  const damage = fc.tuple(fc.nat(25), fc.constantFrom(...'0369 :-Tx/'));
  fc.assert(
    fc.property(time, damage, (written, [at, character]) => {
      const text = at < 19 ? written.slice(0, at) + character + written.slice(at + 1) : written;
      const date = new Date(`${text.replace(' ', 'T')}Z`);
      const isValid = !Number.isNaN(date.getTime()) && date.toISOString().startsWith(text.replace(' ', 'T'));
      fc.pre(!isValid || (date.getUTCFullYear() >= 1990 && date.getUTCFullYear() < 2040));
      const seconds = Math.round(60 * parseIsoTime(`a,${text},1`, 2, 21));
      expect(seconds).toBe(isValid ? date.getTime() / 1000 : NaN);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it('readings that are copied seconds apart count once in a table of time and glucose, but not in a tidy file with ids', () => {
  const rows = [0, 0.1, 5, 10, 10.2].map((minutes) => `${formatTime(START + minutes)},${100 + Math.floor(minutes)}`);
  const [plain, tidy] = [
    ['time,glucose', ...rows],
    ['id,time,glucose', ...rows.map((text) => `anna,${text}`)],
  ].map((lines) => inspect(read([{ name: 'a.csv', content: lines.join('\n') }])));
  expect(plain).toMatchObject({ subjects: [{ readings: 3 }], warnings: [expect.stringContaining('duplicate')] });
  expect(tidy).toMatchObject({ subjects: [{ readings: 5 }], warnings: [] });
});
