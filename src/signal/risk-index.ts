import { mean } from 'simple-statistics';

/** Kovatchev's risk, negative under 112.5 mg/dL. Faccioli 2022, eq. 16, misplaces a bracket in it. */
export function signedRisk(glucose: number): number {
  const symmetric = 1.509 * (Math.log(Math.max(glucose, 1)) ** 1.084 - 5.381);
  return 10 * symmetric * Math.abs(symmetric);
}

/** LBGI: Faccioli 2022, eq. 17. */
export function lowBloodGlucoseIndex(glucose: Iterable<number>): number {
  return mean(Array.from(glucose, (value) => Math.max(-signedRisk(value), 0)));
}

/** HBGI: Faccioli 2022, eq. 17. */
export function highBloodGlucoseIndex(glucose: Iterable<number>): number {
  return mean(Array.from(glucose, (value) => Math.max(signedRisk(value), 0)));
}
