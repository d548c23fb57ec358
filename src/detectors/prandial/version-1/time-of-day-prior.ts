import type { Time } from '../../../recording/time';
import { total } from '../../../signal/series';
import { FINE_BINS, UNIFORM_PRIOR, type PriorFactor, type TimeOfDayPrior } from '../time-of-day-prior';

const KERNELS = [10, 180].map((minutes) => FINE_BINS.gaussianKernel(minutes));
/** After this many days, the person's own data weigh as much as the uniform prior. */
const PRIOR_DAYS = 3;
/** The network is imprecise about the time of a meal, so the true distribution is sharper than the predicted one. */
const SHARPENING = 1.2;

/** The meal rate at each time of day, relative to the hours around it. The network has the broad daily pattern. */
export class LocalRatePrior implements TimeOfDayPrior {
  private readonly observedMinutes = FINE_BINS.zeros();
  private readonly predicted = FINE_BINS.zeros();

  add(time: Time, meals: number, minutes: number): void {
    this.predicted[FINE_BINS.indexOf(time)] += meals;
    this.observedMinutes[FINE_BINS.indexOf(time)] += minutes;
  }

  factor(): PriorFactor {
    const { predicted, observedMinutes } = this;
    const totalMinutes = total(observedMinutes);
    if (totalMinutes < FINE_BINS.minutes) return UNIFORM_PRIOR;
    const priorMinutes = PRIOR_DAYS * FINE_BINS.minutes;
    const priorMeals = (priorMinutes * total(predicted)) / totalMinutes;
    const [narrow, broad] = KERNELS.map((kernel) => {
      const minutes = kernel.smooth(observedMinutes);
      return kernel.smooth(predicted).map((meals, bin) => (meals + priorMeals) / (minutes[bin] + priorMinutes));
    });
    return FINE_BINS.tabulate((bin) => (narrow[bin] / broad[bin]) ** SHARPENING);
  }
}
