import type { Reader } from '../reader';
import { appleHealth } from './apple-health';
import { fhir } from './fhir';
import { libreLinkUp } from './libre-link-up';
import { openMhealth } from './open-mhealth';
import { sectionedText } from './sectioned-text';

/** For exports that are not one table: nested JSON, XML, and text in sections. */
export const STRUCTURED_READERS: readonly Reader[] = [appleHealth, fhir, openMhealth, libreLinkUp, sectionedText];
