import onlineModel from '../on-demand/online-model';
import retrospectiveModel from '../on-demand/retrospective-model';
import { onlineDetector } from './online';
import { retrospectiveDetector } from './retrospective';

// The models are made by scripts/train-prandial.ts. The tests validate them, so loading does not have to.
export const prandial = onlineDetector(onlineModel);
export const prandialRetro = retrospectiveDetector(retrospectiveModel);
