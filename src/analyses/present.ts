import type { ViewOptions } from '../views/display';
import type { Report, View } from '../views/format/view';
import { FOR_REPORT } from '../views/report';
import type { Analysis } from './define';

export function viewsOf(analysis: Analysis, result: unknown, options: ViewOptions): View[] {
  return [analysis.view(result, options), ...(analysis.moreViews?.(result, options) ?? [])];
}

/** A report holds everyone, whoever is picked in the panel. */
export function reportOf(analysis: Analysis, result: unknown, { unit }: ViewOptions): Report {
  const options = { ...FOR_REPORT, unit };
  const title = analysis.panel?.title ?? analysis.name;
  return analysis.report?.(result, options) ?? { title, views: viewsOf(analysis, result, options) };
}
