import type { ViewOptions } from './display';
import { pageHtml } from './format/page';
import type { Report } from './format/view';

/** About 15 MB of page, which a browser still opens at once. */
export const FOR_REPORT: ViewOptions = { mostReadings: 2_000_000 };

/** One HTML file that needs nothing else and may fetch nothing. `scripts` are Plotly and the report's renderer. */
export function toHtml(report: Report, scripts: readonly string[]): string {
  const json = JSON.stringify(report).replaceAll('<', '\\u003c');
  const inline = (script: string): string => script.replace(/<(?=\/script|!--)/gi, '\\x3C');
  return pageHtml({
    title: 'Prandial report',
    scriptSource: "'unsafe-inline'",
    body: [
      '<noscript>This report draws its plots with JavaScript. It makes no network request.</noscript>',
      `<script type="application/json" id="report">${json}</script>`,
      ...scripts.map((script) => `<script>${inline(script)}</script>`),
    ],
  });
}
