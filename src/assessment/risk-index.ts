import { mean } from 'simple-statistics';

/** Where the risk of a low gives way to the risk of a high, in mg/dL. */
const NO_RISK_GLUCOSE = 112.5;

/** Kovatchev's risk function. Faccioli 2022, eq. 16, misplaces a bracket in it. */
function risk(glucose: number): number {
  return 10 * (1.509 * (Math.log(glucose) ** 1.084 - 5.381)) ** 2;
}

/** LBGI: Faccioli 2022, eq. 17. */
export function lowBloodGlucoseIndex(glucose: Iterable<number>): number {
  return mean(Array.from(glucose, (value) => (value < NO_RISK_GLUCOSE ? risk(value) : 0)));
}

/** HBGI: Faccioli 2022, eq. 17. */
export function highBloodGlucoseIndex(glucose: Iterable<number>): number {
  return mean(Array.from(glucose, (value) => (value >= NO_RISK_GLUCOSE ? risk(value) : 0)));
}
