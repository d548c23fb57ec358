interface PanelKind {
  readonly command: string;
  /** Comes before the data's name in the tab. */
  readonly title: string;
  readonly readsData: boolean;
}

/** All that the extension host knows of the analyses. Their code is loaded only by the worker. */
export const PANEL_KINDS = {
  detect: { command: 'prandial.detectMeals', title: 'Meals', readsData: true },
  compare: { command: 'prandial.compareDetectors', title: 'Compare', readsData: true },
  tune: { command: 'prandial.tuneDetector', title: 'Tune', readsData: true },
  audit: { command: 'prandial.auditMealDiary', title: 'Audit', readsData: true },
  train: { command: 'prandial.trainDetector', title: 'Train', readsData: true },
  trial: { command: 'prandial.runVirtualTrial', title: 'Virtual Trial', readsData: false },
  simulate: { command: 'prandial.simulateData', title: 'Simulated Data', readsData: false },
} as const satisfies Record<string, PanelKind>;

export type AnalysisId = keyof typeof PANEL_KINDS;

export function isAnalysisId(id: unknown): id is AnalysisId {
  return typeof id === 'string' && Object.hasOwn(PANEL_KINDS, id);
}
