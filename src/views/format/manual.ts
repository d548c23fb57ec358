/** The pages in docs/, and what a view calls each. */
export const MANUAL_PAGES: Readonly<Record<string, string>> = {
  'architecture.md': 'Architecture',
  'data.md': 'Data',
  'detectors.md': 'Detectors',
  'editor.md': 'In the editor',
  'ensemble.md': 'The ensemble detector',
  'formats.md': 'File formats',
  'library.md': 'The command line and the library',
  'metrics.md': 'Glucose report',
  'model-card.md': 'Model card',
  'notebooks.md': 'Notebooks',
  'options.md': 'Options of the analyses',
  'performance.md': 'Performance',
  'responses.md': 'Meal responses',
  'results.md': 'Results',
  'review.md': 'Reviewing meals',
  'scoring.md': 'Scoring',
  'simulation.md': 'Simulation',
  'study.md': 'Working with a study',
};

export interface ManualReference {
  /** Such as `model-card.md`. */
  readonly page: string;
  /** What is shown in place of the path. */
  readonly label: string;
}

const PAGES = Object.keys(MANUAL_PAGES).map((page) => page.replace('.', '\\.'));
/** Only a page of the manual, and not as part of a longer path, which would be a user's file. */
const REFERENCE = new RegExp(String.raw`(?<![^\s(])docs/(${PAGES.join('|')})(?:#[\w-]+)?(?![\w/-]|\.\w)`);

/** Splits a text at each `docs/<page>.md` and `docs/<page>.md#<anchor>`. */
export function splitAtReferences(text: string): (string | ManualReference)[] {
  return text
    .split(REFERENCE)
    .map((part, index) =>
      index % 2 === 0 ? part : { page: part, label: `“${MANUAL_PAGES[part]}” in Prandial's manual` },
    );
}

/** The text for a place where no link can be followed. */
export function nameReferences(text: string): string {
  return splitAtReferences(text)
    .map((part) => (typeof part === 'string' ? part : part.label))
    .join('');
}
