// Loaded only when it is called (scripts/on-demand.mjs).
import type { EnsembleModel } from '../ensemble/model';
import shipped from '../ensemble/model.json';

export default function ensembleModel(): EnsembleModel {
  return shipped as EnsembleModel;
}
