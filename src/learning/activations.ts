export function sigmoid(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

/** The cross-entropy of one row, in a form that cannot overflow. */
export function crossEntropy(logOdds: number, label: number): number {
  return Math.max(logOdds, 0) - label * logOdds + Math.log1p(Math.exp(-Math.abs(logOdds)));
}

/** Beyond this, tanh is ±1 in double precision. */
const SATURATION = 20;
const KNOTS_PER_UNIT = 64;
const KNOT_SPACING = 1 / KNOTS_PER_UNIT;
const KNOTS = Float64Array.from({ length: 2 * SATURATION * KNOTS_PER_UNIT + 1 }, (_, knot) =>
  Math.tanh(knot * KNOT_SPACING - SATURATION),
);

/**
 * Within 1e-11 of `Math.tanh`, which would take a third of a network's time. The nearest tabulated value is corrected
 * by the addition formula, with two terms of the series for the small remainder.
 */
export function tanh(value: number): number {
  if (!(Math.abs(value) < SATURATION)) return Math.sign(value);
  const position = (value + SATURATION) * KNOTS_PER_UNIT;
  const knot = (position + 0.5) | 0;
  const remainder = (position - knot) * KNOT_SPACING;
  const correction = remainder - (1 / 3) * remainder * remainder * remainder;
  return (KNOTS[knot] + correction) / (1 + KNOTS[knot] * correction);
}
