import type { Time } from '../../recording/time';
import type { MealEstimate, Sample, Stepper, StepperContext } from '../detector';

/** A point on the straight line from one reading to the next. */
export type Point = Pick<Sample, 'time' | 'glucose' | 'lastCalibration'>;

export interface Dose {
  readonly time: Time;
  readonly units: number;
}

/** A detector's rule, for points that are evenly spaced. */
type Rule = (point: Point, signals: Record<string, number>) => MealEstimate | boolean;

/**
 * Makes a detector's `start` from a rule that expects a value every `intervalMinutes`. When a reading comes, the rule
 * steps along the line from the reading before, so it needs no later one. Its first alarm takes the time of the new
 * reading, and is dropped if that is within the pause.
 *
 * The rule is started anew for each run of samples. Its `boluses` grow as they are given, and keep those of earlier runs.
 */
export function startAlongLine<S extends { readonly pause: number }>(
  intervalMinutes: number,
  startRule: (settings: S, boluses: readonly Dose[]) => Rule,
): (settings: S, context: StepperContext) => Stepper {
  return (settings, { stepMinutes }) => {
    const boluses: Dose[] = [];
    const unplotted = {};
    let rule: Rule;
    // These two are written in place, because there may be five points for each reading.
    const point = { time: NaN, glucose: NaN, lastCalibration: NaN };
    const previous = { time: NaN, glucose: NaN };
    let minutes = 0;
    let lastAlarm = -Infinity;

    return ({ time, glucose, held, restarted, lastCalibration, bolus }, signals) => {
      if (bolus > 0) boluses.push({ time, units: bolus });
      minutes += stepMinutes;
      if (held) return false;
      if (restarted) rule = startRule(settings, boluses);

      point.lastCalibration = lastCalibration;
      const count = restarted ? 1 : Math.round(minutes / intervalMinutes);
      let alarm: ReturnType<Rule> = false;
      for (let step = 1; step <= count; step++) {
        point.time = between(previous.time, time, step, count);
        point.glucose = between(previous.glucose, glucose, step, count);
        // The plot keeps the signals of the step that raised the alarm.
        if (alarm) rule(point, unplotted);
        else alarm = rule(point, signals);
      }
      previous.time = time;
      previous.glucose = glucose;
      minutes = 0;

      if (!alarm || time - lastAlarm < settings.pause) return false;
      lastAlarm = time;
      return alarm;
    };
  };
}

/** The last step gives `to` exactly. */
function between(from: number, to: number, step: number, count: number): number {
  return step === count ? to : from + ((to - from) * step) / count;
}
