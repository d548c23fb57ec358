/** These hold a user's data, in which `title` is a name like any other. */
const DATA_KEYS = ['customdata', 'meta'];

/**
 * A copy with each `title: 'text'` as `title: { text }`: of the figure, an axis, the legend, a colour bar or a pie.
 * Plotly has ignored the short form since its version 3, and most examples still use it.
 */
export function withTitleObjects(value: unknown, key = ''): unknown {
  if (key === 'title' && (typeof value === 'string' || typeof value === 'number')) return { text: String(value) };
  if (typeof value !== 'object' || value === null || DATA_KEYS.includes(key)) return value;
  if (Array.isArray(value)) return value.map((item) => withTitleObjects(item));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withTitleObjects(item, name)]));
}
