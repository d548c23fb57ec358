import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/formats/limits';
import { findLongRun } from '../../src/formats/tables/long-runs';
import { splitRows } from '../../src/formats/tables/split-rows';
import { every, lines, readOne, workbook } from './fixtures';

const HUGE = 'x'.repeat(LIMITS.lineLength.most + 1);
const withThirdLine = (line: string) => lines('time,glucose', '2024-03-04 08:00,100', line, '2024-03-04 08:10,102');

test.each<[string, string, () => string | Uint8Array]>([
  ['one huge cell', 'characters in one line', () => withThirdLine(HUGE)],
  ['an unclosed quote', 'characters in one line', () => withThirdLine(`"${HUGE}`)],
  ['UTF-16', 'characters in one line', () => Buffer.from(withThirdLine(HUGE.repeat(3)), 'utf16le')],
  ['old Mac line ends', 'characters in one line', () => withThirdLine(HUGE).replaceAll('\n', '\r')],
  ['gzip', 'characters in one line', () => gzipSync(withThirdLine(HUGE))],
  ['delimiters', 'columns in one row', () => withThirdLine(','.repeat(LIMITS.columns.most))],
  ['a cell of a sheet', 'characters in one value', () => workbook({ S: [['time'], [1], [HUGE]] })],
  ['a JSON string', 'characters in one value', () => `[\n{"a":1},\n{"a":"${HUGE}"}]`],
  ['a JSON number', 'characters in one value', () => `[\n{"a":1},\n{"a":${'1'.repeat(2 * HUGE.length)}}]`],
  ['a JSON list', 'rows in one table', () => `[\n{"a":1},\n{"a":[${'1,'.repeat(LIMITS.rows.most)}1]}]`],
  ['JSON keys', 'columns in one row', () => `[\n{"a":1},\n${JSON.stringify({ ...HUGE.slice(0, 20_000).split('') })}]`],
  ['an XML attribute', 'characters in one value', () => `<patient>\n<meal>\n<event a="${HUGE}"/></meal></patient>`],
])('%s is refused with its line', (_, what, content) => {
  expect(() => readOne(content())).toThrow(new RegExp(`^data.csv\\S*, line 3: .*past the limit of [\\d,]+ ${what}`));
});

test('delimiters inside quotes are no columns', () => {
  const note = `"${','.repeat(LIMITS.columns.most)}"`;
  expect(readOne(lines('time,glucose,note', `2024-03-04 08:00,100,${note}`)).readings).toEqual(['08:00 100']);
});

test.each<[string, (records: string[]) => string, (time: string) => string]>([
  ['JSON', (records) => `[${records.join()}]`, (time) => `{"time":"${time}","glucose":100,"a":"${'x'.repeat(999)}"}`],
  [
    'XML',
    (records) => `<patient id="1"><glucose_level>${records.join('')}</glucose_level></patient>`,
    (time) => `<event ts="${time}" value="100" a="${'x'.repeat(999)}"/>`,
  ],
])('minified %s may be longer than a line', (_, join, record) => {
  expect(readOne(join(every(5, '2024-03-04T00:00:00', 1200, record))).readings).toHaveLength(1200);
});

test('the first long run is the one that a plain search finds', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'a', 'a', '\n'), maxLength: 60, size: 'max' });
  const property = fc.property(texts, fc.nat(12), (text, most) => {
    expect(findLongRun(text, '\n', most)).toBe(text.search(new RegExp(`a{${most + 1}}`)));
  });
  fc.assert(property, { seed: 13, numRuns: 300 });
});

test('a large table whose line ends are nearly all inside quotes keeps its cells', () => {
  const rows = splitRows(`1,"${'a ""b""\n'.repeat(500)}c"\n`.repeat(1000), ',');
  expect(Array.from(rows!, (row) => row.line)).toEqual(Array.from({ length: 1000 }, (_, index) => 1 + 501 * index));
});
