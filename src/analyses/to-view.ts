import { choose, expectOptionNames } from '../errors';
import { MG_PER_DL } from '../recording/units';
import type { ViewOptions } from '../views/display';
import type { View } from '../views/format/view';
import { libraryAnalyses } from './all';
import type { Analysis } from './define';
import type * as registry from './registry';

/** Whatever the library returns that has a view. */
export type Result = ReturnType<(typeof registry)[keyof typeof registry]>;

const BY_KIND = Object.fromEntries(
  libraryAnalyses.flatMap((analysis) => (analysis.kinds ?? []).map((kind) => [kind, analysis])),
);

export function isResult(value: unknown): value is Result {
  return typeof value === 'object' && value !== null && 'kind' in value && Object.hasOwn(BY_KIND, String(value.kind));
}

/** Makes a result ready for display, as plain JSON. */
export function toView(result: Result, options: ViewOptions = {}): View {
  return analysisToShow(result, options).view(result, options);
}

/** The outputs of a notebook cell that displays a result. */
export function toCellViews(result: Result, options: ViewOptions): View[] {
  const { view, cellViews } = analysisToShow(result, options);
  return cellViews?.(result, options) ?? [view(result, options)];
}

function analysisToShow(result: Result, options: ViewOptions): Analysis {
  // Any other result has been scored already, by a protocol that no display can change.
  const scoring = result.kind === 'detections' ? ['protocol'] : [];
  expectOptionNames(options, `The view of this ${result.kind}`, [
    'unit',
    'person',
    'mostReadings',
    'textOnly',
    ...scoring,
  ]);
  if (options.unit !== undefined) choose('unit', options.unit, MG_PER_DL);
  return choose('kind of result', result.kind, BY_KIND);
}
