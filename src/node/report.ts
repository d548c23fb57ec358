import { readFileSync } from 'node:fs';
import type { GlucoseUnit } from '../recording/units';
import type { Report } from '../views/format/view';
import { FOR_REPORT, toHtml } from '../views/report';
import { toView, type Result } from '../views/to-view';

/** The report as one HTML file. The scripts lie beside this code once it is built. */
export function renderReport(report: Report): string {
  const script = (name: string): string => readFileSync(new URL(`renderers/${name}.js`, import.meta.url), 'utf8');
  return toHtml(report, [script('plotly'), script('report')]);
}

/** The report of a result that has one view. */
export function renderResult(result: Result, title: string, unit?: GlucoseUnit): string {
  return renderReport({ title, views: [toView(result, { ...FOR_REPORT, unit })] });
}
