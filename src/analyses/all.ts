import { declarationOf, type Analysis } from './define';
import { detectMeals } from './detect-meals';
import * as registry from './registry';

/** Those that are functions of the library. */
export const libraryAnalyses: readonly Analysis[] = Object.values(registry).map(declarationOf);

/** Those that have a palette command, by name. Detect Meals joins several of the library's, so it is not one of them. */
export const panelAnalyses: Readonly<Record<string, Analysis>> = Object.fromEntries(
  [declarationOf(detectMeals), ...libraryAnalyses].filter(({ panel }) => panel).map((one) => [one.name, one]),
);
