import type { TableSummary } from './subject-table';

/** The id that the files or the user give to one subject's tables, or '' if there is none. */
export function idOf(tables: readonly TableSummary[]): string {
  return tables.find(({ id }) => id)?.id ?? '';
}

/** An id from the file, else the file's name, with as many folders before it as are needed to make it unique. */
export function chooseIds(subjects: readonly (readonly TableSummary[])[]): string[] {
  const paths = subjects.map((tables) => {
    const { folders, base, label } = (tables.find((table) => table.hasReadings) ?? tables[0]).name;
    if (idOf(tables)) return [idOf(tables)];
    if (tables.length === 1 && (label !== '' || subjects.length === 1)) return [...folders, base];
    return label === '' && folders.length > 0 ? folders : [...folders, label || base];
  });
  const endings = (depth: number): string[] => paths.map((path) => path.slice(-depth).join('/'));
  const [short, longer, full] = [1, 2, Infinity].map(endings);
  const isUnique = (ids: readonly string[], index: number): boolean =>
    ids.indexOf(ids[index]) === ids.lastIndexOf(ids[index]);
  return subjects.map((tables, index) => {
    const ids = idOf(tables) ? short : [short, longer, full].find((level) => isUnique(level, index));
    return ids ? ids[index] : `${short[index]} (${index + 1})`;
  });
}
