import type { TableImport } from '../table-import';
import { plain } from './plain/plain';
import type { Section } from './section';

/** A table of a vendor's export whose columns its reader does not know. It gets the checks of any plain table. */
export function readUnknownTable(section: Section, tableImport: TableImport): void {
  const { format } = tableImport;
  tableImport.isVendorExport = false;
  plain.read(section, tableImport);
  tableImport.format = format;
  tableImport.note(`These are not the usual columns of a ${format} export, so they were read as a plain table.`);
}
