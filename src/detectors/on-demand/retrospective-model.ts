// Loaded only when it is called (scripts/on-demand.mjs).
import type { RetrospectiveModel } from '../prandial/model';
import shipped from '../prandial/prandial-retro.json';

export default function retrospectiveModel(): RetrospectiveModel {
  return shipped as RetrospectiveModel;
}
