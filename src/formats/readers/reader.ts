import type { TableImport } from '../table-import';
import type { Row } from '../tables/row';
import type { Header } from './header';
import type { Section } from './section';

export interface Reader {
  readonly format: string;
  /** Whether a row is the header of a table of this format. `above` is the row before it. */
  readonly isHeader: (header: Header, above?: Row) => boolean;
  readonly read: (section: Section, tableImport: TableImport) => void;
}
