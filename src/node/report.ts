import { readFileSync } from 'node:fs';
import type { Report } from '../views/format/view';
import { toHtml } from '../views/report';

/** The report as one HTML file. The scripts lie beside this code once it is built. */
export function renderReport(report: Report): string {
  const script = (name: string): string => readFileSync(new URL(`renderers/${name}.js`, import.meta.url), 'utf8');
  return toHtml(report, [script('plotly'), script('report')]);
}
