import type { AnalysisId } from '../panel/kinds';
import type { Analysis } from './analysis';
import { auditAnalysis } from './audit';
import { compareAnalysis } from './compare';
import { detectAnalysis } from './detect';
import { simulateAnalysis } from './simulate';
import { trainAnalysis } from './train';
import { trialAnalysis } from './trial';
import { tuneAnalysis } from './tune';

export const analyses: Readonly<Record<AnalysisId, Analysis>> = {
  detect: detectAnalysis,
  compare: compareAnalysis,
  tune: tuneAnalysis,
  audit: auditAnalysis,
  train: trainAnalysis,
  trial: trialAnalysis,
  simulate: simulateAnalysis,
};
