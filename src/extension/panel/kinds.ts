interface PanelKind {
  readonly command: string;
  /** Comes before the data's name in the tab. */
  readonly title: string;
}

/** All that the extension host knows of the analyses. Their code is loaded only by the worker. */
export const PANEL_KINDS = {
  detect: { command: 'prandial.detectMeals', title: 'Meals' },
} as const satisfies Record<string, PanelKind>;

export type AnalysisId = keyof typeof PANEL_KINDS;

export function isAnalysisId(id: unknown): id is AnalysisId {
  return typeof id === 'string' && Object.hasOwn(PANEL_KINDS, id);
}
