export function sigmoid(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

/** The cross-entropy of one row, in a form that cannot overflow. */
export function crossEntropy(logOdds: number, label: number): number {
  return Math.max(logOdds, 0) - label * logOdds + Math.log1p(Math.exp(-Math.abs(logOdds)));
}
