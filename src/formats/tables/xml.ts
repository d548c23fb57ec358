import type { Tag } from 'sax';
import { DataError } from '../../errors';
import { LIMITS, enforceLimit, limitError } from '../limits';
import { findLongRun, lineAt } from './long-runs';
import createXmlParser from './on-demand/sax';
import { NotDataError, tabulate, type KeyedRecord, type Table } from './table';

export interface XmlElement {
  /** Without its namespace prefix, as are the names of attributes. */
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly line: number;
  readonly parent?: XmlElement;
}

interface XmlVisitor {
  readonly open?: (element: XmlElement) => void;
  readonly text?: (text: string, element: XmlElement) => void;
}

export function looksLikeXml(text: string): boolean {
  return /^\s*<(\?xml|!|[a-z][\w:]*(\s|>\s*<))/i.test(text);
}

/** Streams through a document. No entity is ever expanded beyond the five of XML itself. */
export function walkXml(text: string, file: string, visitor: XmlVisitor): void {
  const longRun = findLongRun(text, '<', LIMITS.valueLength.most);
  if (longRun >= 0) throw limitError('valueLength', file, lineAt(text, longRun));

  const parser = createXmlParser();
  const stack: XmlElement[] = [];
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const fail = (problem: string): never => {
    throw new DataError(problem, { file, line: parser.line + 1 });
  };

  parser.onerror = () => fail('The XML is damaged or incomplete. Export it again.');
  parser.ondoctype = (doctype) => {
    if (doctype.includes('<!ENTITY'))
      fail('The XML declares entities, which Prandial does not expand. Remove its DOCTYPE declaration.');
  };
  parser.onopentag = (tag) => {
    const pairs = Object.entries((tag as Tag).attributes).map(([name, value]) => [local(name), value] as const);
    const attributes = Object.fromEntries(pairs);
    const element = { name: local(tag.name), attributes, line: parser.line + 1, parent: stack.at(-1) };
    enforceLimit('nesting', stack.push(element), file);
    visitor.open?.(element);
  };
  parser.onclosetag = () => stack.pop();
  parser.ontext = parser.oncdata = (content) => {
    if (stack.length > 0) visitor.text?.(content, stack[stack.length - 1]);
  };
  parser.write(text).close();
}

/** A row for each `event` element: its attributes, the `stream` that holds it and the id of the `patient` above. */
export function parseXml(text: string, file: string): Table {
  if (!/<patient[\s>]/.test(text)) {
    throw new NotDataError(
      'This XML is neither an Apple Health export nor in the OhioT1DM layout, which are the only XML layouts that Prandial reads. Export the data as CSV instead.',
      { file },
    );
  }
  const records: KeyedRecord[] = [];
  walkXml(text, file, {
    open({ name, attributes, line, parent }) {
      if (name !== 'event' || !parent) return;
      const fields = { stream: parent.name, patient: parent.parent?.attributes.id ?? '', ...attributes };
      enforceLimit('rows', records.push({ line, fields: Object.entries(fields) }), file);
    },
  });
  return { syntax: 'xml', rows: tabulate(records, file) };
}
