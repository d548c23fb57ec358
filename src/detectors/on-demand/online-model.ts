// Loaded only when it is called (scripts/on-demand.mjs).
import type { OnlineModel } from '../prandial/model';
import shipped from '../prandial/prandial.json';

export default function onlineModel(): OnlineModel {
  return shipped as OnlineModel;
}
