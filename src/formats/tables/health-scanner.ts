import { DataError } from '../../errors';
import { occurrences } from '../collections';
import { enforceLimit } from '../limits';

/** The attributes of a record that are read, and then the keys of its metadata. */
export const HEALTH_FIELDS = [
  'type',
  'sourceName',
  'unit',
  'startDate',
  'endDate',
  'value',
  'HKWasUserEntered',
  'HKInsulinDeliveryReason',
  'HKFoodType',
];

/** A `Record` of glucose, carbs or insulin. */
export interface HealthRecord {
  readonly line: number;
  /** One for each of `HEALTH_FIELDS`, with the entities of XML still in it. */
  readonly values: readonly string[];
}

const WANTED_RECORD =
  /<Record\s+(?:(?!type\b)\w+\s*=\s*(?:"[^"]*"|'[^']*')\s+){0,20}type\s*=\s*["']HKQuantityTypeIdentifier(?:BloodGlucose|DietaryCarbohydrates|InsulinDelivery)["']/;
/** Comments and correlations are passed over. The records in a correlation are repeated outside it. */
const OPENING = new RegExp(`${WANTED_RECORD.source}|<!--|<Correlation[\\s>]|</?HealthData`, 'g');
const LONGEST_OPENING = 8192;
const START_TAG = /<\w+(?:\s+[\w:]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*\/?>/y;
const ATTRIBUTE = /(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const METADATA_ENTRY = /<MetadataEntry\s[^>]*HK(?:WasUserEntered|InsulinDeliveryReason|FoodType)[^>]*>/g;

export function isHealthExport(head: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!DOCTYPE\s+)?HealthData[\s>[]/.test(head.slice(0, 4096));
}

/** The paths without what an Apple Health export has beside its records: clinical documents, routes and ECGs. */
export function withoutHealthCompanions(paths: readonly string[]): string[] {
  const folders = paths.flatMap((path) => /^(.*\/|)export(?:_cda)?\.xml$/i.exec(path)?.[1] ?? []);
  const isCompanion = (path: string): boolean =>
    /^(export_cda\.xml$|(workout-routes|electrocardiograms|clinical-records)\/)/i.test(path);
  return paths.filter(
    (path) => !folders.some((folder) => path.startsWith(folder) && isCompanion(path.slice(folder.length))),
  );
}

/**
 * Finds the records of an Apple Health export.xml, which it takes a piece at a time. An XML parser would spend
 * nearly all its time on the millions of other records, and some versions of iOS write XML that is not well-formed.
 */
export class HealthScanner {
  private pending = '';
  /** The line on which `pending` starts. */
  private line = 1;
  private isComplete = false;

  constructor(private readonly file: string) {}

  /** The records that are whole with this piece. */
  push(piece: string): HealthRecord[] {
    const records: HealthRecord[] = [];
    const text = this.pending + piece;
    let at = 0;
    const moveTo = (index: number): void => {
      this.line += occurrences(text.slice(at, index), '\n');
      at = index;
    };
    for (;;) {
      OPENING.lastIndex = at;
      const opening = OPENING.exec(text);
      moveTo(opening?.index ?? Math.max(at, text.length - LONGEST_OPENING));
      if (!opening) break;
      const end = endOf(opening[0], text, at);
      enforceLimit('valueLength', (end ?? text.length) - at, this.file, this.line);
      if (end === undefined) break;
      if (opening[0].endsWith('HealthData')) this.isComplete = opening[0].startsWith('</');
      if (opening[0].startsWith('<Record'))
        records.push({ line: this.line, values: this.valuesOf(text.slice(at, end)) });
      moveTo(end);
    }
    this.pending = text.slice(at);
    return records;
  }

  /** Fails if the file was cut short. */
  end(): void {
    if (!this.isComplete) this.fail(this.line + occurrences(this.pending.trimEnd(), '\n'));
  }

  private valuesOf(element: string): string[] {
    if (element.includes('<Record', 1)) this.fail(this.line);
    const fields = attributesOf(startTagAt(element, 0));
    for (const [entry] of element.matchAll(METADATA_ENTRY)) {
      const attributes = attributesOf(entry);
      fields.set(attributes.get('key') ?? '', attributes.get('value') ?? '');
    }
    return HEALTH_FIELDS.map((name) => fields.get(name) ?? '');
  }

  private fail(line: number): never {
    throw new DataError('The XML is damaged or incomplete. Export it again.', { file: this.file, line });
  }
}

/** Where the text that starts with an opening ends, if it ends within this piece. */
function endOf(opening: string, text: string, start: number): number | undefined {
  const after = (closing: string): number | undefined => {
    const index = text.indexOf(closing, start);
    return index < 0 ? undefined : index + closing.length;
  };
  if (opening === '<!--') return after('-->');
  if (opening.endsWith('HealthData')) return start + opening.length;
  const tag = startTagAt(text, start);
  if (tag.endsWith('/>')) return start + tag.length;
  return after(opening.startsWith('<Record') ? '</Record>' : '</Correlation>');
}

/** Empty if the tag is not whole. */
function startTagAt(text: string, start: number): string {
  START_TAG.lastIndex = start;
  return START_TAG.exec(text)?.[0] ?? '';
}

function attributesOf(tag: string): Map<string, string> {
  return new Map(Array.from(tag.matchAll(ATTRIBUTE), (match) => [match[1], match.at(2) ?? match[3]]));
}

/** The shortest XML of a record, on one line. Its metadata become attributes, which the scanner reads as well. */
export function toHealthXml({ values }: HealthRecord): string {
  const attribute = (value: string, index: number): string =>
    value && ` ${HEALTH_FIELDS[index]}="${value.replaceAll('"', '&quot;').replaceAll('\n', ' ')}"`;
  return `<Record${values.map(attribute).join('')}/>`;
}
