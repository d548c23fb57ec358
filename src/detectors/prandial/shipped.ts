import type { OnlineModel, RetrospectiveModel } from './model';
import { onlineDetector } from './online';
import online from './prandial.json';
import retrospective from './prandial-retro.json';
import { retrospectiveDetector } from './retrospective';

// Made by scripts/train-prandial.ts. The tests validate these models, so start-up does not have to.
export const prandial = onlineDetector(online as OnlineModel);
export const prandialRetro = retrospectiveDetector(retrospective as RetrospectiveModel);
