import { MG_PER_DL } from '../../../recording/units';
import { describeFood } from '../../cells/food';
import { toWholeSecond } from '../../cells/timestamp';
import { unitIn } from '../../cells/words';
import type { TableImport } from '../../table-import';
import type { Row } from '../../tables/row';
import type { Header } from '../header';
import type { Reader } from '../reader';
import { firstFilled, type Section } from '../section';
import type { TimedRow } from '../timed-row';
import { glucoseAdder } from './quantity';

type Kind = 'sensor' | 'glucose' | 'carbs' | 'other';

/** By the LOINC code of an observation, or by its name. The first that matches counts. */
const KINDS: readonly (readonly [Kind, RegExp])[] = [
  ['other', /"(97507-8|105273-7|27353-2)"|\b(mean|average|median|urine|a1c|fasting|variation|indicator|range|rate)\b/i],
  ['sensor', /"(99504-3|105272-9|14745-4|434910001|434911002)"|interstitial|continuous|\bcgm\b|sensor glucose/i],
  ['glucose', /"(2339-0|2345-7|15074-8|14749-6|41653-7|14743-9|32016-8)"|glu[ck]os|glyc[eé]mi|blood sugar/i],
  ['carbs', /"9059-7"|carbohydrate intake/i],
];
const MILLISECONDS_PER_UNIT: Readonly<Partial<Record<string, number>>> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };

/** The Observations of a FHIR Bundle, or of a file with one resource on each line. */
export const fhir: Reader = {
  format: 'FHIR',
  isHeader: (header) => header.has(/resourcetype$/, /value(quantity|sampleddata)/),
  read,
};

/** In a Bundle, each resource is the field `resource` of an entry. */
function fieldsOf(header: Header, ...paths: readonly string[]): number[] {
  return paths.map((path) => header.labels.findIndex((label) => label === path || label === `resource.${path}`));
}

function read(all: Section, tableImport: TableImport): void {
  const { header } = all;
  const [subject, device, notes] = fieldsOf(header, 'subject.reference', 'device.reference', 'note');
  const [value, comparator, samples] = fieldsOf(
    header,
    'valueQuantity.value',
    'valueQuantity.comparator',
    'valueSampledData.data',
  );
  const instants = fieldsOf(header, 'effectiveDateTime', 'effectiveInstant');
  const [start, end] = fieldsOf(header, 'effectivePeriod.start', 'effectivePeriod.end');
  const units = fieldsOf(header, 'valueQuantity.code', 'valueQuantity.unit');
  const unitOf = (row: Row): string => units.map((column) => row.text(column)).find(unitIn) ?? firstFilled(row, units);
  tableImport.assignRole(header, subject, { role: 'id' });
  tableImport.assignRole(header, Math.max(...units), { role: 'unit' });

  const kindOf = kindReader(header);
  // Glucose in blood is from a meter or a laboratory, unless no observation says that it is from a sensor.
  const traceKind = all.rows.some((row) => kindOf(row) === 'sensor') ? 'sensor' : 'glucose';
  const isSummary = (row: Row): boolean =>
    row.text(samples) === '' && row.text(end) !== '' && row.text(end) !== row.text(start);
  const observations = all
    .only((row) => kindOf(row) !== 'other', 'another kind of resource or observation, or a cancelled one')
    .only((row) => kindOf(row) === traceKind || kindOf(row) === 'carbs', 'a fingerstick or a laboratory value')
    .only((row) => kindOf(row) === 'carbs' || !isSummary(row), 'a summary of a period');
  if (observations.rows.length === 0) tableImport.mayNotBeData = true;
  const section =
    comparator < 0 ? observations : observations.rewritten(value, (row) => row.text(comparator) + row.text(value));

  const addGlucose = glucoseAdder(
    section.where((row) => kindOf(row) === traceKind),
    value,
    unitOf,
  );
  const addSamples = sampleAdder(header, tableImport);
  section.forEach(
    section.clock((row) => firstFilled(row, [...instants, start])),
    (row) => {
      row.subjectId = row.text(subject).replace(/^(.*\/)?Patient\/|^urn:uuid:|\/_history\/.*/g, '');
      row.device = row.text(device);
      if (row.text(samples) !== '') addSamples(row, row.text(samples));
      else if (kindOf(row) === traceKind) addGlucose(row, 'reading');
      else if (unitOf(row) === 'g') row.add('carbs', row.number(value), { food: foodInNotes(row.text(notes)) });
    },
  );
}

/** The cell holds a list of annotations, as JSON. */
function foodInNotes(json: string): string | undefined {
  const texts = json.matchAll(/"text":("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")/gu);
  return describeFood(Array.from(texts, ([, text]) => JSON.parse(text) as string));
}

function kindReader(header: Header): (row: Row) => Kind {
  const [type, status, coding, text] = fieldsOf(header, 'resourceType', 'status', 'code.coding', 'code.text');
  const known = new Map<string, Kind>();
  return (row) => {
    if (row.text(type) !== 'Observation' || /^(cancelled|entered-in-error)$/.test(row.text(status))) return 'other';
    const code = `${row.text(coding)} ${row.text(text)}`.replace(/"system":"[^"]*"/g, '');
    const kind = known.get(code) ?? KINDS.find(([, pattern]) => pattern.test(code))?.[0] ?? 'other';
    known.set(code, kind);
    return kind;
  };
}

/** SampledData is a series at a fixed interval, in which E is an error, and L and U lie outside the sensor's range. */
function sampleAdder(header: Header, tableImport: TableImport): (row: TimedRow, data: string) => void {
  const paths = ['origin.value', 'origin.code', 'origin.unit', 'factor', 'period', 'interval', 'intervalUnit'];
  const [origin, code, name, factor, period, interval, intervalUnit] = fieldsOf(
    header,
    ...paths.map((path) => `valueSampledData.${path}`),
  );
  return (row, data) => {
    const unit = unitIn(`${row.text(code)} ${row.text(name)}`);
    const milliseconds =
      row.number(period) ?? (row.number(interval) ?? NaN) * (MILLISECONDS_PER_UNIT[row.text(intervalUnit)] ?? NaN);
    if (!unit || !(milliseconds >= 1000))
      return row.skip('a series with no glucose unit, or with an interval under a second');

    tableImport.unit ??= unit;
    const [zero, scale] = [row.number(origin) ?? 0, row.number(factor) ?? 1];
    const { time, basis, monotonicTime } = row.clockTime;
    data.split(/\s+/).forEach((sample, index) => {
      const after = (from: number): number => toWholeSecond(from + (index * milliseconds) / 60_000);
      row.clockTime = { time: after(time), basis, monotonicTime: monotonicTime && after(monotonicTime) };
      if (sample === 'L' || sample === 'U') row.addOutOfRange(sample === 'L' ? -1 : 1);
      else if (sample !== 'E') row.add('reading', (zero + scale * Number(sample)) * MG_PER_DL[unit]);
    });
  };
}
