import type { AnalysisId } from '../panel/kinds';
import type { Analysis } from './analysis';
import { detectAnalysis } from './detect';

export const analyses: Readonly<Record<AnalysisId, Analysis>> = {
  detect: detectAnalysis,
};
