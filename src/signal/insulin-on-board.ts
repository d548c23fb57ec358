/** kDIA, per minute: insulin acts for six hours. */
const DECAY = 0.013;

/** The two compartments of Ibrahim 2024, eq. 7, solved exactly, so that a gap of any length is one step. */
export class InsulinOnBoard {
  private first = 0;
  private second = 0;

  get units(): number {
    return this.first + this.second;
  }

  add(bolus: number): void {
    this.first += bolus;
  }

  advance(minutes: number): void {
    const decay = DECAY * minutes;
    const retained = Math.exp(-decay);
    this.second = retained * (this.second + decay * this.first);
    this.first *= retained;
  }
}
