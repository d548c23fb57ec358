export interface RateIncreaseSettings {
  /** mg/dL/min. */
  readonly spikeLimit: number;
  /** Minutes. */
  readonly timeConstant: number;
}

/** GRID's front end (Harvey 2014): a spike filter, a low pass, and the slope of a parabola through three points. */
export class RateIncreaseFilter {
  /** mg/dL. */
  filtered = NaN;
  /** mg/dL/min, or NaN until there are three points. */
  rate = NaN;
  private despiked = NaN;
  private lastSlope = NaN;
  private lastMinutes = NaN;

  constructor(
    firstGlucose: number,
    private readonly settings: RateIncreaseSettings,
  ) {
    this.filtered = this.despiked = firstGlucose;
  }

  /** `minutes` have passed since the reading before. They need not be the same each time. */
  step(glucose: number, minutes: number): void {
    const reach = this.settings.spikeLimit * minutes;
    this.despiked = Math.min(Math.max(glucose, this.despiked - reach), this.despiked + reach);
    const slope = (this.despiked - this.filtered) / (this.settings.timeConstant + minutes);
    this.filtered += slope * minutes;
    this.rate = slope + ((slope - this.lastSlope) * minutes) / (this.lastMinutes + minutes);
    this.lastSlope = slope;
    this.lastMinutes = minutes;
  }
}
