import { signedRisk } from '../signal/risk-index';

/** The low and the high blood glucose index (Kovatchev 2006). Each is a mean over all readings. */
export interface RiskIndices {
  readonly lbgi: number;
  readonly hbgi: number;
}

/** A sensor gives few different values. So if they are sorted, the costly risk is seldom computed. */
export function riskIndices(sorted: Float64Array): RiskIndices {
  let low = 0;
  let high = 0;
  let risk = 0;
  for (let index = 0; index < sorted.length; index++) {
    if (index === 0 || sorted[index] !== sorted[index - 1]) risk = signedRisk(sorted[index]);
    if (risk < 0) low -= risk;
    else high += risk;
  }
  return { lbgi: low / sorted.length, hbgi: high / sorted.length };
}
