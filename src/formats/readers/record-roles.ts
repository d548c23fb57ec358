import type { ColumnRole } from '../column-roles';
import type { TableImport } from '../table-import';
import type { Section } from './section';

type Column = number | { readonly column: number; readonly unit: string };

/** Records what the columns were taken for, which is what Preview Import shows. Absent columns are passed over. */
export function recordRoles(
  { header }: Section,
  tableImport: TableImport,
  roles: Partial<Record<ColumnRole, Column | readonly Column[]>>,
): void {
  for (const [role, columns] of Object.entries(roles) as [ColumnRole, Column | Column[]][]) {
    for (const found of [columns].flat()) {
      if (typeof found === 'number') tableImport.assignRole(header, found, { role });
      else tableImport.assignRole(header, found.column, { role, unit: found.unit });
    }
  }
}
